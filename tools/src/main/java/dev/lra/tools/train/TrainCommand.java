package dev.lra.tools.train;

import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.RunPlan;
import dev.lra.tools.flags.Flags;
import dev.lra.tools.flags.PluginOption;
import dev.lra.tools.flags.RunOptions;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code lra train}. */
@Command(
    name = "train",
    description = "Train one network with one rule, into a run folder.",
    footer = {
      "",
      "Two rules default to their authors' settings. lra-e: --beta 0.1, sgd at 0.001. dtp: --batch",
      "100, orthogonal weights, rmsprop-centred at 0.01489 (glorot and 0.003087 under bernoulli).",
      "pc defaults to adam.",
      "A network with a convolution, a part, a skip or --task regress has defaults of its own, which",
      "are printed when it starts.",
      "",
      "Examples:",
      "  lra train --data fashion --hidden 8x128 --activation sigmoid --init zero --out runs/zero",
      "  lra train --out runs/zero --resume --epochs 100",
      "  lra train --data fashion --hidden conv:32+batchnorm+pool,128+batchnorm --epochs 5",
      "  lra train --data mnist --hidden 3x800 --gate step --optimizer adam --batch 20",
      "  lra train --data fashion --from runs/zero --rule backprop",
      "  lra train --data flowers.csv --label-column species --hidden 32"
    })
public final class TrainCommand implements Callable<Integer> {
  @Mixin private final Flags flags = new Flags(Settings.OF_ROWS);
  @Mixin private final RunOptions where = new RunOptions();
  @Mixin final PluginOption plugin = PluginOption.withTheirFlags();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException {
    Recipe typed = flags.given();
    Narration.train(where.recipe(RunPlan.Kind.TRAIN, Settings.OF_ROWS, typed), typed, where, spec);
    return ExitCode.OK;
  }
}
