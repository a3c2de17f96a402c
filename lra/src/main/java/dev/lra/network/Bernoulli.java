package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/** Equations 9–11. */
record Bernoulli() implements Gate {
  @Override
  public String name() {
    return "bernoulli";
  }

  @Override
  public void apply(Matrix z, RandomStream random, Matrix out) {
    random.fillBernoulli(z, out);
  }

  @Override
  public boolean isRandom() {
    return true;
  }
}
