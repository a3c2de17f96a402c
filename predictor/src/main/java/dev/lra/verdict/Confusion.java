package dev.lra.verdict;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How often each class was taken for each other. A class is given as its place in {@link #classes}.
 */
public final class Confusion {
  /** More classes get a list of the commonest confusions in place of the matrix. */
  private static final int MOST_CLASSES = 100;

  private static final int COMMONEST = 20;

  private record Pair(int label, int answer) {}

  private final List<String> classes;
  private final Map<Pair, Integer> counts = new HashMap<>();
  private final int[] labels;
  private final int[] answers;

  Confusion(List<String> classes, Answers given) {
    this.classes = classes;
    labels = new int[classes.size()];
    answers = new int[classes.size()];
    for (int row = 0; row < given.size(); row++) {
      counts.merge(new Pair(given.label(row), given.answer(row)), 1, Integer::sum);
      labels[given.label(row)]++;
      answers[given.answer(row)]++;
    }
  }

  /** Returns the names of the classes. */
  public List<String> classes() {
    return classes;
  }

  /** Returns how many rows of the class {@code label} were given the class {@code answer}. */
  public int count(int label, int answer) {
    return counts.getOrDefault(new Pair(label, answer), 0);
  }

  /** Returns how many rows truly have a class. */
  public int rowsOf(int label) {
    return labels[label];
  }

  /** Returns the share of the answers with a class that were right, if it was ever the answer. */
  public OptionalDouble precision(int label) {
    return share(hitsOf(label), answers[label]);
  }

  /** Returns the share of a class's rows that were found, if it has any. */
  public OptionalDouble recall(int label) {
    return share(hitsOf(label), labels[label]);
  }

  IntStream labels() {
    return IntStream.range(0, classes.size());
  }

  String name(int label) {
    return Tabulation.inOneLine(classes.get(label));
  }

  int hitsOf(int label) {
    return count(label, label);
  }

  Optional<Tabulation> byClass() {
    List<List<String>> rows =
        labels()
            .mapToObj(
                c -> List.of(name(c), "" + labels[c], percent(precision(c)), percent(recall(c))))
            .toList();
    String note =
        "Precision is how many of the rows that were given a class truly have it. Recall is how many of the rows that have it were found.";
    return Optional.of(
            new Tabulation("Classes", note, List.of("class", "rows", "precision", "recall"), rows))
        .filter(table -> classes.size() <= MOST_CLASSES);
  }

  Tabulation table() {
    return classes.size() > MOST_CLASSES ? commonest() : matrix();
  }

  private Tabulation commonest() {
    List<List<String>> rows =
        counts.keySet().stream()
            .filter(pair -> pair.label != pair.answer)
            .sorted(
                Comparator.comparing((Pair pair) -> -count(pair.label, pair.answer))
                    .thenComparing(Pair::label)
                    .thenComparing(Pair::answer))
            .limit(COMMONEST)
            .map(
                pair ->
                    List.of(
                        name(pair.label) + " taken for " + name(pair.answer),
                        Integer.toString(count(pair.label, pair.answer))))
            .toList();
    List<String> header = List.of("the commonest confusions", "rows");
    return new Tabulation("Confusions", "Each figure counts rows.", header, rows);
  }

  /** Returns the matrix with a line for each true class, which ends with that class's error. */
  private Tabulation matrix() {
    List<List<String>> rows =
        labels()
            .mapToObj(
                c ->
                    line(
                        name(c),
                        labels().mapToObj(answer -> Integer.toString(count(c, answer))).toList(),
                        labels[c] == 0 ? "" : percent(share(labels[c] - hitsOf(c), labels[c]))))
            .toList();
    List<String> header =
        line("true \\ predicted", labels().mapToObj(this::name).toList(), "error");
    return new Tabulation(
        "Confusion matrix", "Each figure counts rows, but for the errors.", header, rows);
  }

  private static List<String> line(String head, List<String> cells, String end) {
    return Stream.of(List.of(head), cells, List.of(end)).flatMap(List::stream).toList();
  }

  private static OptionalDouble share(int part, int whole) {
    return whole == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) part / whole);
  }

  private static String percent(OptionalDouble share) {
    return share.isEmpty() ? "-" : String.format(Locale.ROOT, "%.1f%%", 100 * share.getAsDouble());
  }
}
