package dev.lra.bench.groups;

import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Work;
import dev.lra.data.DataSet;
import dev.lra.numeric.NamedTensors;
import dev.lra.predictor.Fit;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.RunListener;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** A whole fit of a table, on two threads against one. */
final class FitGroup {
  /** The CSV file, such as Adult's {@code adult.data}. Without one, its groups time nothing. */
  static final Optional<String> TABLE = Optional.ofNullable(System.getenv("LRA_BENCH_TABLE"));

  static final Group GROUP =
      new Group(
          "fit",
          "`Fit.of`, from the loaded rows of the table that `LRA_BENCH_TABLE` names to the verdict.",
          3,
          FitGroup::fillIn);

  private FitGroup() {}

  static Fit fit(DataSet table, Recipe choices) {
    return Fit.of(
        table,
        choices.with(BenchOptions.isSmoke() ? Recipe.NONE.with(Settings.STEPS, 1) : Recipe.NONE),
        RunListener.QUIET);
  }

  private static void fillIn(Sheet sheet) {
    Set<NamedTensors> models = ConcurrentHashMap.newKeySet();
    Readings one =
        sheet.timeIf(TABLE.isPresent(), new Contender("one thread", () -> work(1, models)));
    Readings two =
        sheet.timeIf(TABLE.isPresent(), new Contender("two threads", () -> work(2, models)));
    Readings apart =
        sheet.timeIf(
            TABLE.isPresent(), new Contender("two fits", 0.5, () -> twice(work(1, models))));
    sheet.add(Finding.speedUp("Two threads against one", two, one).atLeast(1.8));
    sheet.add(Finding.speedUp("What the cores allow: two separate fits at once", apart, one));
  }

  private static Work twice(Work work) {
    return () -> {
      CompletableFuture<Void> other = CompletableFuture.runAsync(work);
      work.run();
      other.join();
    };
  }

  private static Work work(int threads, Set<NamedTensors> models) {
    DataSet table = DataSet.load(TABLE.orElseThrow());
    return () -> {
      models.add(
          fit(table, Recipe.NONE.with(Settings.THREADS, threads)).predictor().model().toTensors());
      if (models.size() > 1) {
        throw new IllegalStateException("The threads have changed the model.");
      }
    };
  }
}
