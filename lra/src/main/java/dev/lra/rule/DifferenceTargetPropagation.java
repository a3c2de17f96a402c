package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.List;

/**
 * Difference target propagation (Lee et al. 2015). Targets travel down through learned inverses of
 * the layers, and each hidden layer descends the batch's mean of ‖z − y‖². Targets are for z, so
 * with a random gate they are for the probabilities.
 */
public final class DifferenceTargetPropagation implements LearningRule {
  private final Network network;
  private final DtpSettings settings;
  private final Inverses inverses;
  private final List<Matrix> targets;
  private final List<Matrix> deltas;

  /** Makes the rule, drawing the inverses from {@code seed}. */
  public DifferenceTargetPropagation(Network network, DtpSettings settings, long seed) {
    Checks.plain("dtp", network);
    this.network = network;
    this.settings = settings;
    this.inverses = new Inverses(network, settings.inverseInitializer(), seed);
    this.targets = PerLayer.buffers(network);
    this.deltas = PerLayer.buffers(network);
  }

  /** Goes through the data once for the inverses, before the layers have their turn. */
  @Override
  public void startEpoch(Epoch epoch) {
    inverses.setNoise(
        settings.noise() / (1 + settings.noiseDecay() * epoch.number()), epoch.random());
    epoch.extraPass().accept(inverses, settings.inverseRate());
  }

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    Checks.passOf(network, activity);
    int top = deltas.size() - 1;
    activity.outputError(labels, deltas.get(top));
    update.of(activity.top().layer()).setMean(activity.top().input(), deltas.get(top));

    for (int i = top - 1; i >= 0; i--) {
      LayerActivity layer = activity.layer(i);
      LayerActivity above = activity.layer(i + 1);
      Matrix z = layer.postActivation();
      Matrix target = targets.get(i).resize(z.rows());
      if (i == top - 1) {
        // y = z − η̂ · ∂loss/∂z
        Products.multiplyTransposedRight(deltas.get(top), above.layer().weights().values(), target);
        Gate gate = layer.layer().gate();
        if (gate.isDifferentiable()) {
          gate.backward(z, layer.output(), target);
        }
        Elementwise.addScaled(z, -settings.targetStep() / z.rows(), target, target);
      } else {
        // y = z + inverse(y above) − inverse(z above)
        target.copyFrom(inverses.apply(above.layer(), targets.get(i + 1)));
        Elementwise.subtract(target, inverses.apply(above.layer(), above.postActivation()), target);
        Elementwise.add(z, target, target);
      }
      update.trace().record(Trace.Quantity.TARGET, i, target);

      // δ = 2(z − y) ⊗ f′(h)
      Matrix delta = deltas.get(i).resize(z.rows());
      Elementwise.subtract(z, target, delta);
      layer.multiplyBySlope(delta);
      update.of(layer.layer()).setMean(layer.input(), delta).scale(2);
    }
  }

  @Override
  public List<Parameter> state() {
    return inverses.state();
  }
}
