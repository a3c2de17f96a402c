package dev.lra.verdict;

import dev.lra.model.Readout;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/** How far the answers for one target lie from the truth, in the target's own units. */
public final class Regression {
  private final Verdict verdict;
  private final Answers answers;
  private final int target;
  private final double deviation;
  private final Comparison comparison;

  Regression(Verdict verdict, int target) {
    this.verdict = verdict;
    this.answers = verdict.answers();
    this.target = target;
    this.deviation = verdict.encoding().targets().get(target).deviation();
    this.comparison =
        new Comparison(
            squares(answers),
            squares(answers.always(0)),
            "always answering the mean of training",
            verdict.linear().map(this::squares));
  }

  /** Returns what the target is called. */
  public String name() {
    return Verdict.name(verdict.encoding().targets().get(target));
  }

  /** Returns the root mean squared error. */
  public Estimate rmse() {
    return comparison.estimate(
        comparison.model().ofMean(), square -> deviation * Math.sqrt(square));
  }

  /** Returns the mean absolute error. */
  public double mae() {
    return deviation * even(row -> Math.abs(miss(answers, row))).mean();
  }

  /** Returns the share of the target's variance that the model explains, if the target varies. */
  public OptionalDouble r2() {
    // It is measured from the first row, so that a constant target gives exactly 0.
    Answers first = answers.always(answers.truth().get(0, target));
    double shift = even(row -> miss(first, row)).mean();
    double variance = squares(first).mean() - shift * shift;
    return variance > 0
        ? OptionalDouble.of(1 - comparison.model().mean() / variance)
        : OptionalDouble.empty();
  }

  /** Returns the share of the rows that lie within their bounds, if the model has any. */
  public OptionalDouble coverage() {
    return answers.saysMore()
        ? OptionalDouble.of(even(row -> answers.isCovered(row, target) ? 1 : 0).mean())
        : OptionalDouble.empty();
  }

  List<String> summary() {
    String of = verdict.encoding().outputs() == 1 ? "" : " of " + name();
    Estimate rmse = rmse();
    List<String> lines = new ArrayList<>();
    lines.add("rmse" + of + ": " + rounded(rmse.value()) + " (" + answers.size() + " rows)");
    lines.addAll(comparison.lines(rmse, this::rounded));
    lines.add("mae" + of + ": " + rounded(mae()));
    r2().ifPresent(r2 -> lines.add(String.format(Locale.ROOT, "r2%s: %.3f", of, r2)));
    for (double share : coverage().stream().toArray()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "within the %d%% bounds%s: %.1f%% of the rows",
              Readout.COVERAGE,
              of,
              100 * share));
    }
    return lines;
  }

  List<Sentence> warnings() {
    return comparison.doubts(verdict.encoding().outputs() == 1 ? "" : name() + ": ");
  }

  private Losses squares(Answers given) {
    return even(row -> miss(given, row) * miss(given, row));
  }

  private Losses even(IntToDoubleFunction loss) {
    return new Losses(answers.size(), loss, row -> 1.0 / answers.size(), verdict.groups());
  }

  private double miss(Answers given, int row) {
    return (double) given.said().get(row, target) - given.truth().get(row, target);
  }

  private String rounded(double value) {
    return Tabulation.rounded(value, 1e-4 * deviation);
  }
}
