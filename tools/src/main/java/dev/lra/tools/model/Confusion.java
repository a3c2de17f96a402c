package dev.lra.tools.model;

import dev.lra.numeric.LabelledRows;
import dev.lra.training.Evaluator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** How often each class was taken for each other. */
final class Confusion {
  private static final String CORNER = "true \\ predicted";

  /** More classes get a list of the commonest confusions in place of the matrix. */
  private static final int MOST_CLASSES = 100;

  private static final int COMMONEST = 20;

  private record Pair(int label, int answer) {}

  private final List<String> names;
  private final Map<Pair, Integer> counts = new HashMap<>();
  private int rows;
  private int mistakes;

  Confusion(List<String> classes, LabelledRows labelled, Evaluator evaluator) {
    names = classes.stream().map(name -> name.replaceAll("\\p{Cc}", " ")).toList();
    evaluator.predict(
        labelled,
        block -> {
          for (int row = 0; row < block.probabilities().rows(); row++) {
            Pair pair = new Pair(labelled.label(rows++), block.label(row));
            counts.merge(pair, 1, Integer::sum);
            mistakes += pair.label == pair.answer ? 0 : 1;
          }
        });
  }

  /** Returns the error, and then where the mistakes lie. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT, "error: %.2f%% (%d of %d rows)", 100.0 * mistakes / rows, mistakes, rows));
    lines.add("");
    lines.addAll(names.size() > MOST_CLASSES ? commonest() : matrix());
    return lines;
  }

  private List<String> commonest() {
    List<String> lines = new ArrayList<>(List.of("The commonest confusions:"));
    counts.keySet().stream()
        .filter(pair -> pair.label != pair.answer)
        .sorted(
            Comparator.comparing((Pair pair) -> -count(pair.label, pair.answer))
                .thenComparing(Pair::label)
                .thenComparing(Pair::answer))
        .limit(COMMONEST)
        .forEach(
            pair ->
                lines.add(
                    "%8s  %s taken for %s"
                        .formatted(
                            counts.get(pair), names.get(pair.label), names.get(pair.answer))));
    return mistakes == 0 ? List.of() : lines;
  }

  /** Returns the matrix with a line for each true class, which ends with that class's error. */
  private List<String> matrix() {
    List<String> lines = new ArrayList<>(List.of(line(CORNER, names, "error")));
    for (int i = 0; i < names.size(); i++) {
      int label = i;
      int[] cells = IntStream.range(0, names.size()).map(answer -> count(label, answer)).toArray();
      int total = IntStream.of(cells).sum();
      double error = 100.0 * (total - cells[i]) / total;
      lines.add(
          line(
              names.get(i),
              IntStream.of(cells).mapToObj(Integer::toString).toList(),
              total == 0 ? "" : String.format(Locale.ROOT, "%.1f%%", error)));
    }
    return lines;
  }

  private int count(int label, int answer) {
    return counts.getOrDefault(new Pair(label, answer), 0);
  }

  private String line(String head, List<String> cells, String error) {
    int headWidth = names.stream().mapToInt(String::length).reduce(CORNER.length(), Math::max);
    StringBuilder line = new StringBuilder(head).append(" ".repeat(headWidth - head.length()));
    for (int i = 0; i < cells.size(); i++) {
      int width = Math.max(names.get(i).length(), Integer.toString(rows).length());
      line.append(" ".repeat(width + 1 - cells.get(i).length())).append(cells.get(i));
    }
    return (line + " ".repeat(8 - error.length()) + error).stripTrailing();
  }
}
