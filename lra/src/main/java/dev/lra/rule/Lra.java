package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Initializer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import java.util.List;
import java.util.function.Function;

/**
 * Local Representation Alignment: Algorithm 1, and with a gate in the network Algorithm 2.
 *
 * <p>From the top down, each layer is updated towards its target, and then finds a target for the
 * layer below: a z that would have brought this layer nearer to its own. The two variants differ
 * only in the direction in which they look for it. docs/guide.md explains every symbol.
 *
 * <p>The paper writes the algorithm for one sample. For a batch, the updates are summed and each
 * Normalize acts on the matrix of the whole batch. With a mean in place of the sum, a deep sigmoid
 * network does not leave zero weights. Over sequences, as in Equation 16, the updates are summed
 * over the steps and averaged over the batch, and then limited.
 */
public final class Lra implements LearningRule {
  private final LraSettings settings;
  private final Route route;
  private final Subgraph subgraph;
  private final Function<Subgraph, Matrix> displacementOf;
  private final Normalizer normalizer;
  private final boolean takesMean;

  /** c₁, unless that has to wait for the mean. */
  private final float limitOfSum;

  private Lra(
      Network network,
      LraSettings settings,
      Route route,
      Function<Subgraph, Matrix> displacementOf) {
    this.settings = settings;
    this.route = route;
    this.subgraph = new Subgraph(network, settings, route);
    this.displacementOf = displacementOf;
    this.normalizer = new Normalizer(network, settings);
    this.takesMean = network.hasSteps();
    this.limitOfSum = takesMean ? Float.POSITIVE_INFINITY : settings.c1();
  }

  /** Returns LRA-diff, whose displacement is the local loss's gradient, Wᵀδ ⊗ f′(h̄). */
  public static Lra diff(Network network, LraSettings settings) {
    Checks.differentiable("lra-diff", network);
    return new Lra(network, settings, Route.ofWeights(), Subgraph::gradientForPreActivationBelow);
  }

  /** Returns LRA-fdbk, whose displacement is Eδ. A random E is drawn from {@code seed}. */
  public static Lra fdbk(Network network, LraSettings settings, long seed) {
    Initializer normal = Initializer.normal(settings.feedbackDeviation());
    return fdbk(network, settings, settings.feedback().route(network, normal, seed));
  }

  /** Returns LRA-fdbk with a route of your own in the place of E. */
  public static Lra fdbk(Network network, LraSettings settings, Route route) {
    return new Lra(network, settings, route, Subgraph::errorBelow);
  }

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    // Start at the top layer, with y ← t
    subgraph.start(activity, labels, update.trace());
    normalizer.start(activity, labels);

    // while L ≥ ε
    while (subgraph.keepSamplesWithLossAtLeast(settings.epsilon())) {
      // ∇W ← Normalize(∂L/∂W, c₁),  ∇b ← Normalize(∂L/∂b, c₁)
      subgraph.setUpdate(update, limitOfSum);
      if (subgraph.isFirst()) {
        break;
      }
      for (int k = 0; k < settings.targetSteps(); k++) {
        // Δh ← Wᵀδ ⊗ f′(h̄) for LRA-diff,  Δh ← Eδ for LRA-fdbk
        Matrix displacement = displacementOf.apply(subgraph);
        // Δh ← Normalize(Δh, c₂)
        normalizer.normalize(displacement, subgraph);
        // h̄ ← h̄ − βΔh and z̄ ← f(h̄) below; this layer's δ follows from them
        subgraph.displaceBelow(settings.beta(), displacement);
      }
      // y below ← z̄, and go on to that layer
      subgraph.descend();
    }
    route.learn(update);
    if (takesMean) {
      update.scale(1f / activity.samples()).clip(settings.c1());
    }
  }

  @Override
  public List<Parameter> state() {
    return route.parameters();
  }
}
