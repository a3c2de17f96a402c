package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import java.util.List;

/**
 * A rule that hands an error δ down from layer to layer, starting from p − t, and updates each
 * layer by the batch's mean of inputᵀ·δ. A subclass gives a {@link Route}, and may change the way
 * through g and f. It then trains any network.
 */
public abstract class BackwardRule implements LearningRule {
  private final Network network;
  private final Route route;
  private final WayDown way;
  private final List<Matrix> deltas;

  /** Makes the buffers for a rule that sends its errors through the weights by {@code route}. */
  protected BackwardRule(Network network, Route route) {
    this.network = network;
    this.route = route;
    this.way = new WayDown(network, route);
    this.deltas = PerLayer.buffers(network);
  }

  /**
   * Makes the buffers for a rule that overrides {@link #passDown} with a product of its own. Such a
   * rule knows nothing of pools or skips, so this refuses a network that is not plain.
   */
  protected BackwardRule(Network network) {
    this(network, Route.WEIGHTS);
    Checks.plain(getClass().getSimpleName(), network);
  }

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    Checks.passOf(network, activity);
    int samples = labels.rows();
    activity.outputError(labels, outputError());
    for (int i = deltas.size() - 1; i >= 0; i--) {
      LayerActivity done = activity.layer(i);
      update.trace().record(Trace.Quantity.DELTA, i, deltas.get(i));
      Matrix error =
          update.of(done.layer()).setSum(done.input(), done.body(), deltas.get(i), samples);
      update.of(done.layer()).scale(1f / samples);
      if (i > 0) {
        passDown(done.layer(), error, activity.layer(i - 1), deltas.get(i - 1).resize(samples));
      }
    }
    route.learn(update);
  }

  @Override
  public List<Parameter> state() {
    return route.parameters();
  }

  /**
   * Sets {@code deltaBelow}, which has the right shape, to the error at the h of the layer below.
   *
   * @param layer a layer above the first
   * @param delta the error at the product of {@code layer}, which in a plain layer is its h
   * @param below what the layer below did in the forward pass
   */
  protected void passDown(Layer layer, Matrix delta, LayerActivity below, Matrix deltaBelow) {
    // δ below = Wᵀδ ⊗ f′(h below), with the route for Wᵀ
    way.carry(layer, delta, below.tail(), deltaBelow);
    way.sendRound(below.layer(), deltaBelow);
    passThroughUnits(below, deltaBelow);
  }

  /** Turns {@code error}, which is at a layer's g(z), into the error at its h. */
  protected void passThroughUnits(LayerActivity units, Matrix error) {
    units.backward(error);
  }

  /** Returns p − t of the batch in hand. */
  protected final Matrix outputError() {
    return deltas.get(deltas.size() - 1);
  }
}
