package dev.lra.tools.model;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.lra.data.Column;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.Series;
import dev.lra.data.Timeline;
import dev.lra.model.Forecast;
import dev.lra.model.Model;
import dev.lra.model.ModelFile;
import dev.lra.model.Readout;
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
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * Predictions as CSV: the row's place in its file; its class with a probability for each class, or
 * its values; its id if it has one; the bounds of the values; and for a table, the columns in which
 * the row is outside the range of training. Rows are computed a batch at a time, as they are
 * written.
 */
record PredictionTable(Model model, Examples rows) {
  private static final MathContext DIGITS = new MathContext(6);

  private static final String OUTSIDE = "outside";

  /** The share of a target's deviation to which its values are written. */
  private static final double FINEST = 1e-6;

  /** Returns whether a file starts as a table of classes does. */
  static boolean isOfClasses(Path file) throws IOException {
    return startsWith(file, "row,class,p_") || startsWith(file, "row,class,\"p_");
  }

  /**
   * Returns the header and the rows of forecasts: the date or step, the track, the values and their
   * bounds. A recurrent model's have the step, the values, and then any date and track.
   */
  static List<List<String>> of(List<Forecast> forecasts, boolean recurrent) {
    Series series = forecasts.get(0).series();
    List<List<String>> rows = new ArrayList<>();
    for (int first = 0; first < forecasts.size(); first += series.width()) {
      List<Forecast> ofTrack = forecasts.subList(first, first + series.width());
      for (int step = first == 0 ? -1 : 0; step < ofTrack.get(0).steps().size(); step++) {
        rows.add(cells(ofTrack, step, recurrent));
      }
    }
    return rows;
  }

  /** The step -1 gives the header. */
  private static List<String> cells(List<Forecast> ofTrack, int step, boolean recurrent) {
    Forecast any = ofTrack.get(0);
    List<String> cells = new ArrayList<>();
    Optional<Timeline> dates = any.series().timeline();
    dates.ifPresent(line -> cells.add(step < 0 ? line.heading() : any.date(step)));
    cells.addAll(step < 0 ? any.series().keys() : any.track().key());
    List<String> values = new ArrayList<>();
    List<String> bounds = new ArrayList<>();
    for (Forecast forecast : ofTrack) {
      if (step < 0) {
        String ending =
            ofTrack.size() == 1 && !forecast.name().matches("(?i)low|high")
                ? ""
                : "_" + forecast.name();
        values.add(forecast.name());
        bounds.addAll(List.of("low" + ending, "high" + ending));
      } else {
        Forecast.Step said = forecast.steps().get(step);
        // A meter's reading needs more digits than its changes.
        double unit = Math.min(Math.abs(said.value()), 100 * (said.high() - said.low()));
        values.add(digits(said.value(), unit));
        bounds.addAll(List.of(digits(said.low(), unit), digits(said.high(), unit)));
      }
    }
    cells.addAll(recurrent ? 0 : cells.size(), values);
    cells.addAll(recurrent ? List.of() : bounds);
    if (recurrent || dates.isEmpty()) {
      cells.add(0, step < 0 ? "step" : Integer.toString(step + 1));
    }
    return cells;
  }

  /** Returns whether a file holds earlier predictions, and so nothing that would be missed. */
  boolean mayReplace(Path file) throws IOException {
    StringWriter line = new StringWriter();
    writer(line).writeRecord(header().subList(0, header().size() - lastColumns().size())).flush();
    // An earlier model may have had other last columns, or none.
    String first = line.toString().stripTrailing();
    boolean alike = false;
    for (String next : List.of("\n", ",low", ",\"low", "," + OUTSIDE + "\n")) {
      alike |= startsWith(file, first + next);
    }
    return isOfClasses(file) || (alike && !ModelFile.isSame(Path.of(rows.origin()), file));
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
    List<String> outputs = outputs();
    if (encoding.task() == Goal.CLASSIFY) {
      header.add("class");
    }
    outputs.forEach(output -> header.add((encoding.targets().isEmpty() ? "p" : "value") + output));
    if (model.isStochastic()) {
      outputs.forEach(output -> header.add("variance" + output));
    }
    if (!rows.ids().isEmpty()) {
      String id = rows.idHeading();
      boolean taken =
          Stream.concat(header.stream(), lastColumns().stream()).anyMatch(id::equalsIgnoreCase);
      header.add(id.isEmpty() ? "id" : taken ? "id_" + id : Csv.asText(id));
    }
    header.addAll(lastColumns());
    return header;
  }

  private List<String> lastColumns() {
    List<String> last = new ArrayList<>();
    for (String bound : model.hasBounds() ? List.of("low", "high") : List.<String>of()) {
      outputs().forEach(output -> last.add(bound + output));
    }
    if (!model.encoding().inputs().isEmpty()) {
      last.add(OUTSIDE);
    }
    return last;
  }

  /** Returns the ending of a heading for each class or target. */
  private List<String> outputs() {
    List<Feature.Numeric> targets = model.encoding().targets();
    return targets.isEmpty()
        ? model.encoding().classes().stream().map(name -> "_" + name).toList()
        : targets.stream().map(t -> targets.size() == 1 ? "" : "_" + name(t.column())).toList();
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
    if (model.hasBounds()) {
      add(response.lows(), 1, cells);
      add(response.highs(), 1, cells);
    }
    if (!model.encoding().inputs().isEmpty()) {
      cells.add(Csv.asText(String.join("; ", response.outside())));
    }
    return cells;
  }

  /** Adds numbers that have no unit, or whose unit is that power of their target's. */
  private void add(List<Double> numbers, int power, List<String> cells) {
    List<Feature.Numeric> targets = model.encoding().targets();
    for (int i = 0; i < numbers.size(); i++) {
      double number = numbers.get(i);
      if (targets.isEmpty()) {
        cells.add(digits(number));
      } else {
        // On a logarithmic scale, small values are as exact as large ones.
        boolean log = model.readouts().get(i).kind() == Readout.Kind.LOG && number > 0;
        double unit = log ? number : StrictMath.pow(targets.get(i).deviation(), power);
        cells.add(Tabulation.rounded(number, FINEST * unit));
      }
    }
  }

  private static String digits(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, DIGITS).stripTrailingZeros().toString()
        : "";
  }

  private static String digits(double value, double unit) {
    return unit > 0 && Double.isFinite(value)
        ? Tabulation.rounded(value, Math.max(1e-5 * unit, 1e-11 * Math.abs(value)))
        : digits(value);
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
