package dev.lra.training;

import dev.lra.network.Activity;
import dev.lra.network.Head;
import dev.lra.network.Mode;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.numeric.Rows;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Runs a network without training it. A stochastic network is run M times and its probabilities are
 * averaged (§3.4). Each call starts the evaluator's own random numbers afresh, so it repeats its
 * answer and leaves those of training alone. Several threads may use one evaluator at once, while
 * nothing trains its network.
 */
public final class Evaluator {
  /** The paper's M. */
  public static final int DEFAULT_PASSES = 100;

  private static final int BATCH = 100;

  private final Network network;
  private final int passes;
  private final long seed;

  /**
   * Buffers that no call is using. Each call takes its own, which makes calls safe side by side.
   */
  private final Queue<Activity> idle = new ConcurrentLinkedQueue<>();

  /** Makes an evaluator with the paper's M, from seed 1. */
  public Evaluator(Network network) {
    this(network, DEFAULT_PASSES, 1);
  }

  /** Makes an evaluator that averages {@code passes} passes, if the network is stochastic. */
  public Evaluator(Network network, int passes, long seed) {
    if (passes < 1) {
      throw new IllegalArgumentException("Evaluation needs at least 1 sample, not " + passes);
    }
    this.network = network;
    this.passes = network.isStochastic() ? passes : 1;
    this.seed = seed;
  }

  /**
   * Returns the loss and the error on {@code rows}. No cross-entropy counts as more than 60 or so.
   */
  public Score score(Rows rows) {
    Batch.requireFit(network, rows);
    Matrix answers = run(rows).values();
    Matrix targets = new Matrix(rows.size(), rows.outputs());
    double loss = 0;
    for (int row = 0; row < rows.size(); row++) {
      rows.copyTarget(row, targets, row);
      for (int output = 0; output < rows.outputs(); output++) {
        loss += term(answers.get(row, output), targets.get(row, output));
      }
    }
    return Score.of(
        network.head(), loss, Score.mistakes(answers, targets), rows.size(), rows.outputs());
  }

  /** As {@link #score(Rows)}, for rows with classes. */
  public Score score(LabelledRows rows) {
    return score((Rows) rows);
  }

  /**
   * Returns the prediction for each of {@code rows}, without looking at their targets.
   *
   * @throws IllegalArgumentException if a row holds NaN or values too large to give an answer
   */
  public Prediction predict(Rows rows) {
    Prediction prediction = run(rows);
    requireFinite(prediction.values(), 0, "has values so large that the answer is no number");
    return prediction;
  }

  /** As {@link #predict(Rows)}, for rows with classes. */
  public Prediction predict(LabelledRows rows) {
    return predict((Rows) rows);
  }

  /** As {@link #predict(Rows)}, for each row of {@code input}. */
  public Prediction predict(Matrix input) {
    return predict(Rows.of(input, new Matrix(input.rows(), network.outputs())));
  }

  private Prediction run(Rows rows) {
    int size = rows.size();
    Prediction all =
        new Prediction(new Matrix(size, network.outputs()), new Matrix(size, network.outputs()));
    RandomStream random = new RandomStream(seed).fork("evaluation");
    Activity activity =
        Objects.requireNonNullElseGet(idle.poll(), () -> new Activity(network, Mode.PREDICTING));
    Matrix input = new Matrix(0, rows.features());
    for (int from = 0; from < size; from += input.rows()) {
      input.resize(Math.min(BATCH, size - from));
      for (int row = 0; row < input.rows(); row++) {
        rows.copyRow(from + row, input, row);
      }
      requireFinite(input, from, "holds a value that is no finite number");
      Matrix mean = all.values().rowWindow(from, input.rows());
      mean.copyFrom(activity.forward(input, random).probabilities());
      if (passes > 1) {
        average(activity, random, mean, all.variances().rowWindow(from, input.rows()));
      }
    }
    idle.add(activity);
    return all;
  }

  /** Welford's running mean and variance, which cannot go negative by rounding. */
  private void average(Activity activity, RandomStream random, Matrix mean, Matrix variance) {
    Matrix deviation = new Matrix(mean.rows(), mean.columns());
    for (int pass = 2; pass <= passes; pass++) {
      activity.resample(random);
      Elementwise.subtract(activity.probabilities(), mean, deviation);
      Elementwise.addScaled(mean, 1f / pass, deviation, mean);
      Elementwise.multiply(deviation, deviation, deviation);
      Elementwise.addScaled(variance, (pass - 1f) / pass / passes, deviation, variance);
    }
  }

  /** The loss is taken from the averaged answer, for which no single h stands. */
  private double term(double answer, double target) {
    if (network.head() == Head.LINEAR) {
      return (answer - target) * (answer - target) / 2;
    }
    return target == 0 ? 0 : -target * StrictMath.log(answer);
  }

  private static void requireFinite(Matrix values, int firstRow, String fault) {
    if (Double.isFinite(Reductions.sum(values))) {
      return;
    }
    for (int row = 0; row < values.rows(); row++) {
      for (int column = 0; column < values.columns(); column++) {
        if (!Float.isFinite(values.get(row, column))) {
          throw new IllegalArgumentException("Row " + (firstRow + row + 1) + " " + fault);
        }
      }
    }
  }
}
