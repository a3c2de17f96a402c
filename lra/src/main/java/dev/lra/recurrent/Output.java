package dev.lra.recurrent;

import dev.lra.network.Head;

/**
 * The output units and their loss. For both kinds, the loss's gradient for h² is z² − y², so that
 * no rule has to tell them apart.
 */
public enum Output {
  /** z² = h², with half the squared error, as in Appendix B. For a series. */
  LINEAR(Head.LINEAR),

  /** z² = softmax(h²), with cross-entropy in nats. For a text. */
  SOFTMAX(Head.SOFTMAX);

  final Head head;

  Output(Head head) {
    this.head = head;
  }
}
