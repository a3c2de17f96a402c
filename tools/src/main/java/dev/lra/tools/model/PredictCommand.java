package dev.lra.tools.model;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.data.AtomicFile;
import dev.lra.data.Examples;
import dev.lra.data.OutputFile;
import dev.lra.data.RowStream;
import dev.lra.data.TextFile;
import dev.lra.model.Forecast;
import dev.lra.model.Model;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.model.TrainedModel;
import dev.lra.numeric.Sentence;
import dev.lra.tools.text.Csv;
import dev.lra.tools.text.Progress;
import dev.lra.tools.text.Wording;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lra predict}. */
@Command(
    name = "predict",
    description =
        "Write each row's class and probabilities, or its value, as CSV, or continue a text or a series.",
    footer = {
      "",
      "Examples:",
      "  lra predict runs/zero --data shoe.png",
      "  lra predict runs/zero new/*.jpg",
      "  lra predict runs/flowers --data unlabelled.csv --out answers.csv",
      "  lra predict runs/plays --prompt ROMEO: --length 500"
    })
public final class PredictCommand extends ModelCommand {
  private static final String RESULTS = "such predictions";

  @Mixin private final InputOptions input = new InputOptions();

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
              + TextModel.USUAL_LENGTH
              + " characters, a fit's horizon, or 10 rows.")
  private @Nullable Integer length;

  @Option(
      names = "--temperature",
      paramLabel = "X",
      description = "Below 1 favours likely characters, and 0 takes the likeliest. Default: 1.")
  private @Nullable Double temperature;

  @Option(names = "--out", paramLabel = "FILE", description = "Default: standard output.")
  private @Nullable Path out;

  @Parameters(
      index = "1..*",
      paramLabel = "PICTURE",
      description = "Pictures, or folders of them, after MODEL. The output names each file.")
  private List<Path> pictures = new ArrayList<>();

  @Override
  protected void run() throws IOException {
    TrainedModel trained = load().model();
    input.requireFor(trained);
    require(length == null || length >= 0, "--length cannot be negative; give 0 or more");
    if (trained instanceof Model ofRows) {
      answer(ofRows.withSampling(input.passes, input.seed));
    } else {
      require(pictures.isEmpty(), "A model of a sequence takes no pictures");
      write(
          trained instanceof TextModel ofText ? continued(ofText) : forecast((SeriesModel) trained),
          PredictionTable::isOfClasses);
    }
  }

  private void answer(Model ofRows) throws IOException {
    require(
        prompt == null && length == null && temperature == null,
        "--prompt, --length and --temperature are for a recurrent model; leave them out");
    require(
        pictures.isEmpty() || ofRows.encoding().imageShape().isPresent(),
        "This model was not trained on pictures; name its rows with --data");
    List<Sentence> notes = new ArrayList<>();
    try (Progress progress = new Progress(err())) {
      RowStream rows = input.rows(ofRows.encoding(), pictures, progress);
      // What may be replaced depends on the header, which comes with the first rows.
      write(
          to -> notes.addAll(rows.read(ofRows.encoding(), writer(ofRows, to, progress))),
          any -> true);
    } catch (CancellationException e) {
      // The reader has gone, or the disk is full. Main tells which.
    }
    Wording.print(notes, err());
  }

  private Consumer<Examples> writer(Model ofRows, Writer to, Progress progress) {
    boolean[] first = {true};
    return part -> {
      PredictionTable table = new PredictionTable(ofRows, part);
      if (first[0] && out == null) {
        progress.yieldToOutput();
      } else if (first[0] && out != null) {
        OutputFile.requireRoom(out, RESULTS, table::mayReplace);
      }
      try {
        table.writeTo(to, first[0]);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      first[0] = false;
    };
  }

  /** A prompt is repeated, so that the result reads as one text. A file may be long, and is not. */
  private Results continued(TextModel ofText) {
    require(prompt == null || input.text == null, "--prompt and --text conflict; give only one");
    String typed = prompt == null ? "" : Normalizer.normalize(prompt, Normalizer.Form.NFC);
    String text =
        typed
            + ofText.generate(
                input.text == null ? typed : TextFile.read(input.text),
                Objects.requireNonNullElse(length, TextModel.USUAL_LENGTH),
                Objects.requireNonNullElse(temperature, 1.0),
                input.seed);
    return to -> to.append(text).append(text.endsWith("\n") ? "" : "\n").flush();
  }

  private Results forecast(SeriesModel ofSeries) {
    require(
        prompt == null && temperature == null,
        "--prompt and --temperature are for a model of a text; leave them out");
    int rows = Objects.requireNonNullElse(length, ofSeries.horizon());
    List<Forecast> forecasts = ofSeries.forecast(input.series(ofSeries), rows);
    return to -> to.append(Csv.of(ForecastRow.table(forecasts, ofSeries.isRecurrent()))).flush();
  }

  private void write(Results results, OutputFile.Kind earlier) throws IOException {
    Path file = out;
    if (file == null) {
      results.writeTo(out());
      return;
    }
    AtomicFile.Content content =
        bytes -> results.writeTo(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
    OutputFile.write(file, RESULTS, earlier, () -> AtomicFile.write(file, content));
  }

  private interface Results {
    /** Writes and flushes, and leaves the writer open. */
    void writeTo(Writer to) throws IOException;
  }
}
