package dev.lra.rule;

import dev.lra.network.Connection;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.HashMap;
import java.util.Map;

/** Wᵀ, for the weights as they are now. */
final class TransposedWeights implements Route {
  private final Map<Parameter, Matrix> buffers = new HashMap<>();

  @Override
  public Matrix feedbackFor(Parameter weights) {
    Matrix transposed = buffers.computeIfAbsent(weights, key -> key.newTransposed("").values());
    Products.transpose(weights.values(), transposed);
    return transposed;
  }

  /** One product can read W as it lies, so it needs no copy. */
  @Override
  public void carry(Connection product, Matrix error, Matrix out) {
    product.backward(error, out);
  }

  @Override
  public Matrix standIn(Connection product, Matrix input, Matrix output, Matrix buffer) {
    return output;
  }
}
