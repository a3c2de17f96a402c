package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.List;
import java.util.function.Function;

/** What the norms share: they standardise, then scale and shift each channel by learned amounts. */
abstract class Norm implements Transform {
  /** Added to the variance, as in PyTorch. */
  static final float EPSILON = 1e-5f;

  final Extent extent;
  final Parameter scale;
  final Parameter shift;

  Norm(String prefix, Extent extent) {
    this.extent = extent;
    this.scale = Parameter.vector(prefix + "norm.weight", extent.channels());
    this.shift = Parameter.vector(prefix + "norm.bias", extent.channels());
  }

  @Override
  public Extent output() {
    return extent;
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(scale, shift);
  }

  @Override
  public void initialize(RandomStream random) {
    scale.values().fill(1);
    shift.values().fill(0);
  }

  /** A pass, with a place for the gradients that its way back finds. */
  abstract class NormPass implements Pass {
    final Matrix scaleGradient = new Matrix(1, extent.channels());
    final Matrix shiftGradient = new Matrix(1, extent.channels());

    @Override
    public boolean goesBackInPlace() {
      return true;
    }

    void setDirections(Function<Parameter, Direction> directions) {
      directions.apply(scale).set(scaleGradient);
      directions.apply(shift).set(shiftGradient);
    }

    /** Returns one value of the output in float64. */
    double normalized(
        double x, double mean, double variance, int index, Function<Parameter, double[][]> values) {
      int channel = index % extent.channels();
      return (x - mean) / Math.sqrt(variance + EPSILON) * values.apply(scale)[0][channel]
          + values.apply(shift)[0][channel];
    }
  }
}
