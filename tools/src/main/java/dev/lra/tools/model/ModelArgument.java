package dev.lra.tools.model;

import dev.lra.numeric.BadInputException;
import dev.lra.predictor.Predictor;
import dev.lra.recipe.Plugins;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The two ways to name a model: a picocli mixin. */
public final class ModelArgument {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "MODEL",
      description = "A model file or a run folder.")
  private @Nullable Path model;

  @Option(names = "--model", paramLabel = "MODEL", description = "The same, as a flag.")
  private @Nullable Path modelFlag;

  /** Loads the model that is named. */
  public Predictor load(Plugins plugins) {
    if ((model == null) == (modelFlag == null)) {
      throw new BadInputException("Name one model: its file, or its run folder");
    }
    return Predictor.load(Objects.requireNonNullElse(model, modelFlag), plugins);
  }
}
