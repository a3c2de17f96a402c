package dev.lra.tools.model;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.lra.data.Column;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.Series;
import dev.lra.model.Model;
import dev.lra.model.ModelFile;
import dev.lra.model.Response;
import dev.lra.tools.text.Csv;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * Predictions as CSV: the row's place in its file; its class with a probability for each class, or
 * its values; and its id if it has one. Rows are computed a batch at a time, as they are written.
 */
record PredictionTable(Model model, Examples rows) {
  private static final MathContext DIGITS = new MathContext(6);

  /** The share of a target's deviation to which its values are written. */
  private static final double FINEST = 1e-6;

  /** Returns whether a file starts as a table of classes does. */
  static boolean isOfClasses(Path file) throws IOException {
    return startsWith(file, "row,class,p_") || startsWith(file, "row,class,\"p_");
  }

  /** Writes a forecast, and leaves {@code out} open. */
  static void write(Series forecast, Writer out) throws IOException {
    CsvWriter csv = writer(out);
    for (int step = 0; step <= forecast.values().rows(); step++) {
      List<String> cells = new ArrayList<>(List.of(step == 0 ? "step" : Integer.toString(step)));
      for (int i = 0; i < forecast.values().columns(); i++) {
        String name = forecast.names().isEmpty() ? "column_" + (i + 1) : forecast.names().get(i);
        cells.add(step == 0 ? Csv.asText(name) : digits(forecast.values().get(step - 1, i)));
      }
      csv.writeRecord(cells);
    }
    csv.flush();
  }

  /** Returns whether a file holds earlier predictions, and so nothing that would be missed. */
  boolean mayReplace(Path file) throws IOException {
    StringWriter header = new StringWriter();
    writer(header).writeRecord(header()).flush();
    return isOfClasses(file)
        || (startsWith(file, header.toString()) && !ModelFile.isSame(Path.of(rows.origin()), file));
  }

  /**
   * Writes these rows, and leaves {@code out} open.
   *
   * @throws CancellationException if the reader has gone, or the disk is full
   */
  void writeTo(Writer out, boolean withHeader) throws IOException {
    CsvWriter csv = withHeader ? writer(out).writeRecord(header()) : writer(out);
    try {
      model.predict(
          rows,
          response -> {
            csv.writeRecord(cells(response));
            if (out instanceof PrintWriter pipe && pipe.checkError()) {
              throw new CancellationException();
            }
          });
    } finally {
      csv.flush();
    }
  }

  private List<String> header() {
    Encoding encoding = model.encoding();
    List<String> header = new ArrayList<>(List.of("row"));
    List<String> outputs;
    if (encoding.task() == Goal.CLASSIFY) {
      outputs = encoding.classes().stream().map(name -> "_" + name).toList();
      header.add("class");
      outputs.forEach(output -> header.add("p" + output));
    } else {
      boolean alone = encoding.targets().size() == 1;
      outputs = encoding.targets().stream().map(t -> alone ? "" : "_" + name(t.column())).toList();
      outputs.forEach(output -> header.add("value" + output));
    }
    if (model.isStochastic()) {
      outputs.forEach(output -> header.add("variance" + output));
    }
    if (!rows.ids().isEmpty()) {
      String id = rows.idHeading();
      boolean taken = header.stream().anyMatch(id::equalsIgnoreCase);
      header.add(id.isEmpty() ? "id" : taken ? "id_" + id : Csv.asText(id));
    }
    return header;
  }

  private List<String> cells(Response response) {
    List<String> cells = new ArrayList<>(List.of(Integer.toString(response.row())));
    if (model.encoding().task() == Goal.CLASSIFY) {
      cells.add(Csv.asText(model.encoding().classes().get(response.likeliest())));
    }
    add(response.values(), 1, cells);
    if (model.isStochastic()) {
      add(response.variances(), 2, cells);
    }
    if (!rows.ids().isEmpty()) {
      cells.add(Csv.asText(response.id()));
    }
    return cells;
  }

  /** Adds numbers that have no unit, or whose unit is that power of their target's. */
  private void add(List<Double> numbers, int power, List<String> cells) {
    List<Feature.Numeric> targets = model.encoding().targets();
    for (int i = 0; i < numbers.size(); i++) {
      cells.add(
          targets.isEmpty()
              ? digits(numbers.get(i))
              : Tabulation.rounded(
                  numbers.get(i), FINEST * StrictMath.pow(targets.get(i).deviation(), power)));
    }
  }

  private static String digits(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, DIGITS).stripTrailingZeros().toString()
        : "";
  }

  private static String name(Column target) {
    return target.heading().isEmpty() ? Integer.toString(target.number()) : target.heading();
  }

  private static CsvWriter writer(Writer out) {
    return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
  }

  private static boolean startsWith(Path file, String text) throws IOException {
    byte[] start = text.getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(start.length), start);
    }
  }
}
