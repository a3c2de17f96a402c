package dev.lra.tools.train;

import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.RunPlan;
import dev.lra.tools.flags.Flags;
import dev.lra.tools.flags.PluginCommand;
import dev.lra.tools.flags.RunOptions;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lra train}. */
@Command(
    name = "train",
    description = "Train one network with one rule, into a run folder.",
    footer = {
      "",
      "The defaults above are those of the paper's network. Other networks, and the rules lra-e, dtp and",
      "pc, have their own, which are printed when a run starts.",
      "",
      "Examples:",
      "  lra train --data fashion --hidden 8x128 --activation sigmoid --init zero --out runs/zero",
      "  lra train --out runs/zero --resume --epochs 100",
      "  lra train --data fashion --hidden conv:32+batchnorm+pool,128+batchnorm --epochs 5",
      "  lra train --data mnist --hidden 3x800 --gate step --optimizer adam --batch 20",
      "  lra train --data fashion --from runs/zero --rule backprop",
      "  lra train --data flowers.csv --label-column species --hidden 32"
    })
public final class TrainCommand extends PluginCommand {
  @Mixin private final Flags flags = new Flags(Settings.OF_ROWS);
  @Mixin private final RunOptions where = new RunOptions();

  @Override
  protected void run() throws IOException {
    Recipe typed = flags.given();
    Narration.train(where.recipe(RunPlan.Kind.TRAIN, typed), typed, where, spec);
  }
}
