package dev.lra.tools.model;

import dev.lra.data.Hints;
import dev.lra.data.Series;
import dev.lra.data.TextFile;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.network.Head;
import dev.lra.numeric.BadInputException;
import dev.lra.tools.settings.Values;
import dev.lra.tools.text.Wording;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that give a recurrent model its text or its series: a picocli mixin. */
final class SequenceOptions {
  private static final String NEEDS_TEXT = "The model was trained on a text; give it --text FILE";
  private static final String NEEDS_SERIES =
      "The model was trained on a series; give it --series FILE";

  @Option(names = "--text", paramLabel = "FILE", description = "For a recurrent model of a text.")
  private @Nullable Path text;

  @Option(names = "--series", paramLabel = "FILE", description = "For one of a series.")
  private @Nullable Path series;

  /** Returns whether the model is recurrent, and refuses flags that are for another kind. */
  boolean isFor(ModelFile file, ModelOptions others) {
    if (!file.network().answersEachStep()) {
      Values.require(
          text == null && series == null,
          "--text and --series are for a recurrent model; give this one --data");
      return false;
    }
    boolean ofText = isOfText(file);
    Values.require(
        !others.namesRows() && (ofText ? series : text) == null,
        ofText ? NEEDS_TEXT : NEEDS_SERIES);
    return true;
  }

  static boolean isOfText(ModelFile file) {
    return file.network().head() == Head.SOFTMAX;
  }

  /** Reads the text, if one is named. */
  Optional<String> text() {
    return Optional.ofNullable(text).map(TextFile::read);
  }

  /** Reads the series, and tells {@code err} what was left out of it. */
  Series series(ModelFile file, Hints hints, PrintWriter err) {
    Values.require(series != null, NEEDS_SERIES);
    Series read = SeriesNames.read(Objects.requireNonNull(series), hints, file.content());
    int columns = read.values().columns();
    int expected = file.network().inputs();
    Values.require(
        columns == expected,
        "The model's series has a width of %s and %s one of %s; give the columns of the training"
            .formatted(expected, series, columns));
    Wording.print(read.notes(), err);
    return read;
  }

  /** Prints how well the model predicts each step from those before it. */
  void evaluate(ModelFile file, Hints hints, PrintWriter out, PrintWriter err) {
    if (isOfText(file)) {
      String content = text().orElseThrow(() -> new BadInputException(NEEDS_TEXT));
      requireTwo(content.codePointCount(0, content.length()), "characters");
      double bits = file.as(TextModel::fromTensors).bitsPerCharacter(content);
      out.println("data: " + text);
      out.printf(Locale.ROOT, "bits per character: %.3f%n", bits);
    } else {
      SeriesModel model = file.as(SeriesModel::fromTensors);
      Series rows = series(file, hints, err);
      requireTwo(rows.values().rows(), "rows");
      out.println("data: " + series);
      new SeriesErrors(model, rows, 1).print("mean squared error", out);
    }
  }

  private static void requireTwo(int count, String steps) {
    Values.require(count >= 2, "Scoring needs at least 2 " + steps + "; give a longer file");
  }
}
