package dev.lra.tools.model;

import dev.lra.numeric.LabelledRows;
import dev.lra.training.Prediction;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** How often each class was taken for each other. */
final class Confusion {
  private static final String CORNER = "true \\ predicted";

  private final List<String> names;
  private final int[][] counts;
  private final int rows;

  Confusion(List<String> classes, LabelledRows labelled, Prediction prediction) {
    names = classes.stream().map(name -> name.replaceAll("\\p{Cc}", " ")).toList();
    counts = new int[classes.size()][classes.size()];
    rows = labelled.size();
    for (int row = 0; row < rows; row++) {
      counts[labelled.label(row)][prediction.label(row)]++;
    }
  }

  int mistakes() {
    return rows - IntStream.range(0, counts.length).map(i -> counts[i][i]).sum();
  }

  /** Returns the matrix with a line for each true class, which ends with that class's error. */
  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(line(CORNER, names, "error")));
    for (int i = 0; i < counts.length; i++) {
      int total = IntStream.of(counts[i]).sum();
      double error = 100.0 * (total - counts[i][i]) / total;
      lines.add(
          line(
              names.get(i),
              IntStream.of(counts[i]).mapToObj(Integer::toString).toList(),
              total == 0 ? "" : String.format(Locale.ROOT, "%.1f%%", error)));
    }
    return lines;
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
