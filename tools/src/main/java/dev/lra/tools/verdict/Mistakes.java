package dev.lra.tools.verdict;

import dev.lra.tools.verdict.Losses.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How often a classifier is wrong, and about which classes. */
final class Mistakes implements Measures {
  private static final int MOST_NAMED = 3;

  private final Verdict verdict;
  private final Answers answers;
  private final Confusion confusion;
  private final int commonest;
  private final long classesPresent;

  Mistakes(Verdict verdict) {
    this.verdict = verdict;
    this.answers = verdict.answers();
    this.confusion = new Confusion(verdict.encoding().classes(), answers);
    this.commonest =
        confusion.classes().boxed().max(Comparator.comparing(confusion::rowsOf)).orElseThrow();
    this.classesPresent = confusion.classes().filter(c -> confusion.rowsOf(c) > 0).count();
  }

  @Override
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    int wrong = answers.size() - confusion.classes().map(confusion::hitsOf).sum();
    String error = percent((double) wrong / answers.size());
    lines.add("error: " + error + " (" + wrong + " of " + answers.size() + " rows)");
    if (verdict.balanced()) {
      lines.add("balanced error: " + percent(of(answers).mean()) + " (the mean over the classes)");
    }
    Interval interval = of(answers).ofShare();
    lines.add("  95% interval: " + percent(interval.low()) + " to " + percent(interval.high()));
    lines.add("  " + guess() + ": " + percent(of(answers.always(commonest)).mean()));
    verdict.linear().ifPresent(line -> lines.add("  a linear model: " + percent(of(line).mean())));
    if (verdict.encoding().outputs() == 2 && classesPresent == 2) {
      lines.add(String.format(Locale.ROOT, "AUC: %.3f", areaUnderCurve()));
    }
    return lines;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (classesPresent > 1) {
      Optional<Losses> linear = verdict.linear().map(this::of);
      warnings.addAll(Verdict.doubts(of(answers), of(answers.always(commonest)), guess(), linear));
    }
    List<Integer> missed =
        confusion
            .classes()
            .filter(c -> 2 * confusion.hitsOf(c) < confusion.rowsOf(c))
            .boxed()
            .toList();
    if (!missed.isEmpty()) {
      String names =
          missed.stream()
              .limit(MOST_NAMED)
              .map(
                  c ->
                      "'%s' (it finds %s of %s)"
                          .formatted(confusion.name(c), confusion.hitsOf(c), confusion.rowsOf(c)))
              .collect(Collectors.joining(", "));
      int more = missed.size() - MOST_NAMED;
      boolean rare =
          missed.stream().anyMatch(c -> 2 * confusion.rowsOf(c) <= confusion.rowsOf(commonest));
      warnings.add(
          "The model misses most rows of "
              + names
              + (more > 0 ? " and " + more + " more" : "")
              + (rare && !verdict.balanced()
                  ? ". If a rare class matters as much as a common one, use fit --balance."
                  : "."));
    }
    return warnings;
  }

  @Override
  public Optional<Tabulation> byClass() {
    return confusion.byClass();
  }

  @Override
  public Optional<Tabulation> confusion() {
    return Optional.of(confusion.table());
  }

  private String guess() {
    return "always answering the commonest class, '" + confusion.name(commonest) + "'";
  }

  private Losses of(Answers given) {
    return new Losses(
        given.size(),
        row -> given.label(row) == given.answer(row) ? 0 : 1,
        row ->
            verdict.balanced()
                ? 1.0 / classesPresent / confusion.rowsOf(given.label(row))
                : 1.0 / given.size());
  }

  /** The share of pairs, one row of each class, that the odds put in order. A tie counts half. */
  private double areaUnderCurve() {
    double[] first = oddsOf(0);
    double[] second = oddsOf(1);
    double ordered = 0;
    int below = 0;
    int notAbove = 0;
    for (double odds : second) {
      while (below < first.length && first[below] < odds) {
        below++;
      }
      while (notAbove < first.length && first[notAbove] <= odds) {
        notAbove++;
      }
      ordered += (below + notAbove) / 2.0;
    }
    return ordered / first.length / second.length;
  }

  private double[] oddsOf(int label) {
    return IntStream.range(0, answers.size())
        .filter(row -> answers.label(row) == label)
        .mapToDouble(row -> answers.said().get(row, 1))
        .sorted()
        .toArray();
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }
}
