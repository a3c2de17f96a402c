package dev.lra.network;

import dev.lra.numeric.Blocks;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/** Equation 7. The first unit wins a tie. */
record Lwta(int blockSize) implements Gate {
  @Override
  public String name() {
    return blockSize == DEFAULT_BLOCK ? "lwta" : "lwta:" + blockSize;
  }

  @Override
  public void apply(Matrix z, RandomStream random, Matrix out) {
    Blocks.keepAtLargest(z, blockSize, z, out);
  }

  @Override
  public boolean isDifferentiable() {
    return true;
  }

  @Override
  public void backward(Matrix z, Matrix out, Matrix error) {
    Blocks.keepAtLargest(z, blockSize, error, error);
  }

  @Override
  public double[] inFloat64(double[] z) {
    double[] out = new double[z.length];
    for (int block = 0; block < z.length; block += blockSize) {
      int winner = block;
      for (int i = block; i < block + blockSize; i++) {
        winner = z[i] > z[winner] ? i : winner;
      }
      out[winner] = z[winner];
    }
    return out;
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    return operations.keepLargest(x, blockSize);
  }
}
