package dev.lra.recurrent;

import dev.lra.numeric.Matrix;

/** A sequence cut into equal stretches that are read side by side, a window at a time. */
final class Streams {
  private final Sequence sequence;
  private final int count;
  private final Matrix inputs;
  private final Matrix targets;

  Streams(Sequence sequence, int count) {
    this.sequence = sequence;
    this.count = count;
    this.inputs = new Matrix(0, sequence.features());
    this.targets = new Matrix(0, sequence.features());
  }

  /** Returns the steps in a stream. The sequence's last step is only ever a target. */
  int length() {
    return (sequence.length() - 1) / count;
  }

  /** Returns how many steps are left over, and so how far the streams can be shifted. */
  int spare() {
    return (sequence.length() - 1) % count;
  }

  /** Runs {@code steps} steps of every stream, from its step {@code first}; returns their loss. */
  double forward(Unrolled pass, int first, int steps) {
    inputs.resize(steps * count);
    targets.resize(steps * count);
    for (int t = 0, row = 0; t < steps; t++) {
      for (int stream = 0; stream < count; stream++, row++) {
        int step = stream * length() + first + t;
        sequence.copyStep(step, inputs, row);
        sequence.copyStep(step + 1, targets, row);
      }
    }
    return pass.forward(inputs, targets);
  }
}
