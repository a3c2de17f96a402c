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
import dev.lra.tools.data.DataOptions;
import dev.lra.tools.data.HintFlags;
import dev.lra.tools.run.Progress;
import dev.lra.tools.settings.Values;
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

  @Mixin private final DataOptions data = new DataOptions();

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

  private CommandSpec spec = CommandSpec.create();

  @Spec(Spec.Target.MIXEE)
  void addSettings(CommandSpec command) {
    spec = command;
    HintFlags.OF_FILE.addTo(command);
  }

  /** Refuses the flags that are for another kind of model. */
  void requireFor(TrainedModel model) {
    boolean namesRows = data.isGiven() || part != null;
    if (model instanceof Model) {
      Values.require(
          text == null && series == null,
          "--text and --series are for a recurrent model; give this one --data");
    } else if (model instanceof TextModel) {
      Values.require(!namesRows && series == null, NEEDS_TEXT);
    } else {
      Values.require(!namesRows && text == null, NEEDS_SERIES);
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
      if (data.isGiven() && !pictures.isEmpty()) {
        paths.add(0, Path.of(data.source().location()));
      }
      all =
          paths.isEmpty()
              ? DataSet.load(data.source(), hints, encoding)
              : DataSet.ofPictures(paths, hints, encoding);
    }
    DataSet loaded = labelledOnly ? all.labelled() : all;
    Values.require(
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
    return HintFlags.hints(HintFlags.OF_FILE.given(spec));
  }
}
