package dev.lra.fit;

import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.model.Readout;
import dev.lra.model.Readout.Kind;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rows of a model, with each target on the scale that its networks learn.
 *
 * <p>A target that is skewed and never negative gets no negative answers. If it is positive, and a
 * linear model explains its logarithm better than the target itself, the logarithm is learnt.
 * "Better" means a higher likelihood in the target's own units (Box and Cox 1964).
 */
record Skew(Rows rows, List<Readout> readouts) implements Rows {
  /** The skewness from which a target counts as skewed. An exponential distribution has 2. */
  private static final double SKEWED = 1;

  /**
   * Chooses by some of the rows.
   *
   * @param linear trains a linear model on those rows of a view, and returns its outputs for them
   */
  static Skew choose(Encoding encoding, Rows all, int[] some, Function<Skew, Matrix> linear) {
    Matrix plain = all.select(some).copyTargets();
    List<Readout> floored = new ArrayList<>(Readout.plain(encoding));
    List<Readout> logs = new ArrayList<>(floored);
    for (int i = 0; i < floored.size(); i++) {
      double least = encoding.targets().get(i).least();
      if (least >= 0 && skewness(plain, i, Scale.of(all.select(some), i)) > SKEWED) {
        floored.set(i, new Readout(encoding.targets().get(i), Kind.FLOORED, Double.NaN));
        logs.set(i, new Readout(encoding.targets().get(i), Kind.LOG, Double.NaN));
      }
      logs.set(i, least > 0 ? logs.get(i) : floored.get(i));
    }
    if (logs.stream().anyMatch(readout -> readout.kind() == Kind.LOG)) {
      Skew logged = new Skew(all, logs);
      Matrix wanted = logged.select(some).copyTargets();
      Matrix ofPlain = linear.apply(new Skew(all, floored));
      Matrix ofLogs = linear.apply(logged);
      for (int target = 0; target < logs.size(); target++) {
        int i = target;
        double typical = logs.get(i).value(mean(plain, row -> wanted.get(row, i)));
        double deviation = logs.get(i).target().deviation();
        if (typical * miss(ofLogs, wanted, i) < deviation * miss(ofPlain, plain, i)) {
          floored.set(i, logs.get(i));
        }
      }
    }
    return new Skew(all, floored);
  }

  /** Returns what turns a standardised error into the units of a single target, or else 1. */
  double unit() {
    boolean known = readouts.size() == 1 && readouts.get(0).kind() != Kind.LOG;
    return known ? readouts.get(0).target().deviation() : 1;
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public int features() {
    return rows.features();
  }

  @Override
  public int outputs() {
    return rows.outputs();
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    rows.copyRow(row, batch, batchRow);
  }

  @Override
  public int steps(int row) {
    return rows.steps(row);
  }

  @Override
  public void copyStep(int row, int step, Matrix batch, int batchRow) {
    rows.copyStep(row, step, batch, batchRow);
  }

  @Override
  public void copyTarget(int row, Matrix batch, int batchRow) {
    rows.copyTarget(row, batch, batchRow);
    for (int i = 0; i < readouts.size(); i++) {
      if (readouts.get(i).kind() == Kind.LOG) {
        Feature.Numeric target = readouts.get(i).target();
        // Rounding to float32 can take a tiny target below zero.
        double value = Math.max(target.value(batch.get(batchRow, i)), target.least());
        batch.set(batchRow, i, (float) StrictMath.log(value / target.mean()));
      }
    }
  }

  private static double skewness(Matrix targets, int i, Scale scale) {
    return mean(
        targets,
        row -> StrictMath.pow((targets.get(row, i) - scale.mean()) / scale.deviation(), 3));
  }

  private static double miss(Matrix said, Matrix wanted, int i) {
    return Math.sqrt(mean(said, row -> StrictMath.pow(said.get(row, i) - wanted.get(row, i), 2)));
  }

  private static double mean(Matrix rows, IntToDoubleFunction value) {
    return IntStream.range(0, rows.rows()).mapToDouble(value).average().orElseThrow();
  }
}
