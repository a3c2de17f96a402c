package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;

/** Every unit reads every input. */
record Dense(Extent output, Parameter weights, Parameter bias) implements Connection {
  Dense(TensorNames names, int inputs, int width) {
    this(
        Extent.flat(width),
        Parameter.matrix(names.weights(), inputs, width),
        Parameter.vector(names.bias(), width));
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
  public double[] inFloat64(double[] input, double[][] weights, double[] bias) {
    double[] sum = bias.clone();
    for (int i = 0; i < input.length; i++) {
      for (int j = 0; j < sum.length; j++) {
        sum[j] += input[i] * weights[i][j];
      }
    }
    return sum;
  }
}
