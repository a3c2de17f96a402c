package dev.lra.network;

import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;

/**
 * Puts beside each step of a sequence its change to the next step, which for the last is zero. In a
 * smooth series the changes are tiny beside the values, so filters on the values alone are slow to
 * learn of them.
 */
record Slopes(Extent input) implements Wiring {
  @Override
  public Extent output() {
    return Extent.flat(2 * input.size()).withSteps(input.steps());
  }

  @Override
  public void list(Matrix x, Steps from, Steps to, Terms terms) {
    int width = input.size();
    for (int row = 0; row < x.rows(); row++) {
      terms.add(row, 0, row, 0, width, 1);
      // All sequences end together, so what follows a step is never padding.
      if (row + from.samples() < x.rows()) {
        terms.add(row, width, row + from.samples(), 0, width, 1);
        terms.add(row, width, row, 0, width, -1);
      }
    }
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.slopes(x);
  }
}
