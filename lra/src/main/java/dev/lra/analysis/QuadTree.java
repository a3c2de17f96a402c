package dev.lra.analysis;

import java.util.Arrays;

/**
 * The Barnes–Hut approximation of the repulsion between points in a plane: a cell that is small for
 * its distance acts as one mass. Cells are stored depth first, so a walk only moves forward.
 */
final class QuadTree {
  /** Below this depth, the points of a cell count as lying at one place. */
  private static final int DEEPEST = 40;

  private final double[] points; // x, y of each point
  private final int[] order;
  private double[] cells = new double[64]; // x, y, mass and squared diagonal of each cell
  private int[] after = new int[16]; // the first cell that is not inside this one
  private int size;

  QuadTree(double[] points) {
    this.points = points;
    this.order = new int[points.length / 2];
    Arrays.setAll(order, i -> i);
  }

  /**
   * Sets {@code force} to Σⱼ w²·(yᵢ − yⱼ) for the points as they now are, with w = 1 / (1 + ‖yᵢ −
   * yⱼ‖²), and returns the sum of w over all pairs. It is exact for a {@code theta} of 0.
   */
  double repel(double theta, double[] force) {
    size = 0;
    add(0, order.length, 0);
    double total = 0;
    // Points in the tree's order visit nearly the same cells one after the other.
    for (int point : order) {
      total += repel(point, theta * theta, force);
    }
    return total;
  }

  private double repel(int point, double thetaSquared, double[] force) {
    double x = points[2 * point];
    double y = points[2 * point + 1];
    double forceX = 0;
    double forceY = 0;
    double sum = -1; // the point meets itself too, with w = 1
    for (int cell = 0; cell < size; ) {
      double dx = x - cells[4 * cell];
      double dy = y - cells[4 * cell + 1];
      double squared = dx * dx + dy * dy;
      if (cells[4 * cell + 3] > thetaSquared * squared) {
        cell++;
      } else {
        double w = 1 / (1 + squared);
        double weight = cells[4 * cell + 2] * w;
        sum += weight;
        forceX += weight * w * dx;
        forceY += weight * w * dy;
        cell = after[cell];
      }
    }
    force[2 * point] = forceX;
    force[2 * point + 1] = forceY;
    return sum;
  }

  /** Adds the cell that just holds the points {@code order[from..to)}, and the cells inside it. */
  private void add(int from, int to, int depth) {
    if (from == to) {
      return;
    }
    if (size == after.length) {
      after = Arrays.copyOf(after, 2 * size);
      cells = Arrays.copyOf(cells, 8 * size);
    }
    int cell = size++;
    Extent x = extent(from, to, 0);
    Extent y = extent(from, to, 1);
    double diagonal = depth == DEEPEST ? 0 : x.squaredLength() + y.squaredLength();
    cells[4 * cell] = x.mean;
    cells[4 * cell + 1] = y.mean;
    cells[4 * cell + 2] = to - from;
    cells[4 * cell + 3] = diagonal;
    if (diagonal > 0) {
      int middle = partition(from, to, 0, x.middle());
      int left = partition(from, middle, 1, y.middle());
      int right = partition(middle, to, 1, y.middle());
      add(from, left, depth + 1);
      add(left, middle, depth + 1);
      add(middle, right, depth + 1);
      add(right, to, depth + 1);
    }
    after[cell] = size;
  }

  private Extent extent(int from, int to, int axis) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int i = from; i < to; i++) {
      double value = points[2 * order[i] + axis];
      low = Math.min(low, value);
      high = Math.max(high, value);
      sum += value;
    }
    return new Extent(low, high, sum / (to - from));
  }

  /** Moves the points below {@code limit} to the front, and returns where the others start. */
  private int partition(int from, int to, int axis, double limit) {
    int next = from;
    for (int i = from; i < to; i++) {
      int point = order[i];
      if (points[2 * point + axis] < limit) {
        order[i] = order[next];
        order[next++] = point;
      }
    }
    return next;
  }

  private record Extent(double low, double high, double mean) {
    double squaredLength() {
      return (high - low) * (high - low);
    }

    double middle() {
      return (low + high) / 2;
    }
  }
}
