package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.Arrays;
import java.util.function.Function;

/** Units between two products of one body, which have no target of their own. */
record InnerUnits(Extent output, Activation f) implements Transform, Pass {
  @Override
  public Pass newPass(Mode mode) {
    return this;
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return f.describe(operations, x);
  }

  @Override
  public void forward(Matrix input, RandomStream random, Matrix output) {
    f.apply(input, output);
  }

  @Override
  public void backward(
      Matrix input,
      Matrix output,
      Matrix error,
      Function<Parameter, Direction> directions,
      Matrix out) {
    out.copyFrom(error);
    f.multiplyBySlope(input, output, out);
  }

  @Override
  public boolean goesBackInPlace() {
    return true;
  }

  @Override
  public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
    return Arrays.stream(input).map(f::inFloat64).toArray(double[][]::new);
  }
}
