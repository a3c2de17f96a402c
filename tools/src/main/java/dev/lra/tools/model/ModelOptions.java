package dev.lra.tools.model;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Hints;
import dev.lra.network.Network;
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
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The flags that name a model and the rows to give it: a picocli mixin. */
final class ModelOptions {
  /** The parts of a data set. */
  enum Part {
    TRAIN,
    TEST
  }

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "MODEL",
      description = "A model file or a run folder.")
  private @Nullable Path model;

  @Option(names = "--model", paramLabel = "MODEL", description = "The same, as a flag.")
  private @Nullable Path modelFlag;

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
  private int passes = Evaluator.DEFAULT_PASSES;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides what is sampled. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  private CommandSpec spec = CommandSpec.create();

  @Spec(Spec.Target.MIXEE)
  void addSettings(CommandSpec command) {
    spec = command;
    HintFlags.OF_FILE.addTo(command);
  }

  Hints hints() {
    return HintFlags.hints(HintFlags.OF_FILE.given(spec));
  }

  ModelFile file() {
    Values.require(
        (model == null) != (modelFlag == null), "Name one model: its file, or its run folder");
    return ModelFile.read(Objects.requireNonNullElse(model, modelFlag));
  }

  long seed() {
    return seed;
  }

  boolean namesRows() {
    return data.isGiven() || part != null;
  }

  Evaluator evaluator(Network network) {
    return new Evaluator(network, passes, seed);
  }

  /**
   * Loads the rows, and tells {@code err} what was guessed about them and how they differ from
   * training.
   */
  Examples rows(Encoding encoding, boolean labelledOnly, PrintWriter err) {
    return rows(encoding, List.of(), labelledOnly, err);
  }

  /** Loads the rows as above or, if there are any, these pictures after that of {@code --data}. */
  Examples rows(Encoding encoding, List<Path> pictures, boolean labelledOnly, PrintWriter err) {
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
}
