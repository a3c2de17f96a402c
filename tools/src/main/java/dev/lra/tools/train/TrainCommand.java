package dev.lra.tools.train;

import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.network.Initializer;
import dev.lra.numeric.Kernels;
import dev.lra.numeric.Sentence;
import dev.lra.rule.FeedbackKind;
import dev.lra.tools.data.DataOptions;
import dev.lra.tools.data.DataRequest;
import dev.lra.tools.data.ScaleOption;
import dev.lra.tools.data.SchemaTable;
import dev.lra.tools.plugin.PluginOption;
import dev.lra.tools.run.Progress;
import dev.lra.tools.run.Run;
import dev.lra.tools.run.RunFolder;
import dev.lra.tools.run.RunOptions;
import dev.lra.tools.run.SavedRun;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.text.Wording;
import dev.lra.training.DivergedException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code lra train}. Its settings are in {@link TrainFlags}. */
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
  @Mixin final DataOptions dataFlags = new DataOptions();
  @Mixin final ScaleOption scaleFlag = new ScaleOption();
  @Mixin final RunOptions where = new RunOptions();
  @Mixin private final PluginOption plugin = PluginOption.withTheirFlags();

  private CommandSpec spec = CommandSpec.create();

  @Spec
  void addSettings(CommandSpec command) {
    spec = command;
    TrainFlags.ALL.addTo(command);
  }

  @Override
  public Integer call() throws IOException {
    return train(TrainFlags.ALL.with(plugin.plugins()).given(spec), where, spec);
  }

  /** Does the work of the command for settings that were typed here or to another command. */
  public static int train(Settings typed, RunOptions where, CommandSpec spec) throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    TrainRequest settings =
        new TrainRequest(where.settings(TrainFlags.ALL.with(typed.plugins()), typed));
    DataRequest data = settings.data();
    try (Progress progress = new Progress(err)) {
      Training training =
          where.mode() == Run.Mode.RESUME
              ? Training.resuming(settings, () -> data.load(progress), where.folder(""))
              : Training.of(settings, () -> data.load(progress));
      Encoding encoding = training.encoding();
      List<Sentence> differences = training.data().test().map(encoding::check).orElse(List.of());
      Path folder = where.folder(training.plan().settings().text(TrainFlags.RULE));
      progress.beforeStart(
          () -> {
            Wording.print(training.data().notes(), err);
            SchemaTable.lines(encoding).forEach(err::println);
            SchemaTable.steps(training.data().train()).ifPresent(err::println);
            Wording.print(differences, err);
            introduce(training, typed, settings.given(), folder, err);
          });
      SavedRun run = training.run(folder, where.mode(), progress);
      report(run, encoding, spec.commandLine().getOut());
      if (training.network().isRecurrent()) {
        Reach.line(run, training.size(), "steps of a sequence")
            .ifPresent(spec.commandLine().getOut()::println);
      }
    }
    return ExitCode.OK;
  }

  /** Says what will run. {@code given} is what was typed, with what a run.json adds to it. */
  private static void introduce(
      Training training, Settings typed, Settings given, Path folder, PrintWriter err) {
    Settings settings = training.plan().settings();
    typed.warningsOfUnused(settings).forEach(err::println);
    err.printf(
        Locale.ROOT,
        "Training %s %s with %s on %d %s of %s, into %s (%s kernels).%n",
        settings.text(Architecture.HIDDEN),
        settings.text(Architecture.ACTIVATION),
        settings.text(TrainFlags.RULE),
        training.size(),
        training.encoding().readsSequences() ? "sequences" : "rows",
        training.plan().data().get("name"),
        folder,
        Kernels.name());
    LayerTable.lines(training.network()).forEach(err::println);
    if (Recipe.appliesTo(settings)) {
      err.println("Defaults for this network: " + Defaults.ofRecipe(given, settings));
    }
    if (settings.is(RuleFlags.FEEDBACK, FeedbackKind.SIGN)
        && settings.is(Architecture.INIT, Initializer.ZERO)) {
      err.println(
          "Warning: zero weights have no signs to send an error through; use --feedback learned, or --init glorot.");
    }
    if (training.data().test().isEmpty()) {
      err.println("There is no test set, so no test error is measured; --test-data names one.");
    }
  }

  private static void report(SavedRun run, Encoding encoding, PrintWriter out) {
    if (run.record().divergedEpoch().isPresent()) {
      throw new DivergedException(run.record().divergedEpoch().getAsInt());
    }
    out.println("model: " + run.folder().resolve(RunFolder.MODEL));
    out.println("epoch: " + run.record().modelEpoch().orElse(0));
    List<Feature.Numeric> targets = encoding.targets();
    for (String column : Columns.errors(encoding.task())) {
      String name = column.replace("valid", "validation").replace('_', ' ');
      run.ofModel(column).ifPresent(error -> out.println(name + ": " + figure(error, targets)));
    }
  }

  private static String figure(double error, List<Feature.Numeric> targets) {
    if (targets.isEmpty()) {
      return String.format(Locale.ROOT, "%.2f%%", error);
    }
    return targets.size() == 1
        ? SchemaTable.rounded(error, 1e-4 * targets.get(0).deviation())
        : SchemaTable.rounded(error, 1e-4) + " deviations; evaluate gives each target's own units";
  }
}
