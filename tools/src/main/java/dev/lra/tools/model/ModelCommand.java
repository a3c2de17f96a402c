package dev.lra.tools.model;

import dev.lra.numeric.BadInputException;
import dev.lra.predictor.Predictor;
import dev.lra.tools.flags.PluginCommand;
import dev.lra.tools.text.Wording;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that uses a saved model. */
abstract class ModelCommand extends PluginCommand {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "MODEL",
      description = "A model file or a run folder.")
  private @Nullable Path model;

  @Option(names = "--model", paramLabel = "MODEL", description = "The same, as a flag.")
  private @Nullable Path modelFlag;

  /** The names in a model hold all values. */
  @Override
  protected boolean takesTheirFlags() {
    return false;
  }

  /** Loads the model that is named, and says if its run did not finish. */
  Predictor load() {
    BadInputException.require(
        (model == null) != (modelFlag == null), "Name one model: its file, or its run folder");
    Predictor loaded = Predictor.load(Objects.requireNonNullElse(model, modelFlag), plugins);
    Wording.print(loaded.warnings(), err());
    return loaded;
  }
}
