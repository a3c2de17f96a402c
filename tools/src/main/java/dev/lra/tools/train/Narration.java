package dev.lra.tools.train;

import static dev.lra.recipe.DataSettings.TEXT;
import static dev.lra.recipe.RuleSettings.EPSILON;
import static dev.lra.recipe.Settings.ACTIVATION;
import static dev.lra.recipe.Settings.HIDDEN;
import static dev.lra.recipe.Settings.RULE;
import static dev.lra.recipe.Settings.SEED;

import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.model.ModelFile;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.model.TrainedModel;
import dev.lra.numeric.Kernels;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Uses;
import dev.lra.run.Columns;
import dev.lra.run.Learner;
import dev.lra.run.Metrics;
import dev.lra.run.RowsTask;
import dev.lra.run.Run;
import dev.lra.run.RunFolder;
import dev.lra.run.SavedRun;
import dev.lra.run.StepsTask;
import dev.lra.run.Task;
import dev.lra.run.Tasks;
import dev.lra.tools.data.SchemaTable;
import dev.lra.tools.flags.Flags;
import dev.lra.tools.flags.RunOptions;
import dev.lra.tools.text.Progress;
import dev.lra.tools.text.Wording;
import dev.lra.verdict.Tabulation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import picocli.CommandLine.Model.CommandSpec;

/** Runs a task for {@code train} or {@code train-sequence}, and says what goes in and comes out. */
record Narration(Task task, PrintWriter out, PrintWriter err) {

  /** Trains a recipe. {@code given} is what was {@code typed}, with what a run.json adds to it. */
  static void train(Recipe given, Recipe typed, RunOptions where, CommandSpec spec)
      throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    try (Progress progress = new Progress(err)) {
      Task task = Tasks.of(given, progress::load, where.resumed());
      Narration narration = new Narration(task, spec.commandLine().getOut(), err);
      Path folder = where.folder(task.plan().recipe().text(RULE));
      progress.beforeStart(() -> narration.introduce(given, typed, folder));
      narration.conclude(Run.train(task, folder, where.mode(), progress).unlessDiverged());
    }
  }

  private void introduce(Recipe given, Recipe typed, Path folder) {
    Recipe recipe = task.plan().recipe();
    boolean windows = learner().network().readsWindows();
    String unit = (recipe.has(TEXT) ? "characters" : "steps") + (windows ? " in each epoch" : "");
    if (task instanceof RowsTask rows) {
      SchemaTable.lines(rows.encoding()).forEach(err::println);
      SchemaTable.steps(rows.data().train()).ifPresent(err::println);
      unit = rows.encoding().readsSequences() ? "sequences" : "rows";
    }
    Wording.print(task.notes(), err);
    Wording.print(typed.unusedIn(recipe), err);
    err.printf(
        Locale.ROOT,
        "Training %s%s with %s on %d %s of %s, into %s (%s kernels).%n",
        recipe.text(HIDDEN),
        Uses.effective(recipe).has(ACTIVATION) ? " " + recipe.text(ACTIVATION) : "",
        recipe.text(RULE),
        learner().size(),
        unit,
        task.plan().data().get("name"),
        folder,
        Kernels.name());
    LayerTable.lines(learner().network()).forEach(err::println);
    List<String> unusual = Flags.words(Defaults.unusual(given, recipe));
    if (!unusual.isEmpty()) {
      err.println("Defaults for this network and rule: " + String.join(" ", unusual));
    }
    if (task instanceof RowsTask rows && rows.testRows().isEmpty()) {
      err.println("There is no test set, so no test error is measured; --test-data names one.");
    }
  }

  private void conclude(SavedRun run) {
    out.println("model: " + run.folder().resolve(RunFolder.MODEL));
    out.println("epoch: " + run.record().modelEpoch().orElse(0));
    if (task instanceof RowsTask rows) {
      printErrors(run, rows.encoding());
      if (rows.encoding().readsSequences()) {
        printReach(run, learner().size(), "steps of a sequence");
      }
      return;
    }
    printReach(run, learner().size() / 100.0, "of every 100 steps");
    TrainedModel kept = ModelFile.read(run.folder()).with(task.plan().recipe().plugins()).trained();
    if (kept instanceof TextModel text) {
      printText(run, text);
    } else if (kept instanceof SeriesModel series && task instanceof StepsTask steps) {
      steps.errorsOf(series).ifPresent(errors -> Wording.print(errors.lines("validation "), out));
    }
  }

  private void printErrors(SavedRun run, Encoding encoding) {
    for (String column : Columns.errors(encoding.task())) {
      String name = column.replace("valid", "validation").replace('_', ' ');
      run.ofModel(column)
          .ifPresent(error -> out.println(name + ": " + figure(error, encoding.targets())));
    }
  }

  private static String figure(double error, List<Feature.Numeric> targets) {
    if (targets.isEmpty()) {
      return String.format(Locale.ROOT, "%.2f%%", error);
    }
    return targets.size() == 1
        ? Tabulation.rounded(error, 1e-4 * targets.get(0).deviation())
        : Tabulation.rounded(error, 1e-4) + " deviations; evaluate gives each target's own units";
  }

  private void printText(SavedRun run, TextModel model) {
    run.ofModel(Columns.VALID_BITS)
        .ifPresent(bits -> out.printf(Locale.ROOT, "validation bits per character: %.3f%n", bits));
    OptionalDouble recall = run.ofModel(Columns.RECALL_ERROR);
    if (recall.isPresent()) {
      out.printf(
          Locale.ROOT,
          "recall error: %.2f%% (chance: %.1f%%)%n",
          recall.getAsDouble(),
          StepsTask.CHANCE);
    }
    String sample = model.generate("", TextModel.USUAL_LENGTH, 1, task.plan().recipe().get(SEED));
    out.println("sample:");
    // A text may hold characters that a terminal would obey.
    sample.replaceAll("[\\p{Cc}&&[^\n\t]]", "?").lines().forEach(line -> out.println("  " + line));
  }

  /**
   * Says how far back in time credit went under the ε test, as Figure 5 asks it of depth: how many
   * steps of the first layer got a δ, for each of the {@code per} units in an epoch.
   */
  private void printReach(SavedRun run, double per, String unit) {
    if (task.plan().recipe().find(EPSILON).orElse(0.0) == 0 || run.metrics().epochs() == 0) {
      return;
    }
    Metrics counts = Metrics.read(run.folder().resolve(RunFolder.DEPTH));
    IntFunction<Double> reach =
        epoch -> counts.value(epoch, Columns.layer(0)).orElse(0) / per / learner().shareOf(epoch);
    out.printf(
        Locale.ROOT,
        "credit reached: %.1f %s in the first epoch, and %.1f in the last%n",
        reach.apply(1),
        unit,
        reach.apply(counts.epochs()));
  }

  private Learner learner() {
    return task.learners().get(0);
  }
}
