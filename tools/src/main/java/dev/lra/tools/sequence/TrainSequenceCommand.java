package dev.lra.tools.sequence;

import dev.lra.data.Safetensors;
import dev.lra.numeric.Kernels;
import dev.lra.tools.data.DataOptions;
import dev.lra.tools.data.ScaleOption;
import dev.lra.tools.run.Progress;
import dev.lra.tools.run.RunFolder;
import dev.lra.tools.run.RunOptions;
import dev.lra.tools.run.SavedRun;
import dev.lra.tools.settings.Flags;
import dev.lra.tools.settings.Setting;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;
import dev.lra.tools.text.Wording;
import dev.lra.tools.train.HiddenLayers;
import dev.lra.tools.train.LayerTable;
import dev.lra.tools.train.Reach;
import dev.lra.tools.train.TrainCommand;
import dev.lra.tools.train.TrainFlags;
import dev.lra.training.DivergedException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code lra train-sequence}. Its settings are in {@code SequenceFlags}. */
@Command(
    name = "train-sequence",
    description =
        "Train a recurrent network to predict a text or a series, or to classify sequences.",
    footer = {
      "",
      "The defaults above are those of a text or a series. Under lra-fdbk, any --feedback but",
      "same-step changes three of them, to --normalize rescale --c2 1 --feedback-std 0.125.",
      "Shortcut feedback does not work on recurrent layers.",
      "",
      "With --data, which has a label for each sequence, the run is one of train with",
      "--hidden rnn:64, and prints its own defaults.",
      "",
      "Examples:",
      "  lra train-sequence --data order:50 --rule lra-diff",
      "  lra train-sequence --data visits.csv --sequence-column patient --hidden gru:32",
      "  lra train-sequence --text plays.txt --rule lra-diff --epochs 5 --out runs/plays",
      "  lra train-sequence --out runs/plays --resume --epochs 20",
      "  lra train-sequence --series weather.csv --hidden 32",
      "  lra train-sequence --recall 10 --hidden 64 --rule backprop"
    })
public final class TrainSequenceCommand implements Callable<Integer> {
  @Mixin final DataOptions dataFlags = new DataOptions();
  @Mixin final ScaleOption scaleFlag = new ScaleOption();
  @Mixin final RunOptions where = new RunOptions();
  private CommandSpec spec = CommandSpec.create();

  @Spec
  void addSettings(CommandSpec command) {
    spec = command;
    SequenceFlags.ALL.addTo(command);
    WholeSequences.OWN.addTo(command);
  }

  @Override
  public Integer call() throws IOException {
    Settings typed = SequenceFlags.ALL.given(spec).with(WholeSequences.OWN.given(spec));
    boolean recordsTrain = where.recordedCommand().orElse("").equals(TrainFlags.ALL.command());
    if (typed.has(TrainFlags.DATA) || recordsTrain) {
      requireAbsent(typed, TrainFlags.ALL, "is for a text or a series, and not for --data");
      boolean hasLayers = recordsTrain || typed.values().containsKey("from");
      return TrainCommand.train(WholeSequences.forTrain(typed, hasLayers), where, spec);
    }
    requireAbsent(typed, SequenceFlags.ALL, "goes with --data");

    NextStepTraining training =
        new NextStepTraining(withOneSource(where.settings(SequenceFlags.ALL, typed), typed));
    NextStepTask task = training.task;
    int steps = training.learner.stepsPerEpoch();
    Path folder = where.folder(task.settings().text(SequenceFlags.RULE));
    try (Progress progress = new Progress(spec.commandLine().getErr())) {
      progress.beforeStart(() -> introduce(task, steps, typed, folder));
      report(task, steps, training.run(folder, where.mode(), progress));
    }
    return ExitCode.OK;
  }

  private static void requireAbsent(Settings typed, Flags allowed, String why) {
    for (String name : typed.values().keySet()) {
      Values.require(allowed.named(name).isPresent(), "--" + name + " " + why + "; leave it out");
    }
  }

  /** Data that is named on the command line replaces any kind that a run.json names. */
  private static Settings withOneSource(Settings settings, Settings typed) {
    Settings rest = settings;
    if (SequenceFlags.SOURCES.stream().anyMatch(typed::has)) {
      for (Setting<?> source : SequenceFlags.SOURCES) {
        rest = rest.without(source);
      }
    }
    return rest.with(typed);
  }

  private void introduce(NextStepTask task, int steps, Settings typed, Path folder) {
    PrintWriter err = spec.commandLine().getErr();
    Settings settings = task.settings();
    Wording.print(task.notes(), err);
    typed.warningsOfUnused(settings).forEach(err::println);
    err.printf(
        Locale.ROOT,
        "Training %s with %s on %d steps of %s, into %s (%s kernels).%n",
        HiddenLayers.asRecurrent(settings).text(SequenceFlags.HIDDEN),
        settings.text(SequenceFlags.RULE),
        steps,
        task.name(),
        folder,
        Kernels.name());
    LayerTable.lines(task.network()).forEach(err::println);
    if (settings.get(SequenceFlags.VALIDATION) == 0) {
      err.println("No steps are held out, so the model is that of the last epoch.");
    }
  }

  private void report(NextStepTask task, int steps, SavedRun run) {
    if (run.record().divergedEpoch().isPresent()) {
      throw new DivergedException(run.record().divergedEpoch().getAsInt());
    }
    PrintWriter out = spec.commandLine().getOut();
    Path model = run.folder().resolve(RunFolder.MODEL);
    out.println("model: " + model);
    out.println("epoch: " + run.record().modelEpoch().orElse(0));
    Reach.line(run, steps / 100.0, "of every 100 steps").ifPresent(out::println);
    task.report(run, Safetensors.read(model), out);
  }
}
