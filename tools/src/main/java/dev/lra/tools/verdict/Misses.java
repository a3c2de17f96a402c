package dev.lra.tools.verdict;

import dev.lra.numeric.Matrix;
import dev.lra.tools.data.SchemaTable;
import dev.lra.tools.verdict.Losses.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** How far a regression's answers lie from their targets, in each target's own units. */
record Misses(Verdict verdict) implements Measures {
  private static final String GUESS = "always answering the mean of training";

  @Override
  public List<String> summary() {
    Answers answers = verdict.answers();
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < verdict.encoding().outputs(); i++) {
      int target = i;
      Losses squares = squares(answers, target);
      Interval interval = squares.ofMean();
      lines.add(
          "rmse%s: %s (%s rows)"
              .formatted(of(target), root(squares.mean(), target), answers.size()));
      lines.add(
          "  95% interval: "
              + root(interval.low(), target)
              + " to "
              + root(interval.high(), target));
      lines.add("  " + GUESS + ": " + root(squares(answers.always(0), target).mean(), target));
      verdict
          .linear()
          .map(linear -> root(squares(linear, target).mean(), target))
          .ifPresent(rmse -> lines.add("  a linear model: " + rmse));
      double distance = even(row -> Math.abs(miss(answers, row, target))).mean();
      lines.add("mae" + of(target) + ": " + inUnits(distance, target));
      double variance = variance(target);
      if (variance > 0) {
        lines.add(
            String.format(Locale.ROOT, "r2%s: %.3f", of(target), 1 - squares.mean() / variance));
      }
    }
    return lines;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < verdict.encoding().outputs(); i++) {
      int target = i;
      Answers answers = verdict.answers();
      String which = of(target).isEmpty() ? "" : verdict.nameOfTarget(target) + ": ";
      Verdict.doubts(
              squares(answers, target),
              squares(answers.always(0), target),
              GUESS,
              verdict.linear().map(linear -> squares(linear, target)))
          .forEach(doubt -> warnings.add(which + doubt));
    }
    return warnings;
  }

  @Override
  public Optional<Tabulation> byClass() {
    return Optional.empty();
  }

  @Override
  public Optional<Tabulation> confusion() {
    return Optional.empty();
  }

  /** It is measured from the first row, so that a constant target gives exactly 0. */
  private double variance(int target) {
    Matrix truth = verdict.answers().truth();
    Answers first = verdict.answers().always(truth.get(0, target));
    double shift = even(row -> miss(first, row, target)).mean();
    return squares(first, target).mean() - shift * shift;
  }

  private Losses squares(Answers given, int target) {
    return even(row -> miss(given, row, target) * miss(given, row, target));
  }

  private Losses even(IntToDoubleFunction loss) {
    int rows = verdict.answers().size();
    return new Losses(rows, loss, row -> 1.0 / rows);
  }

  private static double miss(Answers given, int row, int target) {
    return (double) given.said().get(row, target) - given.truth().get(row, target);
  }

  private String of(int target) {
    return verdict.encoding().outputs() == 1 ? "" : " of " + verdict.nameOfTarget(target);
  }

  private String root(double meanSquare, int target) {
    return inUnits(Math.sqrt(meanSquare), target);
  }

  private String inUnits(double deviations, int target) {
    double deviation = verdict.encoding().targets().get(target).deviation();
    return SchemaTable.rounded(deviation * deviations, 1e-4 * deviation);
  }
}
