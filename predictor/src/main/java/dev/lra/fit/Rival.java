package dev.lra.fit;

import dev.lra.data.DataSet;
import dev.lra.data.Examples;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.run.Run;
import dev.lra.run.RunListener;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * The fit of a table whose rows were also fitted as series, on the same folds. Curves are more
 * often learnt better as series, so the table wins only if it leads by over a standard error.
 *
 * @param task the table's fit, which has been trained
 * @param remark how the two did, for the verdict
 */
record Rival(FitTask task, boolean wins, String remark) {
  /** The choices that hold for either recipe. */
  private static final List<Setting<?>> SHARED =
      List.of(
          Settings.RULE, Settings.SEED, Settings.THREADS, FitSettings.BALANCE, FitSettings.REFINE);

  /** Fits the table, and compares its mistakes on the held-out rows with those of the series. */
  static Rival train(DataSet series, Recipe recipe, BitSet ofSeries) {
    Recipe choices =
        recipe.only(SHARED::contains).with(DataSettings.SEQUENCES, false).with(recipe.plugins());
    FitTask table = FitTask.of(series.asSequences(false), choices);
    Run.train(table, RunListener.QUIET);
    BitSet ofTable = table.mistakes();
    Examples rows = series.train();
    Map<String, Integer> counts = rows.classCounts();
    double lead = 0;
    double variance = 0;
    for (int row = 0; row < rows.size(); row++) {
      double weight =
          recipe.get(FitSettings.BALANCE) ? 1.0 / counts.getOrDefault(rows.label(row), 1) : 1;
      double gain = weight * Boolean.compare(ofSeries.get(row), ofTable.get(row));
      lead += gain;
      variance += gain * gain;
    }
    boolean wins = lead > Math.sqrt(variance);
    return new Rival(
        table,
        wins,
        "; the model reads each row as %s (held-out mistakes: %s as series, %s as a table)"
            .formatted(
                wins ? "a table's" : "a series", ofSeries.cardinality(), ofTable.cardinality()));
  }
}
