package dev.lra.tools.train;

import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.DataSettings.SERIES;
import static dev.lra.recipe.FitSettings.BALANCE;
import static dev.lra.recipe.FitSettings.HORIZON;
import static dev.lra.recipe.Settings.THREADS;

import dev.lra.data.DataSet;
import dev.lra.data.Series;
import dev.lra.fit.FitTask;
import dev.lra.fit.ForecastTask;
import dev.lra.numeric.BadInputException;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.run.Run;
import dev.lra.run.RunFolder;
import dev.lra.run.RunPlan;
import dev.lra.run.SavedRun;
import dev.lra.tools.data.SchemaTable;
import dev.lra.tools.flags.Flags;
import dev.lra.tools.flags.RunOptions;
import dev.lra.tools.flags.Subcommand;
import dev.lra.tools.page.ForecastPage;
import dev.lra.tools.page.Page;
import dev.lra.tools.page.VerdictPage;
import dev.lra.tools.text.Progress;
import dev.lra.tools.text.Wording;
import dev.lra.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lra fit}. */
@Command(
    name = "fit",
    description =
        "Make a model of a table, pictures or a series with no settings, and say how good it is.",
    footer = {
      "",
      "Without --task, the labels decide between classes and numbers. It uses all cores.",
      "",
      "Examples:",
      "  lra fit penguins.csv --label-column species --out runs/penguins",
      "  lra fit --series sales.csv --horizon 12 --out runs/sales",
      "  lra fit Waves_TRAIN.ts --test-data Waves_TEST.ts --out runs/waves",
      "  lra fit fashion --out runs/fashion",
      "  lra fit --out runs/fashion --resume"
    })
public final class FitCommand extends Subcommand {
  /** What a user chooses. The rest of the recipe follows from the data. */
  private static final List<Setting<?>> CHOICES =
      Settings.join(
          DataSettings.OF_ROWS,
          List.of(SERIES, HORIZON),
          List.of(
              Settings.FROM,
              Settings.RULE,
              Settings.STEPS,
              Settings.WARMUP,
              Settings.SEED,
              THREADS));

  @Parameters(arity = "0..1", paramLabel = "DATA", description = "The same as --data.")
  private @Nullable String location;

  @Mixin private final Flags flags = new Flags(CHOICES, Recipe.NONE, DataSettings.TASK, THREADS);
  @Mixin private final RunOptions where = new RunOptions();

  @Option(names = "--balance", description = "Weigh all classes equally, however few their rows.")
  private boolean balance;

  @Override
  protected void run() throws IOException {
    Recipe given = given();
    try (Progress progress = new Progress(err())) {
      if (given.has(SERIES)) {
        forecast(given, progress);
        return;
      }
      Supplier<DataSet> data =
          () -> progress.load(DataSettings.source(given), DataSettings.hintsAsGiven(given));
      FitTask task = FitTask.of(data, given);
      Path folder = where.folder("fit");
      progress.beforeStart(() -> introduce(task.successor().orElse(task), folder));
      conclude(task.trainIn(folder, where.mode(), progress));
    }
  }

  /** A run that is resumed keeps its recipe. Any other gets the one that suits its data. */
  private Recipe given() {
    Recipe typed = balance ? flags.given(location).with(BALANCE, true) : flags.given(location);
    Recipe all = where.recipe(RunPlan.Kind.FIT, typed);
    if (all.has(HORIZON) && !all.has(SERIES)) {
      throw new BadInputException("--horizon is for a forecast; name its file with --series");
    } else if (!all.has(DATA) && !all.has(SERIES)) {
      throw new BadInputException("No data is named; give a file, as in 'lra fit penguins.csv'");
    }
    return where.mode() == Run.Mode.RESUME
        ? all
        : all.only(s -> CHOICES.contains(s) || s.equals(BALANCE));
  }

  private void introduce(FitTask task, Path folder) {
    SchemaTable.lines(task.encoding()).forEach(err()::println);
    Wording.print(task.notes(), err());
    RunPlan plan = task.plan();
    err()
        .printf(
            "Training %s of %s with %s on the %s rows of %s, into %s.%n",
            task.learners().size() == 1 ? "a network" : task.learners().size() + " networks",
            plan.recipe().text(Settings.HIDDEN),
            plan.recipe().text(Settings.RULE),
            plan.data().get("train_rows"),
            plan.data().get("name"),
            folder);
  }

  private void conclude(SavedRun run) throws IOException {
    String name = nameOfFinished(run);
    Verdict verdict = Verdict.read(run.folder());
    writePage(run.folder(), page -> new VerdictPage(name, verdict).addTo(page, "predicted"));
    out().println("judged on: " + verdict.rows());
    Wording.print(verdict.lines(false), out());
  }

  private void forecast(Recipe given, Progress progress) throws IOException {
    Series series = Series.read(given.get(SERIES), DataSettings.hintsAsGiven(given), List.of());
    ForecastTask task = new ForecastTask(series, given);
    Path folder = where.folder("fit");
    progress.beforeStart(() -> Wording.print(task.notes(), err()));
    String name = nameOfFinished(Run.train(task, folder, where.mode(), progress));
    ForecastPage judged = ForecastPage.read(name, folder, series);
    writePage(folder, page -> judged.addTo(page, "forecast"));
    Wording.print(judged.verdict().lines(""), out());
  }

  private static String nameOfFinished(SavedRun run) {
    return "the model of " + run.unlessDiverged().record().data().getOrDefault("name", "");
  }

  private void writePage(Path folder, Consumer<Page> content) throws IOException {
    Path page = Page.writeAlone(folder, content);
    out().println("model: " + folder.resolve(RunFolder.MODEL));
    out().println("report: " + page);
  }
}
