package dev.lra.training;

import dev.lra.network.Activity;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/**
 * Runs a network without training it. A stochastic network is run M times and its probabilities are
 * averaged (§3.4). Each call starts the evaluator's own random numbers afresh, so it repeats its
 * answer and leaves those of training alone.
 */
public final class Evaluator {
  /** The paper's M. */
  public static final int DEFAULT_PASSES = 100;

  private static final int BATCH = 100;

  private final Network network;
  private final int passes;
  private final long seed;
  private final Activity activity;
  private final Matrix deviation;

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
    this.activity = new Activity(network);
    this.deviation = new Matrix(0, network.classes());
  }

  /** Returns the loss and the error on {@code rows}. No row's loss counts as more than 60 or so. */
  public Score score(LabelledRows rows) {
    Batch.requireFit(network, rows);
    Prediction prediction = predict(rows);
    double loss = 0;
    int mistakes = 0;
    for (int row = 0; row < rows.size(); row++) {
      loss -= StrictMath.log(prediction.probabilities().get(row, rows.label(row)));
      mistakes += prediction.label(row) == rows.label(row) ? 0 : 1;
    }
    return new Score(loss / rows.size(), 100.0 * mistakes / rows.size());
  }

  /** Returns the prediction for each of {@code rows}, without looking at their labels. */
  public Prediction predict(LabelledRows rows) {
    int size = rows.size();
    Prediction all =
        new Prediction(new Matrix(size, network.classes()), new Matrix(size, network.classes()));
    RandomStream random = new RandomStream(seed).fork("evaluation");
    Matrix input = new Matrix(0, rows.features());
    for (int from = 0; from < size; from += input.rows()) {
      input.resize(Math.min(BATCH, size - from));
      for (int row = 0; row < input.rows(); row++) {
        rows.copyRow(from + row, input, row);
      }
      Matrix mean = all.probabilities().rowWindow(from, input.rows());
      average(input, random, mean, all.variances().rowWindow(from, input.rows()));
    }
    return all;
  }

  /** Returns the prediction for each row of {@code input}. */
  public Prediction predict(Matrix input) {
    return predict(LabelledRows.of(input, new int[input.rows()], network.classes()));
  }

  /** Welford's running mean and variance, which cannot go negative by rounding. */
  private void average(Matrix input, RandomStream random, Matrix mean, Matrix variance) {
    mean.copyFrom(activity.forward(input, random).probabilities());
    for (int pass = 2; pass <= passes; pass++) {
      activity.resample(random);
      Elementwise.subtract(activity.probabilities(), mean, deviation.resize(input.rows()));
      Elementwise.addScaled(mean, 1f / pass, deviation, mean);
      Elementwise.multiply(deviation, deviation, deviation);
      Elementwise.addScaled(variance, (pass - 1f) / pass / passes, deviation, variance);
    }
  }
}
