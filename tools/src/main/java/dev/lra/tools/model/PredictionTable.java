package dev.lra.tools.model;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.lra.data.Column;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.model.Model;
import dev.lra.model.ModelFile;
import dev.lra.model.Readout;
import dev.lra.predictor.Answer;
import dev.lra.predictor.Predictor;
import dev.lra.tools.text.Csv;
import dev.lra.tools.text.Table;
import dev.lra.verdict.Tabulation;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Predictions as CSV: the row's place in its file; its class with a probability for each class, or
 * its values; its id if it has one; the bounds of the values; and for a table, the columns in which
 * the row is outside the range of training. Rows are computed a batch at a time, as they are
 * written.
 */
final class PredictionTable {
  private static final MathContext DIGITS = new MathContext(6);

  private static final String OUTSIDE = "outside";

  /** The share of a target's deviation to which its values are written. */
  private static final double FINEST = 1e-6;

  private final Model model;
  private final Examples rows;

  /** The columns that an earlier model of the same data had too. */
  private final Table<Answer> first = new Table<Answer>().column("row", Answer::row);

  private final Table<Answer> all;

  PredictionTable(Model model, Examples rows) {
    this.model = model;
    this.rows = rows;
    Encoding encoding = model.encoding();
    if (encoding.task() == Goal.CLASSIFY) {
      first.column("class", said -> Csv.asText(said.label()));
    }
    first.and(
        encoding.targets().isEmpty()
            ? numbers("p", Answer::byClass, 1)
            : numbers("value", Answer::values, 1));
    if (model.isStochastic()) {
      first.and(numbers("variance", Answer::variances, 2));
    }
    Table<Answer> last = new Table<>();
    if (model.hasBounds()) {
      last.and(numbers("low", Answer::lows, 1)).and(numbers("high", Answer::highs, 1));
    }
    if (!encoding.inputs().isEmpty()) {
      last.column(OUTSIDE, said -> Csv.asText(String.join("; ", said.outside())));
    }
    if (!rows.ids().isEmpty()) {
      String id = rows.idHeading();
      boolean taken =
          Stream.concat(first.header().stream(), last.header().stream())
              .anyMatch(id::equalsIgnoreCase);
      first.column(
          id.isEmpty() ? "id" : taken ? "id_" + id : Csv.asText(id), said -> Csv.asText(said.id()));
    }
    all = new Table<Answer>().and(first).and(last);
  }

  /** Returns whether a file starts as a table of classes does. */
  static boolean isOfClasses(Path file) throws IOException {
    return startsWith(file, "row,class,p_") || startsWith(file, "row,class,\"p_");
  }

  /** Returns whether a file holds earlier predictions, and so nothing that would be missed. */
  boolean mayReplace(Path file) throws IOException {
    StringWriter line = new StringWriter();
    Csv.writer(line).writeRecord(first.header()).flush();
    boolean alike = false;
    for (String next : List.of("\n", ",low", ",\"low", "," + OUTSIDE + "\n")) {
      alike |= startsWith(file, line.toString().stripTrailing() + next);
    }
    return isOfClasses(file) || (alike && !ModelFile.isSame(Path.of(rows.origin()), file));
  }

  /**
   * Writes these rows, and leaves {@code out} open.
   *
   * @throws CancellationException if the reader has gone, or the disk is full
   */
  void writeTo(Writer out, boolean withHeader) throws IOException {
    CsvWriter csv = withHeader ? Csv.writer(out).writeRecord(all.header()) : Csv.writer(out);
    try {
      Predictor.of(model)
          .predict(
              rows,
              answer -> {
                csv.writeRecord(all.cells(answer));
                if (out instanceof PrintWriter pipe && pipe.checkError()) {
                  throw new CancellationException();
                }
              });
    } finally {
      csv.flush();
    }
  }

  /** Returns a column for each class or target. A target's numbers have that power of its unit. */
  private Table<Answer> numbers(String word, Function<Answer, List<Double>> numbers, int power) {
    Table<Answer> table = new Table<>();
    List<String> classes = model.encoding().classes();
    List<Feature.Numeric> targets = model.encoding().targets();
    for (int i :
        IntStream.range(0, targets.isEmpty() ? classes.size() : targets.size()).toArray()) {
      if (targets.isEmpty()) {
        table.column(word + "_" + classes.get(i), said -> digits(numbers.apply(said).get(i)));
      } else {
        String ending = targets.size() == 1 ? "" : "_" + name(targets.get(i).column());
        table.column(word + ending, said -> ofTarget(i, numbers.apply(said).get(i), power));
      }
    }
    return table;
  }

  private String ofTarget(int target, double number, int power) {
    // On a logarithmic scale, small values are as exact as large ones.
    boolean log = model.readouts().get(target).kind() == Readout.Kind.LOG && number > 0;
    double deviation = model.encoding().targets().get(target).deviation();
    return Tabulation.rounded(number, FINEST * (log ? number : StrictMath.pow(deviation, power)));
  }

  static String digits(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, DIGITS).stripTrailingZeros().toString()
        : "";
  }

  private static String name(Column target) {
    return target.heading().isEmpty() ? Integer.toString(target.number()) : target.heading();
  }

  private static boolean startsWith(Path file, String text) throws IOException {
    byte[] start = text.getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(start.length), start);
    }
  }
}
