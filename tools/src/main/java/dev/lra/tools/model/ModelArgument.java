package dev.lra.tools.model;

import dev.lra.numeric.BadInputException;
import dev.lra.predictor.Predictor;
import dev.lra.recipe.Plugins;
import dev.lra.tools.text.Wording;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The two ways to name a model: a picocli mixin. */
final class ModelArgument {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "MODEL",
      description = "A model file or a run folder.")
  private @Nullable Path model;

  @Option(names = "--model", paramLabel = "MODEL", description = "The same, as a flag.")
  private @Nullable Path modelFlag;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec = CommandSpec.create();

  /** Loads the model that is named, and says if its run did not finish. */
  Predictor load(Plugins plugins) {
    if ((model == null) == (modelFlag == null)) {
      throw new BadInputException("Name one model: its file, or its run folder");
    }
    Predictor loaded = Predictor.load(Objects.requireNonNullElse(model, modelFlag), plugins);
    Wording.print(loaded.warnings(), spec.commandLine().getErr());
    return loaded;
  }
}
