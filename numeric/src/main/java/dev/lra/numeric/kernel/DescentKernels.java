package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Platform.fma;

/**
 * The kernels behind {@code Descent}. Each reads {@code count} floats from {@code
 * direction.data[from]}, and moves the weights and their averages from index {@code at} on.
 *
 * <p>Java cannot flush subnormal numbers to zero, and an average that decays for long enough would
 * become one and slow the processor down. The two constants prevent that without a branch.
 */
interface DescentKernels {
  /** Added to each square. Its root is far below any ε. */
  float FLOOR = 1e-30f;

  /** Added to a signed average and taken away again, which rounds it to a multiple of 2⁻⁸⁴. */
  float GRAIN = 0x1p-60f;

  default void plain(DescentStep step, Storage direction, int from, int at, int count) {
    float[] weights = step.weights.data;
    for (int i = 0; i < count; i++) {
      float g = direction.data[from + i] * step.scale;
      weights[at + i] = fma(g, -step.rate, weights[at + i]);
    }
  }

  default void momentum(DescentStep step, Storage direction, int from, int at, int count) {
    float[] weights = step.weights.data;
    float[] velocity = step.velocity.data;
    for (int i = 0; i < count; i++) {
      float g = direction.data[from + i] * step.scale;
      float speed = (fma(velocity[at + i], step.momentum, g) + GRAIN) - GRAIN;
      velocity[at + i] = speed;
      weights[at + i] = fma(speed, -step.rate, weights[at + i]);
    }
  }

  default void adam(DescentStep step, Storage direction, int from, int at, int count) {
    float[] weights = step.weights.data;
    float[] mean = step.mean.data;
    float[] square = step.square.data;
    for (int i = 0; i < count; i++) {
      float g = direction.data[from + i] * step.scale;
      float m = (fma(mean[at + i], step.meanDecay, g * (1 - step.meanDecay)) + GRAIN) - GRAIN;
      mean[at + i] = m;
      float v = fma(square[at + i], step.squareDecay, fma(g * (1 - step.squareDecay), g, FLOOR));
      square[at + i] = v;
      weights[at + i] = fma(m / ((float) Math.sqrt(v) + step.epsilon), -step.rate, weights[at + i]);
    }
  }

  default void rmsprop(DescentStep step, Storage direction, int from, int at, int count) {
    float[] weights = step.weights.data;
    float[] square = step.square.data;
    for (int i = 0; i < count; i++) {
      float g = direction.data[from + i] * step.scale;
      float v = fma(square[at + i], step.squareDecay, fma(g * (1 - step.squareDecay), g, FLOOR));
      square[at + i] = v;
      weights[at + i] = fma(g / ((float) Math.sqrt(v) + step.epsilon), -step.rate, weights[at + i]);
    }
  }

  default void centredRmsprop(DescentStep step, Storage direction, int from, int at, int count) {
    float[] weights = step.weights.data;
    float[] mean = step.mean.data;
    float[] square = step.square.data;
    float[] velocity = step.velocity.data;
    for (int i = 0; i < count; i++) {
      float g = direction.data[from + i] * step.scale;
      float m = (fma(mean[at + i], step.meanDecay, g * (1 - step.meanDecay)) + GRAIN) - GRAIN;
      mean[at + i] = m;
      float v = fma(square[at + i], step.squareDecay, fma(g * (1 - step.squareDecay), g, FLOOR));
      square[at + i] = v;
      // The variance is never negative, except by rounding.
      float spread = (float) Math.sqrt(Math.abs(fma(-m, m, v)) + step.epsilon);
      float speed = (fma(velocity[at + i], step.momentum, g / spread) + GRAIN) - GRAIN;
      velocity[at + i] = speed;
      weights[at + i] = fma(speed, -step.rate, weights[at + i]);
    }
  }
}
