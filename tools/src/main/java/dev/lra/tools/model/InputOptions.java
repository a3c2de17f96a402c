package dev.lra.tools.model;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Hints;
import dev.lra.data.Series;
import dev.lra.model.Model;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.model.TrainedModel;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Settings;
import dev.lra.tools.flags.Flags;
import dev.lra.tools.text.Progress;
import dev.lra.tools.text.Wording;
import dev.lra.training.Evaluator;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that give a model its rows, its text or its series: a picocli mixin. */
final class InputOptions {
  static final String NEEDS_TEXT = "The model was trained on a text; give it --text FILE";
  private static final String NEEDS_SERIES =
      "The model was trained on a series; give it --series FILE";

  /** The parts of a data set. */
  enum Part {
    TRAIN,
    TEST
  }

  @Mixin
  private final Flags data = new Flags(Settings.join(DataSettings.OF_SOURCE, DataSettings.OF_FILE));

  @Option(
      names = "--rows",
      paramLabel = "PART",
      description = "train or test. Default: the test rows, if the data has any.")
  private @Nullable Part part;

  @Option(
      names = "--eval-samples",
      paramLabel = "M",
      description = "The passes of a stochastic network. Default: ${DEFAULT-VALUE}.")
  int passes = Evaluator.DEFAULT_PASSES;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides what is sampled. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(names = "--text", paramLabel = "FILE", description = "For a recurrent model of a text.")
  @Nullable Path text;

  @Option(names = "--series", paramLabel = "FILE", description = "For one of a series.")
  @Nullable Path series;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec = CommandSpec.create();

  static void require(boolean sound, String refusal) {
    if (!sound) {
      throw new BadInputException(refusal);
    }
  }

  /** Refuses the flags that are for another kind of model. */
  void requireFor(TrainedModel model) {
    boolean namesRows = data.given().has(DataSettings.DATA) || part != null;
    if (model instanceof Model) {
      require(
          text == null && series == null,
          "--text and --series are for a recurrent model; give this one --data");
    } else if (model instanceof TextModel) {
      require(!namesRows && series == null, NEEDS_TEXT);
    } else {
      require(!namesRows && text == null, NEEDS_SERIES);
    }
  }

  /** Reads the series, and says what was left out of it. */
  Series series(SeriesModel model) {
    if (series == null) {
      throw new BadInputException(NEEDS_SERIES);
    }
    Series read = model.read(series, hints());
    Wording.print(read.notes(), spec.commandLine().getErr());
    return read;
  }

  /**
   * Loads the rows or, if there are any, these pictures after that of {@code --data}. It says what
   * was guessed about them, and how they differ from training.
   */
  Examples rows(Encoding encoding, List<Path> pictures, boolean labelledOnly) {
    PrintWriter err = spec.commandLine().getErr();
    DataSet all;
    try (Progress progress = new Progress(err)) {
      Hints hints = hints().withProgress(progress::reading);
      List<Path> paths = new ArrayList<>(pictures);
      if (!pictures.isEmpty()) {
        data.given().find(DataSettings.DATA).ifPresent(first -> paths.add(0, Path.of(first)));
      }
      all =
          paths.isEmpty()
              ? DataSet.load(DataSettings.source(data.given()), hints, encoding)
              : DataSet.ofPictures(paths, hints, encoding);
    }
    DataSet loaded = labelledOnly ? all.labelled() : all;
    require(
        part != Part.TEST || loaded.test().isPresent(),
        "The data has no test rows; name them with --test-data, or leave out --rows");
    Examples rows = part == Part.TRAIN ? loaded.train() : loaded.test().orElse(loaded.train());
    // Rows of another shape are refused before anything else is said.
    List<Sentence> differences = encoding.check(rows);
    Wording.print(loaded.notes(), err);
    Wording.print(differences, err);
    return rows;
  }

  private Hints hints() {
    return DataSettings.hints(data.given());
  }
}
