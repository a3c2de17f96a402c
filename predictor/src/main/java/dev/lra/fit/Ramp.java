package dev.lra.fit;

import dev.lra.network.Layer;
import dev.lra.numeric.Matrix;

/**
 * One input of a member's network: a straight line through one of the model's inputs, which is cut
 * off at ±1. That is what a unit with the activation {@code hardtanh} computes.
 *
 * @param input the model's input that it reads
 * @param ofFlag what the next input, the flag of a missing cell, adds. It is 0 if there is no flag.
 * @param gain what the result is multiplied by
 */
record Ramp(int input, float slope, float ofFlag, float offset, float gain) {
  /** Returns a ramp that leaves values from −1 to 1 as they are. */
  static Ramp through(int input) {
    return new Ramp(input, 1, 0, 0, 1);
  }

  /**
   * Returns a ramp from −gain at {@code low} to gain at {@code high}. A flag adds {@code refill}.
   */
  static Ramp between(int input, double low, double high, double refill, double gain) {
    double slope = 2 / (high - low);
    return new Ramp(
        input,
        (float) slope,
        (float) (slope * refill),
        (float) (-slope * (low + high) / 2),
        (float) gain);
  }

  /** Returns the line's value for the inputs in the first row of a matrix. */
  float line(Matrix inputs) {
    float flag = ofFlag == 0 ? 0 : inputs.get(0, input + 1);
    return slope * inputs.get(0, input) + ofFlag * flag + offset;
  }

  /** Sets one column of a layer's weights, and its bias, to the line. */
  void writeTo(Layer layer, int unit) {
    layer.weights().values().set(input, unit, slope);
    if (ofFlag != 0) {
      layer.weights().values().set(input + 1, unit, ofFlag);
    }
    layer.bias().values().set(0, unit, offset);
  }
}
