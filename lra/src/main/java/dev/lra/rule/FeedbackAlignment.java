package dev.lra.rule;

import dev.lra.network.Network;

/** Feedback alignment (Lillicrap et al. 2016): backprop with a matrix E in place of Wᵀ. */
public final class FeedbackAlignment extends BackwardRule {
  /** Makes the rule with a fixed E, uniform within ±1 / √fan-in, as Nøkland (2016) draws it. */
  public FeedbackAlignment(Network network, long seed) {
    this(network, FeedbackKind.FIXED, seed);
  }

  /** Makes the rule with any kind of E. The other two are Kolen–Pollack and sign-symmetry. */
  public FeedbackAlignment(Network network, FeedbackKind kind, long seed) {
    super(network, kind.route(network, Feedback.UNIFORM_BY_WIDTH_BELOW, seed));
    Checks.differentiable("fa", network);
  }
}
