package dev.lra.fit;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Reductions;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the weights with which three scores of a class add up to its best logit on held-out rows.
 * The scores are the network's logit, the linear model's, and the logarithm of the class's share of
 * the rows. This is temperature scaling (Guo and others 2017) with two more terms.
 */
final class Calibration {
  /** What few rows leave the weights at. Each has a standard normal prior about its start. */
  private static final double[] START = {1, 0, 0};

  /** A model's logit never counts against a class. */
  private static final double[] LEAST = {0, 0, Double.NEGATIVE_INFINITY};

  private static final int TERMS = START.length;
  private static final int MOST_STEPS = 30;

  private final List<Matrix> logits;
  private final int[] labels;
  private final double[] logShares;
  private final double[] rowWeights;

  /** The loss at some weights, with its first and second derivatives. */
  @SuppressWarnings("ArrayRecordComponent") // They are neither compared nor changed.
  private record Point(double[] weights, double loss, double[] slopes, double[][] bends) {}

  /** If it is balanced, the probabilities are those for equally common classes. */
  Calibration(Matrix network, Matrix line, Matrix truth, boolean balanced) {
    logits = List.of(network, line);
    labels = IntStream.range(0, truth.rows()).map(row -> Reductions.argMax(truth, row)).toArray();
    int[] counts = new int[truth.columns()];
    IntStream.of(labels).forEach(label -> counts[label]++);
    double even = (double) labels.length / counts.length;
    logShares = IntStream.of(counts).mapToDouble(n -> StrictMath.log((n + 1) / even)).toArray();
    rowWeights = IntStream.of(counts).mapToDouble(n -> balanced ? even / n : 1).toArray();
  }

  /** Takes Newton's steps, and halves any that does not lower the loss. */
  Blend best() {
    Point best = at(START);
    double reach = 1;
    for (int step = 0; step < MOST_STEPS; step++) {
      Point next = at(towardsLowest(best, reach));
      double gain = best.loss - next.loss;
      best = gain > 0 ? next : best;
      reach = gain > 0 ? 1 : reach / 2;
      if (Math.abs(gain) < 1e-3) {
        break;
      }
    }
    Blend blend = Blend.of(logShares.length, best.weights[0], best.weights[1]);
    for (int label = 0; label < logShares.length; label++) {
      blend.shifts()[label] = (float) (best.weights[2] * logShares[label]);
    }
    return blend;
  }

  /** Finds the lowest allowed point of the loss's parabola, one weight at a time. */
  private static double[] towardsLowest(Point from, double reach) {
    double[] move = new double[TERMS];
    for (int turn = 0; turn < 1000 * TERMS; turn++) {
      int i = turn % TERMS;
      double slope = from.slopes[i];
      for (int j = 0; j < TERMS; j++) {
        slope += from.bends[i][j] * move[j];
      }
      move[i] = Math.max(move[i] - slope / from.bends[i][i], LEAST[i] - from.weights[i]);
    }
    return IntStream.range(0, TERMS).mapToDouble(i -> from.weights[i] + reach * move[i]).toArray();
  }

  /** The cross-entropy's derivatives are the mean and the covariance of the scores. */
  private Point at(double[] weights) {
    double loss = 0;
    double[] slopes = new double[TERMS];
    double[][] bends = new double[TERMS][TERMS];
    for (int i = 0; i < TERMS; i++) {
      slopes[i] = weights[i] - START[i];
      loss += slopes[i] * slopes[i] / 2;
      bends[i][i] = 1;
    }
    for (int row = 0; row < labels.length; row++) {
      double total = 0;
      double[] sums = new double[TERMS];
      double[][] products = new double[TERMS][TERMS];
      double[] leads = new double[TERMS];
      for (int label = 0; label < logShares.length; label++) {
        double logit = 0;
        for (int i = 0; i < TERMS; i++) {
          leads[i] = score(i, row, label) - score(i, row, labels[row]);
          logit += weights[i] * leads[i];
        }
        double odds = StrictMath.exp(logit);
        total += odds;
        for (int i = 0; i < TERMS; i++) {
          sums[i] += odds * leads[i];
          for (int j = 0; j < TERMS; j++) {
            products[i][j] += odds * leads[i] * leads[j];
          }
        }
      }
      double weight = rowWeights[labels[row]];
      loss += weight * StrictMath.log(total);
      for (int i = 0; i < TERMS; i++) {
        slopes[i] += weight * sums[i] / total;
        for (int j = 0; j < TERMS; j++) {
          bends[i][j] += weight * (products[i][j] / total - sums[i] / total * sums[j] / total);
        }
      }
    }
    return new Point(weights, loss, slopes, bends);
  }

  private double score(int term, int row, int label) {
    return term < logits.size() ? logits.get(term).get(row, label) : logShares[label];
  }
}
