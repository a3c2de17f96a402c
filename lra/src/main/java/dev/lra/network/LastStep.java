package dev.lra.network;

import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;

/** Keeps the last step of each sequence, for a top layer that answers once. */
record LastStep(Extent output) implements Wiring {
  @Override
  public Steps stepsOf(Steps input, Steps buffer) {
    return buffer.set(input.samples(), 1);
  }

  @Override
  public void list(Matrix input, Steps from, Steps to, Terms terms) {
    for (int sample = 0; sample < from.samples(); sample++) {
      terms.add(sample, 0, from.row(from.count() - 1, sample), 0, output.size(), 1);
    }
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.overSteps(x, /* mean= */ false);
  }
}
