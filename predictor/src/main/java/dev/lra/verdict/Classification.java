package dev.lra.verdict;

import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** How often a classifier is wrong, and about which classes. Errors are shares, from 0 to 1. */
public final class Classification {
  private static final int MOST_NAMED = 3;
  private static final int MOST_EXACT = 100_000;
  private static final int BINS = 10;
  private static final int FEWEST_IN_BIN = 15;

  private static final Sentence USE_BALANCE =
      Sentence.of(
          " If a rare class matters as much as a common one, use fit with %s.",
          Mention.of("balance", "FitSettings.BALANCE"));

  private final Answers answers;
  private final boolean balanced;
  private final List<Integer> groups;
  private final Confusion confusion;
  private final int commonest;
  private final long classesPresent;
  private final Comparison comparison;

  /**
   * Some rows with much the same probability.
   *
   * @param said their mean probability
   * @param found the share of them for which it came true
   */
  public record Bin(double said, double found) {}

  Classification(Verdict verdict) {
    groups = verdict.groups();
    answers = verdict.answers();
    balanced = verdict.balanced();
    confusion = new Confusion(verdict.encoding().classes(), answers);
    commonest =
        confusion.labels().boxed().max(Comparator.comparing(confusion::rowsOf)).orElseThrow();
    classesPresent = confusion.labels().filter(c -> confusion.rowsOf(c) > 0).count();
    comparison =
        new Comparison(
            mistakes(answers),
            mistakes(answers.always(commonest)),
            "always answering the commonest class, '" + confusion.name(commonest) + "'",
            verdict.linear().map(this::mistakes));
  }

  /** Returns the number of rows that were given a wrong class. */
  public int wrong() {
    return answers.size() - confusion.labels().map(confusion::hitsOf).sum();
  }

  /** Returns their share. In a balanced verdict, it is the mean of each class's own share. */
  public Estimate error() {
    return comparison.estimate(comparison.model().ofShare(), share -> share);
  }

  /** Returns the class that most rows have, which is the constant answer of {@link #error}. */
  public String commonest() {
    return confusion.classes().get(commonest);
  }

  /**
   * Returns the area under the ROC curve, if there are two classes and both have rows. It is the
   * share of pairs, one row of each class, that the odds put in order. A tie counts half.
   */
  public OptionalDouble auc() {
    if (confusion.classes().size() != 2 || classesPresent != 2) {
      return OptionalDouble.empty();
    }
    // Of many rows, odds that agree in about three digits count as a tie, which bounds the memory.
    int digits = answers.size() > MOST_EXACT ? -1 << 13 : -1;
    Map<Float, int[]> rowsByOdds = new TreeMap<>();
    for (int row = 0; row < answers.size(); row++) {
      float odds = Float.intBitsToFloat(Float.floatToIntBits(answers.said().get(row, 1)) & digits);
      rowsByOdds.computeIfAbsent(odds, first -> new int[2])[answers.label(row)]++;
    }
    double ordered = 0;
    double below = 0;
    for (int[] tied : rowsByOdds.values()) {
      ordered += tied[1] * (below + tied[0] / 2.0);
      below += tied[0];
    }
    return OptionalDouble.of(ordered / confusion.rowsOf(0) / confusion.rowsOf(1));
  }

  /**
   * Sorts the rows into tenths by a probability: that of the second of two classes, or else that of
   * the answer. A tenth with too few rows to tell anything joins the next, and a last one is left
   * out.
   */
  public List<Bin> calibration() {
    boolean two = confusion.classes().size() == 2;
    int[] rows = new int[BINS];
    double[] weights = new double[BINS];
    double[] said = new double[BINS];
    double[] found = new double[BINS];
    for (int row = 0; answers.saysMore() && row < answers.size(); row++) {
      double sureness = answers.said().get(row, 1);
      double probability = two ? 1 / (1 + StrictMath.exp(-sureness)) : sureness;
      int bin = Math.min((int) (BINS * probability), BINS - 1);
      rows[bin]++;
      weights[bin] += weight(row);
      said[bin] += weight(row) * probability;
      found[bin] += answers.label(row) == (two ? 1 : answers.answer(row)) ? weight(row) : 0;
    }
    for (int bin = 0; bin < BINS - 1; bin++) {
      if (rows[bin] < FEWEST_IN_BIN) {
        rows[bin + 1] += rows[bin];
        weights[bin + 1] += weights[bin];
        said[bin + 1] += said[bin];
        found[bin + 1] += found[bin];
      }
    }
    return IntStream.range(0, BINS)
        .filter(bin -> rows[bin] >= FEWEST_IN_BIN)
        .mapToObj(bin -> new Bin(said[bin] / weights[bin], found[bin] / weights[bin]))
        .toList();
  }

  /** Returns how often each class was taken for each other, with precision and recall. */
  public Confusion confusion() {
    return confusion;
  }

  List<String> summary() {
    Estimate error = error();
    List<String> lines = new ArrayList<>();
    String plain = percent((double) wrong() / answers.size());
    lines.add("error: " + plain + " (" + wrong() + " of " + answers.size() + " rows)");
    if (balanced) {
      lines.add("balanced error: " + percent(error.value()) + " (the mean over the classes)");
    }
    lines.addAll(comparison.lines(error, Classification::percent));
    auc().ifPresent(area -> lines.add(String.format(Locale.ROOT, "AUC: %.3f", area)));
    return lines;
  }

  List<Sentence> warnings() {
    List<Sentence> warnings =
        new ArrayList<>(classesPresent > 1 ? comparison.doubts("") : List.of());
    List<Integer> missed =
        confusion
            .labels()
            .filter(c -> 2 * confusion.hitsOf(c) < confusion.rowsOf(c))
            .boxed()
            .toList();
    if (!missed.isEmpty()) {
      boolean rare =
          missed.stream().anyMatch(c -> 2 * confusion.rowsOf(c) <= confusion.rowsOf(commonest));
      warnings.add(
          Sentence.of(
              "The model misses most rows of %s.%s",
              Sentence.first(MOST_NAMED, missed.stream().map(this::withHits).toList()),
              rare && !balanced ? USE_BALANCE : ""));
    }
    return warnings;
  }

  private String withHits(int label) {
    return "'%s' (it finds %s of %s)"
        .formatted(confusion.name(label), confusion.hitsOf(label), confusion.rowsOf(label));
  }

  private Losses mistakes(Answers given) {
    return new Losses(
        given.size(), row -> given.label(row) == given.answer(row) ? 0 : 1, this::weight, groups);
  }

  private double weight(int row) {
    return balanced
        ? 1.0 / classesPresent / confusion.rowsOf(answers.label(row))
        : 1.0 / answers.size();
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }
}
