package dev.lra.tools.sequence;

import dev.lra.data.Safetensors;
import dev.lra.numeric.Kernels;
import dev.lra.tools.run.Progress;
import dev.lra.tools.run.Run;
import dev.lra.tools.run.RunFolder;
import dev.lra.tools.run.RunOptions;
import dev.lra.tools.run.RunPlan;
import dev.lra.tools.run.SavedRun;
import dev.lra.tools.settings.Setting;
import dev.lra.tools.settings.Settings;
import dev.lra.training.DivergedException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code lra train-sequence}. Its settings are in {@code SequenceFlags}. */
@Command(
    name = "train-sequence",
    description = "Train the recurrent network on a text or a series, into a run folder.",
    footer = {
      "",
      "Examples:",
      "  lra train-sequence --text plays.txt --rule lra-diff --epochs 5 --out runs/plays",
      "  lra train-sequence --out runs/plays --resume --epochs 20",
      "  lra train-sequence --series weather.csv --hidden 32",
      "  lra train-sequence --recall 10 --hidden 64 --rule backprop"
    })
public final class TrainSequenceCommand implements Callable<Integer> {
  @Mixin final RunOptions where = new RunOptions();
  private CommandSpec spec = CommandSpec.create();

  @Spec
  void addSettings(CommandSpec command) {
    spec = command;
    SequenceFlags.ALL.addTo(command);
  }

  @Override
  public Integer call() throws IOException {
    Settings typed = SequenceFlags.ALL.given(spec);
    Task task = Task.of(withOneSource(where.settings(SequenceFlags.ALL, typed), typed));
    SequenceLearner learner = new SequenceLearner(task);
    Map<String, String> data = Map.of("name", task.name(), "sha256", task.sha256());
    RunPlan plan = new RunPlan(SequenceFlags.ALL, task.settings(), data);
    Path folder = where.folder(task.settings().text(SequenceFlags.RULE));
    try (Progress progress = new Progress(spec.commandLine().getErr())) {
      progress.beforeStart(() -> introduce(task, learner.stepsPerEpoch(), typed, folder));
      report(task, Run.execute(plan, learner, folder, where.mode(), progress));
    }
    return ExitCode.OK;
  }

  /** Data that is named on the command line replaces any kind that a run.json names. */
  private static Settings withOneSource(Settings settings, Settings typed) {
    Settings rest = settings;
    if (SequenceFlags.SOURCES.stream().anyMatch(typed::has)) {
      for (Setting source : SequenceFlags.SOURCES) {
        rest = rest.without(source);
      }
    }
    return rest.with(typed);
  }

  private void introduce(Task task, int steps, Settings typed, Path folder) {
    PrintWriter err = spec.commandLine().getErr();
    Settings settings = task.settings();
    task.notes().forEach(err::println);
    typed.warningsOfUnused(settings).forEach(err::println);
    err.printf(
        Locale.ROOT,
        "Training %s recurrent %s units with %s on %d steps of %s, into %s (%s kernels).%n",
        settings.text(SequenceFlags.HIDDEN),
        settings.text(SequenceFlags.ACTIVATION),
        settings.text(SequenceFlags.RULE),
        steps,
        task.name(),
        folder,
        Kernels.name());
    if (settings.integer(SequenceFlags.VALIDATION) == 0) {
      err.println("No steps are held out, so the model is that of the last epoch.");
    }
  }

  private void report(Task task, SavedRun run) {
    if (run.record().divergedEpoch().isPresent()) {
      throw new DivergedException(run.record().divergedEpoch().getAsInt());
    }
    PrintWriter out = spec.commandLine().getOut();
    Path model = run.folder().resolve(RunFolder.MODEL);
    out.println("model: " + model);
    out.println("epoch: " + run.record().modelEpoch().orElse(0));
    task.report(run, Safetensors.read(model), out);
  }
}
