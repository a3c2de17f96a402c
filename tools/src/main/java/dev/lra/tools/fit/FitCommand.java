package dev.lra.tools.fit;

import dev.lra.numeric.Sentence;
import dev.lra.tools.data.DataOptions;
import dev.lra.tools.data.ScaleOption;
import dev.lra.tools.data.SchemaTable;
import dev.lra.tools.report.Report;
import dev.lra.tools.run.Progress;
import dev.lra.tools.run.Run;
import dev.lra.tools.run.RunFolder;
import dev.lra.tools.run.RunOptions;
import dev.lra.tools.run.RunPlan;
import dev.lra.tools.run.SavedRun;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;
import dev.lra.tools.text.Wording;
import dev.lra.tools.train.TrainFlags;
import dev.lra.tools.verdict.Verdict;
import dev.lra.training.DivergedException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lra fit}. Its settings are in {@link FitFlags}. */
@Command(
    name = "fit",
    description =
        "Make a model of a table or of pictures with no settings, and say how good it is.",
    footer = {
      "",
      "Examples:",
      "  lra fit penguins.csv --label-column species --out runs/penguins",
      "  lra fit fashion --out runs/fashion",
      "  lra fit --out runs/fashion --resume"
    })
public final class FitCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "DATA", description = "The same as --data.")
  private @Nullable String location;

  @Mixin final DataOptions dataFlags = new DataOptions();
  @Mixin final ScaleOption scaleFlag = new ScaleOption();
  @Mixin private final RunOptions where = new RunOptions();

  @Option(names = "--balance", description = "Weigh all classes equally, however few their rows.")
  private boolean balance;

  private CommandSpec spec = CommandSpec.create();

  @Spec
  void addSettings(CommandSpec command) {
    spec = command;
    FitFlags.TYPED.addTo(command);
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Settings given = given();
    try (Progress progress = new Progress(err)) {
      Question question = Question.of(given, progress);
      FitRun fit = new FitRun(question, given);
      List<Sentence> differences =
          question.data().test().map(fit.encoding()::check).orElse(List.of());
      Path folder = where.folder("fit");
      progress.beforeStart(
          () -> {
            Wording.print(question.data().notes(), err);
            SchemaTable.lines(fit.encoding()).forEach(err::println);
            Wording.print(differences, err);
            question.guess().ifPresent(err::println);
            err.println(introduction(fit, folder));
          });
      report(Run.execute(fit.plan(), fit, folder, where.mode(), progress));
    }
    return ExitCode.OK;
  }

  /** A run that is resumed keeps its recipe. Any other gets the one that suits its data. */
  private Settings given() {
    Settings typed = FitFlags.TYPED.given(spec);
    if (location != null) {
      Values.require(!typed.has(TrainFlags.DATA), "The data is named twice; leave out --data");
      typed = typed.with(TrainFlags.DATA, location);
    }
    Settings all =
        where.settings(FitFlags.ALL, balance ? typed.with(FitFlags.BALANCE, "yes") : typed);
    Values.require(
        all.has(TrainFlags.DATA), "No data is named; give a file, as in 'lra fit penguins.csv'");
    return where.mode() == Run.Mode.RESUME ? all : FitFlags.chosen(all);
  }

  private static String introduction(FitRun fit, Path folder) {
    RunPlan plan = fit.plan();
    return "Training %s of %s with %s on the %s rows of %s, into %s."
        .formatted(
            fit.members() == 1 ? "a network" : fit.members() + " networks",
            plan.settings().text(FitFlags.ofTrain("hidden")),
            plan.settings().text(FitFlags.RULE),
            plan.data().get("train_rows"),
            plan.data().get("name"),
            folder);
  }

  private void report(SavedRun run) throws IOException {
    if (run.record().divergedEpoch().isPresent()) {
      throw new DivergedException(run.record().divergedEpoch().getAsInt());
    }
    Verdict verdict = Verdict.read(run.folder());
    Path page = Report.writeVerdict(run, verdict);
    PrintWriter out = spec.commandLine().getOut();
    out.println("model: " + run.folder().resolve(RunFolder.MODEL));
    out.println("report: " + page);
    out.println("judged on: " + verdict.rows());
    verdict.measures().lines(false).forEach(out::println);
  }
}
