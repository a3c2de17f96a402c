package dev.lra.rule;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Activation;
import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import java.util.List;

/**
 * REINFORCE (Williams 1992) for Bernoulli units: an unbiased but noisy estimate of the gradient,
 * from nothing but each unit's sample s, its probability p and the loss L that followed.
 */
public final class Reinforce extends BackwardRule {
  private final Matrix losses = new Matrix(0, 1);
  private final List<LossBaseline> baselines;

  private Reinforce(Network network, List<LossBaseline> baselines) {
    super(network, Route.ofWeights());
    Checks.plain(baselines.isEmpty() ? "reinforce" : "reinforce-baseline", network);
    require(
        network.isStochastic()
            && network.hiddenLayers().stream()
                .allMatch(layer -> isBernoulli(layer) || layer.gate().isDifferentiable()),
        "REINFORCE needs random units: use the activation sigmoid with the gate bernoulli, or the rule lra-fdbk");
    this.baselines = baselines;
  }

  /** Returns the estimator (s − p)·L. */
  public static Reinforce plain(Network network) {
    return new Reinforce(network, List.of());
  }

  /** Returns (s − p)·(L − L̄), with the L̄ of least variance for each unit (Bengio et al. 2013). */
  public static Reinforce withBaseline(Network network) {
    return new Reinforce(network, network.hiddenLayers().stream().map(LossBaseline::new).toList());
  }

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    activity.losses(labels, losses);
    super.computeUpdate(activity, labels, update);
  }

  @Override
  protected void passDown(Layer layer, Matrix delta, LayerActivity below, Matrix deltaBelow) {
    if (!isBernoulli(below.layer())) {
      // Between random layers, the chain rule holds as ever.
      super.passDown(layer, delta, below, deltaBelow);
      return;
    }
    // s − p is the gradient of log P(s) for h.
    Elementwise.subtract(below.output(), below.postActivation(), deltaBelow);
    if (baselines.isEmpty()) {
      Elementwise.scaleRows(deltaBelow, losses, deltaBelow);
    } else {
      baselines.get(below.layer().index()).multiplyByExcessLoss(deltaBelow, losses);
    }
  }

  @Override
  public List<Parameter> state() {
    return baselines.stream().flatMap(baseline -> baseline.state().stream()).toList();
  }

  private static boolean isBernoulli(Layer layer) {
    return layer.gate().equals(Gate.BERNOULLI) && layer.activation().equals(Activation.SIGMOID);
  }
}
