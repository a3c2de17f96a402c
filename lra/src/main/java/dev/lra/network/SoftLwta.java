package dev.lra.network;

import dev.lra.numeric.Blocks;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.Arrays;

/** Equation 8. */
record SoftLwta(int blockSize) implements Gate {
  @Override
  public String name() {
    return blockSize == DEFAULT_BLOCK ? "soft-lwta" : "soft-lwta:" + blockSize;
  }

  @Override
  public void apply(Matrix z, RandomStream random, Matrix out) {
    Blocks.softmax(z, blockSize, out);
  }

  @Override
  public boolean isDifferentiable() {
    return true;
  }

  @Override
  public void backward(Matrix z, Matrix out, Matrix error) {
    Blocks.multiplyBySoftmaxJacobian(out, blockSize, error);
  }

  @Override
  public double[] inFloat64(double[] z) {
    double[] out = new double[z.length];
    for (int block = 0; block < z.length; block += blockSize) {
      double largest = Arrays.stream(z, block, block + blockSize).max().orElseThrow();
      double sum = 0;
      for (int i = block; i < block + blockSize; i++) {
        out[i] = StrictMath.exp(z[i] - largest);
        sum += out[i];
      }
      for (int i = block; i < block + blockSize; i++) {
        out[i] /= sum;
      }
    }
    return out;
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    return operations.softmax(x, blockSize);
  }
}
