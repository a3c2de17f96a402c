package dev.lra.tools.model;

import dev.lra.numeric.BadInputException;
import dev.lra.predictor.Predictor;
import dev.lra.tools.flags.PluginOption;
import dev.lra.tools.flags.Subcommand;
import dev.lra.tools.text.Wording;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that uses a saved model. */
abstract class ModelCommand extends Subcommand {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "MODEL",
      description = "A model file or a run folder.")
  private @Nullable Path model;

  @Option(names = "--model", paramLabel = "MODEL", description = "The same, as a flag.")
  private @Nullable Path modelFlag;

  @Mixin private final PluginOption plugin = PluginOption.forModels();

  /** Loads the model that is named, and says if its run did not finish. */
  Predictor load() {
    if ((model == null) == (modelFlag == null)) {
      throw new BadInputException("Name one model: its file, or its run folder");
    }
    Predictor loaded =
        Predictor.load(Objects.requireNonNullElse(model, modelFlag), plugin.plugins());
    Wording.print(loaded.warnings(), err());
    return loaded;
  }
}
