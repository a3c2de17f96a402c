package dev.lra.network;

import dev.lra.numeric.Blocks;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.Arrays;

/**
 * Winner-take-all among neighbouring units (Equation 7), where the first unit wins a tie. Its soft
 * form gives each block's softmax (Equation 8).
 */
record Competition(int blockSize, boolean soft) implements Gate {
  @Override
  public String name() {
    return (soft ? "soft-lwta" : "lwta") + (blockSize == DEFAULT_BLOCK ? "" : ":" + blockSize);
  }

  @Override
  public void apply(Matrix z, RandomStream random, Matrix out) {
    if (soft) {
      Blocks.softmax(z, blockSize, out);
    } else {
      Blocks.keepAtLargest(z, blockSize, z, out);
    }
  }

  @Override
  public boolean isDifferentiable() {
    return true;
  }

  @Override
  public void backward(Matrix z, Matrix out, Matrix error) {
    if (soft) {
      Blocks.multiplyBySoftmaxJacobian(out, blockSize, error);
    } else {
      Blocks.keepAtLargest(z, blockSize, error, error);
    }
  }

  @Override
  public double[] inFloat64(double[] z) {
    double[] out = new double[z.length];
    for (int first = 0; first < z.length; first += blockSize) {
      double[] block = Arrays.copyOfRange(z, first, first + blockSize);
      if (soft) {
        System.arraycopy(Head.SOFTMAX.activation().inFloat64(block), 0, out, first, blockSize);
      } else {
        int winner = 0;
        for (int i = 1; i < blockSize; i++) {
          winner = block[i] > block[winner] ? i : winner;
        }
        out[first + winner] = block[winner];
      }
    }
    return out;
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    return soft ? operations.softmax(x, blockSize) : operations.keepLargest(x, blockSize);
  }
}
