package dev.lra.tools.model;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.lra.data.Series;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.numeric.Matrix;
import dev.lra.tools.settings.Values;
import dev.lra.tools.text.Csv;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags with which {@code predict} continues a text or a series: a picocli mixin. */
final class Continuation {
  private static final int USUAL_ROWS = 10;

  @Option(
      names = "--prompt",
      paramLabel = "TEXT",
      description = "The start of a text, in place of --text. Default: a new line.")
  private @Nullable String prompt;

  @Option(
      names = "--length",
      paramLabel = "N",
      description =
          "What to add. Default: "
              + Texts.USUAL_LENGTH
              + " characters, or "
              + USUAL_ROWS
              + " rows.")
  private @Nullable Integer length;

  @Option(
      names = "--temperature",
      paramLabel = "X",
      description = "Below 1 favours likely characters, and 0 takes the likeliest. Default: 1.")
  private @Nullable Double temperature;

  void requireUnused() {
    Values.require(
        prompt == null && length == null && temperature == null,
        "--prompt, --length and --temperature are for a recurrent model; leave them out");
  }

  /** Returns what a recurrent model expects to follow. */
  Results of(ModelFile file, SequenceOptions input, ModelOptions options, PrintWriter err) {
    Values.require(length == null || length >= 0, "--length cannot be negative; give 0 or more");
    if (SequenceOptions.isOfText(file)) {
      String text = continued(file.as(TextModel::fromTensors), input.text(), options.seed());
      return out -> out.append(text).append(text.endsWith("\n") ? "" : "\n").flush();
    }
    Values.require(
        prompt == null && temperature == null,
        "--prompt and --temperature are for a model of a text; leave them out");
    SeriesModel model = file.as(SeriesModel::fromTensors);
    Series series = input.series(file, options.hints(), err);
    Matrix rows = model.forecast(series.values(), Objects.requireNonNullElse(length, USUAL_ROWS));
    return out -> writeCsv(series.names(), rows, out);
  }

  /** A prompt is repeated, so that the result reads as one text. A file may be long, and is not. */
  private String continued(TextModel model, Optional<String> fromFile, long seed) {
    Values.require(
        prompt == null || fromFile.isEmpty(), "--prompt and --text conflict; give only one");
    String typed = prompt == null ? "" : Texts.composed(prompt);
    String start = fromFile.orElse(typed);
    return typed
        + model.generate(
            start.isEmpty() ? Texts.usualPrompt(model) : start,
            Objects.requireNonNullElse(length, Texts.USUAL_LENGTH),
            Objects.requireNonNullElse(temperature, 1.0),
            seed);
  }

  private static void writeCsv(List<String> names, Matrix rows, Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    List<String> header = new ArrayList<>(List.of("step"));
    for (int column = 0; column < rows.columns(); column++) {
      header.add(names.isEmpty() ? "column_" + (column + 1) : Csv.asText(names.get(column)));
    }
    csv.writeRecord(header);
    for (int row = 0; row < rows.rows(); row++) {
      List<String> cells = new ArrayList<>(List.of(Integer.toString(row + 1)));
      PredictionTable.addRow(rows, row, cells);
      csv.writeRecord(cells);
    }
    csv.flush();
  }
}
