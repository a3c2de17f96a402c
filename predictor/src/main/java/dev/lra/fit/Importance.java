package dev.lra.fit;

import dev.lra.data.Feature;
import dev.lra.model.Model;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Rows;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.SideBySide;
import dev.lra.training.Batch;
import dev.lra.verdict.Answers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * How far a model's error rises on some rows when each gets another's value in one column.
 *
 * @param donors for each of the rows, which other that is
 */
@SuppressWarnings("ArrayRecordComponent") // They are neither compared nor changed.
record Importance(int judge, Batch rows, int[] donors) {
  /** A judge answers at most this many rows, for all columns together. */
  private static final int BUDGET = 10_000;

  private static final int MOST_ROWS = 400;
  private static final int FEWEST_ROWS = 20;

  /**
   * Returns the mean rise for each feature of a table, or nothing if they are too many.
   *
   * @param held the rows of each judge
   * @param alone gives the model that a judge makes alone
   */
  static List<Float> of(Recipe recipe, ModelRows all, List<int[]> held, IntFunction<Model> alone) {
    int features = all.encoding().inputs().size();
    if (all.kind() == Kind.SERIES || features == 0 || features > BUDGET / FEWEST_ROWS) {
      return List.of();
    }
    int count = Math.min(MOST_ROWS, BUDGET / features);
    RandomStream random = new RandomStream(recipe.get(Settings.SEED)).fork("importance");
    List<Importance> trials = new ArrayList<>();
    for (int[] own : held) {
      int[] shuffled = random.permutation(own.length);
      int[] order = IntStream.range(0, count).map(i -> own[shuffled[i % own.length]]).toArray();
      Batch rows = new Batch(all.plain()).load(order, 0, count);
      trials.add(new Importance(trials.size(), rows, random.permutation(count)));
    }
    List<double[]> rises =
        SideBySide.map(recipe, trials, trial -> trial.rises(alone.apply(trial.judge)));
    return IntStream.range(0, features)
        .mapToObj(i -> (float) (rises.stream().mapToDouble(each -> each[i]).sum() / held.size()))
        .toList();
  }

  private double[] rises(Model model) {
    List<Feature> features = model.encoding().inputs();
    double before = error(model, rows.input());
    double[] rises = new double[features.size()];
    for (int i = 0, from = 0; i < rises.length; from += features.get(i++).width()) {
      Matrix mixed = rows.input().copy();
      for (int row = 0; row < donors.length; row++) {
        for (int input = from; input < from + features.get(i).width(); input++) {
          mixed.set(row, input, rows.input().get(donors[row], input));
        }
      }
      rises[i] = error(model, mixed) - before;
    }
    return rises;
  }

  /** Returns the error in percent, or the RMSE in deviations of the targets. */
  private double error(Model model, Matrix inputs) {
    Answers answers = Answers.of(model, Rows.of(inputs, rows.labels()));
    int targets = model.readouts().size();
    double sum = 0;
    for (int row = 0; row < answers.size(); row++) {
      for (int i = 0; i < answers.truth().columns(); i++) {
        double miss = answers.said().get(row, i) - answers.truth().get(row, i);
        sum += targets == 0 ? Math.abs(Math.signum(miss)) : miss * miss / targets;
      }
    }
    return targets == 0 ? 100 * sum / answers.size() : Math.sqrt(sum / answers.size());
  }
}
