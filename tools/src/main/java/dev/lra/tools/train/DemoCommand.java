package dev.lra.tools.train;

import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.Settings.INIT;
import static dev.lra.recipe.Settings.RULE;

import dev.lra.data.DataSet;
import dev.lra.network.Activation;
import dev.lra.network.Initializer;
import dev.lra.numeric.Kernels;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Rules;
import dev.lra.run.RowsTask;
import dev.lra.run.Tasks;
import dev.lra.tools.flags.Flags;
import dev.lra.tools.flags.Subcommand;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** {@code lra demo}: the paper's headline on the sample inside the jar. It writes no file. */
@Command(
    name = "demo",
    description = "Watch LRA train a deep network from all-zero weights, where backprop cannot.")
public final class DemoCommand extends Subcommand {
  private static final int EPOCHS = 60;
  private static final int EPOCHS_A_LINE = 4;
  private static final int BAR = 25;

  @Override
  protected void run() {
    Recipe recipe =
        Recipe.NONE
            .withHidden("8x128")
            .withActivation(Activation.SIGMOID)
            .with(INIT, Initializer.ZERO);
    DataSet data = DataSet.load("sample");
    List<RowsTask> both =
        Stream.of(Rules.LRA_FDBK, Rules.BACKPROP)
            .map(rule -> Tasks.of(recipe.with(RULE, rule).with(VALIDATION, 0), data))
            .toList();

    PrintWriter out = out();
    out.printf(
        Locale.ROOT,
        "Two networks of eight sigmoid layers, with every weight zero, learn from %d images%n"
            + "of Fashion-MNIST (%s kernels). Their error on test images:%n%n",
        both.get(0).trainingRows().size(),
        Kernels.name());
    out.printf(Locale.ROOT, "epoch   %-" + (BAR + 10) + "s%s%n", "LRA-fdbk", "backprop");

    out.println(line(0, both));
    for (int epoch = 1; epoch <= EPOCHS; epoch++) {
      both.forEach(task -> task.learners().get(0).trainEpoch(share -> {}));
      if (epoch % EPOCHS_A_LINE == 0) {
        out.println(line(epoch, both));
      }
    }
    out.println();
    out.println(
        "Guessing gives 90%. Backprop's error reaches a layer through the weights above it,");
    out.println("which are zero; LRA sends each layer a target through fixed random feedback.");
    out.println("On all of Fashion-MNIST:");
    out.println("  lra data fetch fashion");
    out.println(
        "  lra train --data fashion " + String.join(" ", Flags.words(recipe)) + " --epochs 12");
  }

  private static String line(int epoch, List<RowsTask> tasks) {
    StringBuilder line = new StringBuilder(String.format(Locale.ROOT, "%5d", epoch));
    for (RowsTask task : tasks) {
      double error = task.evaluator().score(task.testRows().orElseThrow()).error();
      String bar = "#".repeat((int) Math.round(error / 100 * BAR));
      line.append(String.format(Locale.ROOT, "  %5.1f%% %-" + (BAR + 1) + "s", error, bar));
    }
    return line.toString().stripTrailing();
  }
}
