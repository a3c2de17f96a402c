package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.Arrays;
import java.util.function.Function;

/** Every unit reads every input. */
record Dense(Extent output, Parameter weights, Parameter bias) implements Connection {
  static final LayerKind KIND =
      (prefix, input, width) -> new Transforms(input).then(new Dense(prefix, input, width));

  Dense(String prefix, Extent input, int width) {
    this(
        Extent.flat(width).withSteps(input.steps()),
        Parameter.matrix(prefix + "weight", input.size(), width),
        Parameter.vector(prefix + "bias", width));
  }

  @Override
  public void forward(Matrix input, Matrix out) {
    Products.affine(input, weights.values(), bias.values(), out);
  }

  @Override
  public void backward(Matrix error, Matrix out) {
    Products.multiplyTransposedRight(error, weights.values(), out);
  }

  @Override
  public void backwardThrough(Matrix feedback, Matrix error, Matrix out) {
    Products.multiply(error, feedback, out);
  }

  @Override
  public void weightGradient(Matrix input, Matrix error, Direction direction) {
    direction.setProduct(input, error);
  }

  @Override
  public void biasGradient(Matrix error, Direction direction) {
    direction.setColumnSums(error);
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.dense(x, weights, bias);
  }

  @Override
  public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
    return Arrays.stream(input)
        .map(x -> affine(x, values.apply(weights), values.apply(bias)[0]))
        .toArray(double[][]::new);
  }

  /** Returns x·W + b in float64. */
  static double[] affine(double[] x, double[][] weights, double[] bias) {
    double[] sum = bias.clone();
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < sum.length; j++) {
        sum[j] += x[i] * weights[i][j];
      }
    }
    return sum;
  }
}
