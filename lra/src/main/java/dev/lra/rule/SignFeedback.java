package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.List;

/** E = sign(Wᵀ) / √fan-in, for the weights as they are now. */
final class SignFeedback implements Route {
  private final List<Matrix> signs;

  SignFeedback(Network network) {
    signs =
        network.layers().stream()
            .skip(1)
            .map(layer -> layer.weights().newTransposed("signs").values())
            .toList();
  }

  @Override
  public void carry(Layer layer, Matrix error, Matrix out) {
    Matrix feedback = signs.get(layer.index() - 1);
    Products.transpose(layer.weights().values(), feedback);
    Elementwise.sign(feedback, feedback);
    Elementwise.scale(feedback, (float) (1 / Math.sqrt(feedback.columns())), feedback);
    layer.connection().backwardThrough(feedback, error, out);
  }
}
