package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Norms;
import dev.lra.numeric.RandomStream;
import java.util.Arrays;
import java.util.function.Function;

/** Standardises each sample over all of its own values. */
final class LayerNorm extends Norm {
  LayerNorm(String prefix, Extent extent) {
    super(prefix, extent);
    require(
        extent.size() >= 2,
        "a layer norm would turn its one value into a constant; use more units");
  }

  @Override
  public Pass newPass(Mode mode) {
    return new OfSample();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.layerNorm(x, scale, shift, EPSILON);
  }

  private final class OfSample extends NormPass {
    @Override
    public void forward(Matrix input, RandomStream random, Matrix output) {
      Norms.layerNormalize(input, EPSILON, scale.values(), shift.values(), output);
    }

    @Override
    public void backward(
        Matrix input,
        Matrix output,
        Matrix error,
        Function<Parameter, Direction> directions,
        Matrix out) {
      Norms.layerBackward(input, EPSILON, scale.values(), error, scaleGradient, shiftGradient, out);
      setDirections(directions);
    }

    @Override
    public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
      double[][] output = new double[input.length][extent.size()];
      for (int sample = 0; sample < input.length; sample++) {
        double[] x = input[sample];
        double mean = Arrays.stream(x).sum() / x.length;
        double variance = Arrays.stream(x).map(v -> (v - mean) * (v - mean)).sum() / x.length;
        Arrays.setAll(output[sample], i -> normalized(x[i], mean, variance, i, values));
      }
      return output;
    }
  }
}
