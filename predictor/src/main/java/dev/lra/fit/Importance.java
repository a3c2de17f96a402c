package dev.lra.fit;

import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.model.Model;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Rows;
import dev.lra.training.Batch;
import dev.lra.verdict.Answers;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How far the error on held rows rises when each row gets another's value in one column. */
final class Importance {
  /** A member answers at most this many rows, for all columns together. */
  private static final int BUDGET = 10_000;

  private static final int MOST_ROWS = 400;
  private static final int FEWEST_ROWS = 20;

  private Importance() {}

  /**
   * Returns the mean rise for each of the encoding's features, or nothing if they are too many.
   * Each member comes with the model that it makes alone.
   */
  static List<Float> of(
      List<Member> members, List<Model> models, Encoding encoding, Rows all, long seed) {
    List<Feature> features = encoding.inputs();
    if (features.isEmpty() || features.size() > BUDGET / FEWEST_ROWS) {
      return List.of();
    }
    int count = Math.min(MOST_ROWS, BUDGET / features.size());
    RandomStream random = new RandomStream(seed).fork("importance");
    double[] rises = new double[features.size()];
    for (Member member : members) {
      int[] held = member.fold().judged();
      int[] shuffled = random.permutation(held.length);
      int[] order = IntStream.range(0, count).map(i -> held[shuffled[i % held.length]]).toArray();
      Batch rows = new Batch(all).load(order, 0, count);
      int[] donors = random.permutation(count);
      Model model = models.get(members.indexOf(member));
      double before = error(model, rows.input(), rows.labels());
      for (int i = 0, from = 0; i < rises.length; from += features.get(i++).width()) {
        Matrix mixed = mixed(rows.input(), donors, from, features.get(i).width());
        rises[i] += error(model, mixed, rows.labels()) - before;
      }
    }
    return DoubleStream.of(rises).mapToObj(sum -> (float) (sum / members.size())).toList();
  }

  /** Returns the error in percent, or the RMSE in deviations of the targets. */
  private static double error(Model model, Matrix inputs, Matrix targets) {
    Answers answers = Answers.of(model, Rows.of(inputs, targets));
    boolean classes = model.readouts().isEmpty();
    double sum = 0;
    for (int row = 0; row < answers.size(); row++) {
      for (int i = 0; i < answers.truth().columns(); i++) {
        double miss = answers.said().get(row, i) - answers.truth().get(row, i);
        sum += classes ? Math.abs(Math.signum(miss)) : miss * miss / targets.columns();
      }
    }
    return classes ? 100 * sum / answers.size() : Math.sqrt(sum / answers.size());
  }

  private static Matrix mixed(Matrix rows, int[] donors, int from, int width) {
    Matrix mixed = rows.copy();
    for (int row = 0; row < rows.rows(); row++) {
      for (int input = from; input < from + width; input++) {
        mixed.set(row, input, rows.get(donors[row], input));
      }
    }
    return mixed;
  }
}
