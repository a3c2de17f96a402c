package dev.lra.fit;

import dev.lra.model.Readout;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * How the outputs of a network and of its {@link Line} make the model's. Each array has an entry
 * for each output.
 *
 * @param ofNetwork what the network's output is multiplied by
 * @param ofLine the same for the line
 * @param shifts what is added
 */
@SuppressWarnings("ArrayRecordComponent") // Blends are not compared.
record Blend(float[] ofNetwork, float[] ofLine, float[] shifts) {
  /** Returns a blend that treats all outputs alike, and adds nothing. */
  static Blend of(int outputs, double ofNetwork, double ofLine) {
    Blend blend = new Blend(new float[outputs], new float[outputs], new float[outputs]);
    Arrays.fill(blend.ofNetwork, (float) ofNetwork);
    Arrays.fill(blend.ofLine, (float) ofLine);
    return blend;
  }

  /**
   * Returns the weighted means of the two that have the least squared error. A logarithm is raised
   * by half of that error, which turns the median of a log-normal target into its mean.
   */
  static Blend ofNumbers(Matrix network, Matrix line, Matrix truth, List<Readout> readouts) {
    Blend blend = of(truth.columns(), 1, 0);
    for (int i = 0; i < truth.columns(); i++) {
      double along = 0;
      double apart = 0;
      for (int row = 0; row < truth.rows(); row++) {
        double gap = line.get(row, i) - network.get(row, i);
        along += gap * (truth.get(row, i) - network.get(row, i));
        apart += gap * gap;
      }
      blend.ofLine[i] = apart > 0 ? (float) Math.max(0, Math.min(along / apart, 1)) : 0;
      blend.ofNetwork[i] = 1 - blend.ofLine[i];
    }
    Matrix said = blend.mix(network, line);
    Elementwise.subtract(said, truth, said);
    for (int i = 0; i < truth.columns(); i++) {
      if (readouts.get(i).kind() == Readout.Kind.LOG) {
        double[] misses = Scale.column(said, i);
        blend.shifts[i] =
            (float) (DoubleStream.of(misses).map(x -> x * x).sum() / misses.length / 2);
      }
    }
    return blend;
  }

  /** Returns the model's outputs. */
  Matrix mix(Matrix network, Matrix line) {
    Matrix mixed = new Matrix(network.rows(), network.columns());
    for (int row = 0; row < mixed.rows(); row++) {
      for (int i = 0; i < mixed.columns(); i++) {
        mixed.set(
            row, i, ofNetwork[i] * network.get(row, i) + ofLine[i] * line.get(row, i) + shifts[i]);
      }
    }
    return mixed;
  }
}
