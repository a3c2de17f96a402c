package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.function.BiConsumer;

/** A gate that is a fixed function with no useful derivative. */
record DiscreteGate(String name, BiConsumer<Matrix, Matrix> function) implements Gate {
  @Override
  public void apply(Matrix z, RandomStream random, Matrix out) {
    function.accept(z, out);
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    if (equals(STEP)) {
      return operations.step(x);
    }
    return equals(SIGN) ? operations.sign(x) : Gate.super.describe(operations, x);
  }
}
