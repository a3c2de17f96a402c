package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;
import java.util.List;

/**
 * Predictive coding (Whittington and Bogacz 2017), from which LRA descends.
 *
 * <p>Each hidden layer has a value x in the place of its h, and a prediction μ of that value from
 * the layer below. The energy F is the network's loss plus ½‖μ − x‖² for each hidden layer.
 * Inference moves all values down the gradient of F, and then each layer learns from its own error.
 * A step of inference costs about two passes, and moves the error down one layer.
 *
 * <p>The paper's error ε is −δ here, and all its variances are 1. Its top layer is linear; under a
 * softmax the top's share of F is the cross-entropy. Updates are means over the batch.
 */
public final class PredictiveCoding implements LearningRule {
  /** What the predictions do during inference. */
  public enum Predictions {
    /** They follow the values below them, as in the paper. */
    MOVING,
    /**
     * They stay those of the forward pass, and so do the slopes (Millidge, Tschantz and Buckley
     * 2020). The update then converges to backprop's.
     */
    FIXED
  }

  private final Network network;
  private final int steps;
  private final float stepSize;
  private final Predictions predictions;
  private final List<ValueNodes> layers;
  private final Way way;
  private final boolean hasProjections;

  /**
   * Makes the rule for a network that is not recurrent, and whose gates have derivatives.
   *
   * @param steps the steps of inference. Each takes the output's error one layer further down.
   * @param stepSize γ, the size of each
   */
  public PredictiveCoding(Network network, int steps, float stepSize, Predictions predictions) {
    Checks.differentiable("pc", network);
    Checks.everyLayer(
        network,
        Layer::canReplay,
        "The rule pc does not train recurrent layers, such as %s: use lra-fdbk");
    Checks.positive("The number of inference steps", steps);
    Checks.positive("The size of an inference step", stepSize);
    this.network = network;
    this.steps = steps;
    this.stepSize = stepSize;
    this.predictions = predictions;
    this.layers = network.layers().stream().map(layer -> new ValueNodes(network, layer)).toList();
    this.way = new Way(network, Route.ofWeights());
    this.hasProjections =
        network.layers().stream().anyMatch(layer -> !network.pathOf(layer).isEmpty());
  }

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    Checks.passOf(network, activity);
    int top = layers.size() - 1;

    // x ← h,  μ ← h,  δ ← 0;  at the top, δ ← z − t
    for (int i = 0; i <= top; i++) {
      layers.get(i).start(activity.layer(i));
    }
    layers.get(top).compareWith(labels);

    for (int step = 0; step < steps; step++) {
      // −∂F/∂x = δ − Wᵀ·δ above ⊗ f′(x), for all layers from the same errors
      for (int i = top - 1; i >= 0; i--) {
        layers.get(i).findDescent(layers.get(i + 1), way);
      }
      // x ← x − γ·∂F/∂x,  δ ← μ − x
      for (int i = 0; i < top; i++) {
        layers.get(i).move(stepSize);
      }
      if (predictions == Predictions.MOVING) {
        // μ ← W·f(x below) + b,  δ ← μ − x
        for (int i = 1; i <= top; i++) {
          layers.get(i).predictFrom(layers);
        }
        layers.get(top).compareWith(labels);
      }
    }

    // ∇W = ∂F/∂W = δ·f(x below)ᵀ
    for (int i = top; i >= 0; i--) {
      if (i < top && hasProjections) {
        // A projection learns from the errors of the layers that read it.
        layers.get(i).findDescent(layers.get(i + 1), way);
      }
      layers.get(i).setUpdate(update, way);
    }
    update.scale(1f / activity.samples());
  }
}
