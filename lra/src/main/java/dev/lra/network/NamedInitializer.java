package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/** A built-in initialiser, which prints as the name that {@link Initializer#named} reads. */
record NamedInitializer(String name, Initializer draws) implements Initializer {
  @Override
  public void fill(RandomStream random, Matrix weights) {
    draws.fill(random, weights);
  }

  @Override
  public String toString() {
    return name;
  }
}
