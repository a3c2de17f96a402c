package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;
import java.util.List;

/**
 * A rule that hands an error δ down from layer to layer, starting from p − t, and updates each
 * layer by the batch's mean of inputᵀ·δ. A subclass says only how one δ gives the next.
 */
public abstract class BackwardRule implements LearningRule {
  private final Network network;
  private final List<Matrix> deltas;

  /** Makes the buffers for {@code network}. */
  protected BackwardRule(Network network) {
    this.network = network;
    this.deltas = PerLayer.buffers(network);
  }

  /**
   * Sets {@code deltaBelow}, which has the right shape, to the error at the h of the layer below.
   *
   * @param layer a layer above the first
   * @param delta the error at the h of {@code layer}
   * @param below what the layer below did in the forward pass
   */
  protected abstract void passDown(
      Layer layer, Matrix delta, LayerActivity below, Matrix deltaBelow);

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    Checks.passOf(network, activity);
    activity.outputError(labels, outputError());
    for (int i = deltas.size() - 1; i >= 0; i--) {
      Layer layer = activity.layer(i).layer();
      update.of(layer).setMean(activity.layer(i).input(), deltas.get(i));
      if (i > 0) {
        passDown(
            layer, deltas.get(i), activity.layer(i - 1), deltas.get(i - 1).resize(labels.rows()));
      }
    }
  }

  /** Returns p − t of the batch in hand. */
  protected final Matrix outputError() {
    return deltas.get(deltas.size() - 1);
  }
}
