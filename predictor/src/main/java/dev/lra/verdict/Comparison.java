package dev.lra.verdict;

import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * A model's losses beside those of simpler models, on the same rows.
 *
 * @param guess the constant answer, in words
 */
record Comparison(Losses model, Losses constant, String guess, Optional<Losses> linear) {
  /**
   * Returns the mean losses and the model's interval, each turned into an error by {@code unit}.
   */
  Estimate estimate(Losses.Interval interval, DoubleUnaryOperator unit) {
    return new Estimate(
        unit.applyAsDouble(model.mean()),
        unit.applyAsDouble(interval.low()),
        unit.applyAsDouble(interval.high()),
        unit.applyAsDouble(constant.mean()),
        linear.stream().mapToDouble(Losses::mean).map(unit).findFirst());
  }

  /** Returns the lines that stand below an error. */
  List<String> lines(Estimate error, DoubleFunction<String> format) {
    List<String> lines = new ArrayList<>();
    lines.add("  95% interval: " + format.apply(error.low()) + " to " + format.apply(error.high()));
    lines.add("  " + guess + ": " + format.apply(error.constant()));
    error.linear().ifPresent(value -> lines.add("  a linear model: " + format.apply(value)));
    return lines;
  }

  /** Returns a warning, after {@code prefix}, for each simpler model that is too close or ahead. */
  List<Sentence> doubts(String prefix) {
    List<Sentence> doubts = new ArrayList<>();
    if (!model.areClearlyBelow(constant)) {
      // The rounding of a sum must not turn a tie into a win.
      boolean lower = model.mean() < constant.mean() * (1 - 1e-9);
      String end = lower ? ", as far as these rows can tell" : "";
      doubts.add(Sentence.of("%sThe model is no better than %s%s.", prefix, guess, end));
    }
    // A model that is mostly its linear part can be behind by a clear but idle hair.
    if (linear
        .filter(it -> it.areClearlyBelow(model) && it.mean() < 0.95 * model.mean())
        .isPresent()) {
      doubts.add(Sentence.of("%sA linear model does better than this one.", prefix));
    }
    return doubts;
  }
}
