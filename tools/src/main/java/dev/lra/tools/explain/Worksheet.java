package dev.lra.tools.explain;

import dev.lra.network.Parameter;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Sets headings, sentences and matrices as text. */
final class Worksheet {
  private static final int WIDTH = 100;

  private final PrintWriter out;
  private final int samples;

  Worksheet(PrintWriter out, int samples) {
    this.out = out;
    this.samples = samples;
  }

  /** Returns names such as {@code sample 1} for so many rows. */
  static List<String> numbered(String word, int rows) {
    return IntStream.rangeClosed(1, rows).mapToObj(number -> word + number).toList();
  }

  /**
   * Returns a name for each of so many rows of the batch: one for each sample, or for each step.
   */
  List<String> namesOf(int rows) {
    List<String> steps = numbered("step ", rows / samples);
    if (rows == samples || samples == 1) {
      return rows == samples ? numbered("sample ", samples) : steps;
    }
    return steps.stream().flatMap(step -> numbered(step + ", sample ", samples).stream()).toList();
  }

  /**
   * Writes up to four decimals, or an exponent where those would not do. Only zero looks like zero.
   */
  static String number(double value) {
    boolean plain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e3;
    String text = String.format(Locale.ROOT, plain ? "%.4f" : "%.1e", value);
    return value == 0 ? "0" : plain ? text.replaceFirst("\\.?0+$", "") : text;
  }

  void heading(String text) {
    out.println();
    out.println(text);
    out.println("-".repeat(text.length()));
  }

  /** Writes a paragraph, broken between words, but not between a flag and its value. */
  void text(String text) {
    out.println(
        text.replaceAll(
            "(?=.{" + (WIDTH + 1) + "})(.{1," + WIDTH + "})(?<!--[a-z0-9-]{1,30}) ",
            "$1" + System.lineSeparator()));
  }

  /** Writes a matrix with a name for each row. */
  void rows(String caption, List<String> names, Matrix matrix) {
    out.println(caption);
    for (int row = 0; row < matrix.rows(); row++) {
      int fixed = row;
      cells(
          names.get(row),
          IntStream.range(0, matrix.columns())
              .mapToObj(column -> number(matrix.get(fixed, column)))
              .toList());
    }
  }

  /** Writes a whole batch. */
  void samples(String caption, Matrix matrix, Extent extent) {
    samples(caption, namesOf(matrix.rows()), matrix, extent);
  }

  /** Writes samples that may be pictures: then each channel of each sample is a block of lines. */
  void samples(String caption, List<String> names, Matrix matrix, Extent extent) {
    if (extent.isFlat() || matrix.columns() != extent.size()) {
      rows(caption, names, matrix);
      return;
    }
    out.println(caption);
    for (int row = 0; row < matrix.rows(); row++) {
      for (int channel = 0; channel < extent.channels(); channel++) {
        out.println("    " + names.get(row) + ", channel " + (channel + 1));
        for (int y = 0; y < extent.height(); y++) {
          List<String> line = new ArrayList<>();
          for (int x = 0; x < extent.width(); x++) {
            line.add(
                number(matrix.get(row, (y * extent.width() + x) * extent.channels() + channel)));
          }
          cells("", line);
        }
      }
    }
  }

  /** Writes weights, held as inputs × outputs, the way the paper has them: a row for each unit. */
  void weights(String caption, Matrix matrix) {
    rows(caption, numbered("unit ", matrix.columns()), Products.transposed(matrix));
  }

  /** Writes values in the shape of a parameter: as weights, or as the one row of a bias. */
  void parameter(String caption, Parameter parameter, Matrix values) {
    if (parameter.shape().size() > 1) {
      weights(caption, values);
    } else {
      rows(caption, List.of(""), values);
    }
  }

  /** Writes one line of a table. */
  void cells(String name, List<String> cells) {
    out.printf(Locale.ROOT, "    %-10s", name);
    cells.forEach(cell -> out.printf(Locale.ROOT, " %9s", cell));
    out.println();
  }
}
