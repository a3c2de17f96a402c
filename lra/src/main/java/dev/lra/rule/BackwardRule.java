package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import java.util.List;

/**
 * A rule that hands an error δ down from layer to layer, starting from z − t, and updates each
 * layer by the batch's mean of inputᵀ·δ. A subclass gives a {@link Route}, and may change the way
 * through g and f. It then trains any network.
 */
public abstract class BackwardRule implements LearningRule {
  final Way way;
  private final Network network;
  private final Route route;
  private final Layer top;

  /** Makes the buffers for a rule that sends its errors through the weights by {@code route}. */
  protected BackwardRule(Network network, Route route) {
    this.network = network;
    this.route = route;
    this.way = new Way(network, route);
    this.top = network.layers().get(network.hiddenLayers().size());
  }

  /**
   * Makes the buffers for a rule that overrides {@link #passDown} with a product of its own. Such a
   * rule knows nothing of pools or skips, so this refuses a network that is not plain.
   */
  protected BackwardRule(Network network) {
    this(network, Route.ofWeights());
    Checks.plain(getClass().getSimpleName(), network, "give BackwardRule a Route, or use lra-fdbk");
  }

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    Checks.passOf(network, activity);
    activity.outputError(labels, outputError());
    for (int i = top.index(); i >= 0; i--) {
      LayerActivity done = activity.layer(i);
      Matrix error = setUpdate(done, update);
      update.of(done.layer()).comesFrom(done.steps().total()).scale(1f / activity.samples());
      if (i > 0) {
        LayerActivity below = activity.layer(i - 1);
        passDown(done.layer(), error, below, way.errorsOf(below, below.at(0).gated().rows()));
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
    // Any earlier stage must first add the error from the one after it.
    int last = below.stages() - 1;
    passThroughUnits(below.at(last), way.errorAt(below.layer(), last));
  }

  /** Turns {@code error}, which is at a layer's g(z), into the error at its h. */
  protected void passThroughUnits(LayerActivity units, Matrix error) {
    units.backward(error);
  }

  /** Returns z − t of the batch in hand. */
  protected final Matrix outputError() {
    return way.errorAt(top, 0);
  }

  /** Sets a layer's update from the δ of its last stage, and returns the error to pass down. */
  private Matrix setUpdate(LayerActivity done, Update update) {
    Layer layer = done.layer();
    for (int stage = done.stages() - 1; ; stage--) {
      Matrix delta = way.errorAt(layer, stage);
      update.trace().recordAt(Trace.Quantity.DELTA, layer.index(), stage, delta);
      Matrix error = way.setUpdate(done, stage, done.input(), delta, update.of(layer));
      if (stage == 0) {
        return error;
      }
      // δ_{t−1} = (Uᵀ·e_{t−1} + Vᵀ·δ_t) ⊗ f′(h_{t−1})
      passThroughUnits(done.at(stage - 1), way.errorAt(layer, stage - 1));
    }
  }
}
