package dev.lra.network;

import dev.lra.numeric.Matrix;

/**
 * A transform that learns nothing, and whose outputs are weighted sums of its inputs. It only lists
 * the terms of those sums. {@link WiredPass} follows them forwards, and backwards for an error.
 */
interface Wiring extends Transform {
  /** Takes the terms. */
  @FunctionalInterface
  interface Terms {
    /** Says that {@code count} neighbouring outputs each gain {@code factor} times an input. */
    void add(int row, int column, int inputRow, int inputColumn, int count, double factor);
  }

  /** Returns how the rows of the output lie in time. It may use the buffer for that. */
  default Steps stepsOf(Steps input, Steps buffer) {
    return input;
  }

  /** Lists the terms for an input, given how its rows and those of the output lie in time. */
  void list(Matrix input, Steps from, Steps to, Terms terms);

  @Override
  default Pass newPass(Mode mode) {
    return new WiredPass(this);
  }
}
