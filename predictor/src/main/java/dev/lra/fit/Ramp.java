package dev.lra.fit;

import dev.lra.network.Layer;
import dev.lra.numeric.Matrix;

/**
 * One input of a member's network: a straight line through one of the model's inputs, which is cut
 * off at two ends. A unit with the activation {@code hardtanh} computes that, up to a shift and a
 * factor.
 *
 * @param input the model's input that it reads
 * @param ofFlag what the next input, the flag of a missing cell, adds. It is 0 if there is no flag.
 * @param gain what the result is multiplied by
 * @param least the line's value at which it is cut off below
 * @param greatest the same above
 */
record Ramp(
    int input, float slope, float ofFlag, float offset, float gain, float least, float greatest) {
  /** Returns a ramp that gives values from −1 to 1 times a gain. */
  static Ramp through(int input, float gain) {
    return new Ramp(input, 1, 0, 0, gain, -1, 1);
  }

  /**
   * Returns a ramp from −gain at {@code low} to gain at {@code high}. A flag adds {@code refill}.
   */
  static Ramp between(int input, double low, double high, double refill, double gain) {
    double slope = 2 / (high - low);
    double offset = -slope * (low + high) / 2;
    return new Ramp(
        input, (float) slope, (float) (slope * refill), (float) offset, (float) gain, -1, 1);
  }

  /** Returns the same line with other ends. */
  Ramp cutAt(double low, double high) {
    return new Ramp(input, slope, ofFlag, offset, gain, (float) low, (float) high);
  }

  /** Returns the line's value for an input that is not missing. */
  double line(double value) {
    return slope * value + offset;
  }

  /** Returns its result for the inputs in the first row of a matrix. */
  float of(Matrix inputs) {
    float flag = ofFlag == 0 ? 0 : inputs.get(0, input + 1);
    float line = slope * inputs.get(0, input) + ofFlag * flag + offset;
    return gain * Math.max(least, Math.min(line, greatest));
  }

  /** The line that is cut off is middle + reach · hardtanh. */
  float middle() {
    return (least + greatest) / 2;
  }

  float reach() {
    return (greatest - least) / 2;
  }

  /** Sets one column of a layer's weights, and its bias, to give that hardtanh. */
  void writeTo(Layer layer, int unit) {
    layer.weights().values().set(input, unit, slope / reach());
    if (ofFlag != 0) {
      layer.weights().values().set(input + 1, unit, ofFlag / reach());
    }
    layer.bias().values().set(0, unit, (offset - middle()) / reach());
  }
}
