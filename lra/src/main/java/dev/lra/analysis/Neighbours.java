package dev.lra.analysis;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.Reductions;

/** The exact nearest neighbours of every row, from ‖a − b‖² = ‖a‖² + ‖b‖² − 2·a·b. */
final class Neighbours {
  /** Rows whose products with all others are held at once. */
  private static final int BLOCK = 200;

  /** For each row its neighbours, the nearest first. */
  final int[][] indices;

  /** Their squared distances, in units of the mean squared distance from the centre. */
  final float[][] distances;

  Neighbours(Matrix rows, int count) {
    int size = rows.rows();
    indices = new int[size][count];
    distances = new float[size][count];
    Matrix points = standardized(rows);
    Matrix columns = Products.transposed(points);
    float[] norms = new float[size];
    for (int row = 0; row < size; row++) {
      Matrix point = points.rowWindow(row, 1);
      norms[row] = (float) Reductions.dot(point, point);
    }
    Matrix products = new Matrix(0, size);
    for (int first = 0; first < size; first += BLOCK) {
      int block = Math.min(BLOCK, size - first);
      Products.multiply(points.rowWindow(first, block), columns, products.resize(block));
      for (int row = 0; row < block; row++) {
        select(first + row, products.rowWindow(row, 1).toArray(), norms);
      }
    }
  }

  /** Centring keeps the three terms from cancelling, and scaling keeps their squares in range. */
  private static Matrix standardized(Matrix rows) {
    int width = rows.columns();
    float[] values = rows.toArray();
    double[] sums = new double[width];
    for (int i = 0; i < values.length; i++) {
      sums[i % width] += values[i];
    }
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (values[i] - sums[i % width] / rows.rows());
      squares += (double) values[i] * values[i];
    }
    require(Double.isFinite(squares), "t-SNE needs finite values");
    Matrix points = Matrix.of(rows.rows(), width, values);
    double spread = Math.sqrt(squares / rows.rows());
    if (spread > 0) {
      Elementwise.map(points, value -> value / spread, points);
    }
    return points;
  }

  private void select(int row, float[] products, float[] norms) {
    int[] nearest = indices[row];
    float[] distance = distances[row];
    int found = 0;
    for (int other = 0; other < products.length; other++) {
      float squared = norms[row] + norms[other] - 2 * products[other];
      if (other == row || (found == nearest.length && squared >= distance[found - 1])) {
        continue;
      }
      found = Math.min(found + 1, nearest.length);
      int place = found - 1;
      for (; place > 0 && distance[place - 1] > squared; place--) {
        distance[place] = distance[place - 1];
        nearest[place] = nearest[place - 1];
      }
      distance[place] = squared;
      nearest[place] = other;
    }
  }
}
