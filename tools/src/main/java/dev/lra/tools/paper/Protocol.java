package dev.lra.tools.paper;

import dev.lra.run.Columns;
import dev.lra.sweep.Outcome;
import dev.lra.tools.extra.Extras;
import java.util.Locale;
import java.util.OptionalDouble;

/** The epoch from which a table takes its figure. */
public enum Protocol {
  /** The lowest test error of any epoch, which selects on the test set. */
  BEST_TEST,
  /** The first epoch with the lowest validation error. */
  BEST_VALIDATION,
  /** The last epoch. */
  LAST,
  /** The first epoch. */
  EPOCH1,
  /** The fiftieth. */
  EPOCH50,
  /** The hundredth. */
  EPOCH100;

  /** Returns a run's error on a {@linkplain PaperCell#split split}. */
  public OptionalDouble error(Outcome outcome, String split) {
    if (split.equals("train")) {
      return Extras.trainingError(outcome.folder());
    }
    String metric = split.equals("valid") ? Columns.VALID_ERROR : Columns.TEST_ERROR;
    return switch (this) {
      case BEST_TEST ->
          outcome.at(outcome.metrics().bestEpoch(Columns.TEST_ERROR).orElse(0), metric);
      case BEST_VALIDATION -> outcome.atBest(metric);
      case LAST -> outcome.at(outcome.epochs(), metric);
      case EPOCH1 -> outcome.at(1, metric);
      case EPOCH50 -> outcome.at(50, metric);
      case EPOCH100 -> outcome.at(100, metric);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
