package dev.lra.rule;

import dev.lra.network.Initializer;
import dev.lra.network.Network;

/** What stands in for Wᵀ in LRA-fdbk and in feedback alignment. */
public enum FeedbackKind {
  /** A random E that never changes, as in the paper. */
  FIXED,

  /**
   * A random E that takes every step that its W takes (Kolen and Pollack 1994). Their difference
   * stays as it started, unless weight decay shrinks it.
   */
  LEARNED,

  /** The signs of W, over √fan-in (Liao, Leibo and Poggio 2016). It cannot leave zero weights. */
  SIGN,

  /**
   * As {@link #FIXED}, but a recurrent layer has no E for its V, so that no error goes back in
   * time. This is the rule of Appendix B.
   */
  SAME_STEP,

  /**
   * As {@link #FIXED}, but every fourth E, counted from the top, carries the output error in place
   * of its layer's own. It is for deep networks without skips.
   */
  SHORTCUT;

  /** Makes the route for a network, drawing any E with {@code initializer} from {@code seed}. */
  Route route(Network network, Initializer initializer, long seed) {
    return switch (this) {
      case FIXED -> Feedback.layerwise(network, initializer, seed);
      case LEARNED -> new LearnedFeedback(network, initializer, seed);
      case SIGN -> new SignFeedback();
      case SHORTCUT -> new ShortcutFeedback(network, initializer, seed);
      case SAME_STEP -> Feedback.withinSteps(network, initializer, seed);
    };
  }
}
