package dev.lra.analysis;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.Arrays;

/**
 * Barnes–Hut t-SNE (van der Maaten 2013), which Figure 6 uses: it places rows in a plane so that
 * neighbours stay neighbours. The same rows and seed give the same bits on every machine.
 *
 * @param perplexity about how many neighbours a row has; lowered where there are too few rows
 * @param iterations the steps of gradient descent; in the first third, attraction is exaggerated
 * @param seed decides where the points start
 */
public record Tsne(double perplexity, int iterations, long seed) {
  /** A perplexity of 30 and 750 steps, from seed 1. */
  public static final Tsne DEFAULT = new Tsne(30, 750, 1);

  /** A cell acts as one mass if its diagonal is at most this share of its distance. */
  private static final double THETA = 0.5;

  private static final double EXAGGERATION = 12;

  /** Checks the values. */
  public Tsne {
    require(
        perplexity >= 1 && iterations >= 1,
        "t-SNE needs a perplexity and iterations of at least 1, not %s and %s",
        perplexity,
        iterations);
  }

  /**
   * Returns the x and y of each row.
   *
   * @throws IllegalArgumentException if there are fewer than two rows, or a value is not finite
   */
  public Matrix embed(Matrix rows) {
    int size = rows.rows();
    require(size >= 2, "t-SNE needs at least 2 rows, not %s", size);
    int count = (int) Math.min(size - 1, 3 * perplexity);
    Neighbours neighbours = new Neighbours(rows, count);
    double[][] affinities = new double[size][];
    double reachable = Math.max(1, Math.min(perplexity, count / 3.0));
    Arrays.setAll(affinities, row -> affinities(neighbours.distances[row], reachable));

    RandomStream random = new RandomStream(seed).fork("t-SNE");
    double[] points = new double[2 * size];
    Arrays.setAll(points, i -> 1e-4 * (random.nextDouble() - 0.5));
    descend(points, neighbours.indices, affinities);

    Matrix plane = new Matrix(size, 2);
    for (int i = 0; i < points.length; i++) {
      plane.set(i / 2, i % 2, (float) points[i]);
    }
    return plane;
  }

  /** Returns p(j|i) ∝ exp(−precision·distance), with the precision found by bisection. */
  static double[] affinities(float[] distances, double perplexity) {
    double[] p = new double[distances.length];
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double precision = 1;
    double sum = 0;
    for (int step = 0; step < 64; step++) {
      sum = 0;
      double energy = 0;
      for (int j = 0; j < p.length; j++) {
        double exponent = precision * (distances[j] - distances[0]);
        p[j] = StrictMath.exp(-exponent);
        sum += p[j];
        energy += p[j] * exponent;
      }
      double excess = StrictMath.log(sum / perplexity) + energy / sum;
      if (Math.abs(excess) < 1e-5) {
        break;
      }
      low = excess > 0 ? precision : low;
      high = excess > 0 ? high : precision;
      precision = Math.min(2 * precision, (low + high) / 2);
    }
    for (int j = 0; j < p.length; j++) {
      p[j] /= sum;
    }
    return p;
  }

  /** Gradient descent on KL(P‖Q), with momentum and a gain for each coordinate. */
  private void descend(double[] points, int[][] neighbours, double[][] affinities) {
    QuadTree tree = new QuadTree(points);
    double[] attraction = new double[points.length];
    double[] repulsion = new double[points.length];
    double[] velocity = new double[points.length];
    double[] gain = new double[points.length];
    Arrays.fill(gain, 1);
    double rate = Math.max(neighbours.length / EXAGGERATION, 50);
    for (int step = 0; step < iterations; step++) {
      boolean early = step < iterations / 3;
      attract(points, neighbours, affinities, attraction);
      double total = tree.repel(THETA, repulsion);
      for (int i = 0; i < points.length; i++) {
        double gradient = (early ? EXAGGERATION : 1) * attraction[i] - repulsion[i] / total;
        gain[i] = gradient * velocity[i] < 0 ? gain[i] + 0.2 : Math.max(0.8 * gain[i], 0.01);
        velocity[i] = (early ? 0.5 : 0.8) * velocity[i] - rate * gain[i] * gradient;
        points[i] += velocity[i];
      }
    }
  }

  /**
   * Sets {@code force} to Σⱼ pᵢⱼ·(yᵢ − yⱼ) / (1 + ‖yᵢ − yⱼ‖²), with pᵢⱼ = (p(j|i) + p(i|j)) / 2n.
   */
  private static void attract(
      double[] points, int[][] neighbours, double[][] affinities, double[] force) {
    Arrays.fill(force, 0);
    double share = 0.5 / neighbours.length;
    for (int i = 0; i < neighbours.length; i++) {
      for (int k = 0; k < neighbours[i].length; k++) {
        int j = neighbours[i][k];
        double dx = points[2 * i] - points[2 * j];
        double dy = points[2 * i + 1] - points[2 * j + 1];
        double pull = share * affinities[i][k] / (1 + dx * dx + dy * dy);
        force[2 * i] += pull * dx;
        force[2 * i + 1] += pull * dy;
        force[2 * j] -= pull * dx;
        force[2 * j + 1] -= pull * dy;
      }
    }
  }
}
