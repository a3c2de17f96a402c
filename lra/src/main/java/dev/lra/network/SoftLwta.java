package dev.lra.network;

import dev.lra.numeric.Blocks;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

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
}
