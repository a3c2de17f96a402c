package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Distance;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Softmax;
import java.util.Locale;

/**
 * How the top layer answers, and the loss of that answer. Under both heads the loss's gradient for
 * h is z − t, so no rule has to tell them apart.
 */
public enum Head {
  /** z = softmax(h), with the cross-entropy in nats. For classes. */
  SOFTMAX,

  /** z = h, with half the squared error. For one or several numbers. */
  LINEAR;

  /** Returns the function that turns the top layer's h into the answer z. */
  public Activation activation() {
    return this == SOFTMAX ? SoftmaxActivation.INSTANCE : Activation.LINEAR;
  }

  /** Sets {@code out}, of one column, to the loss of each sample, given that z is the answer. */
  public void losses(Matrix h, Matrix z, Matrix targets, Matrix out) {
    if (this == SOFTMAX) {
      Softmax.crossEntropy(h, z, targets, out);
    } else {
      Distance.HALF_SQUARED.ofRows(z, targets, out);
    }
  }

  /** Returns {@code softmax} or {@code linear}, as a model stores it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Head named(String name) {
    require(
        name.matches("softmax|linear"),
        "The model's output is '%s', neither linear nor softmax",
        name);
    return valueOf(name.toUpperCase(Locale.ROOT));
  }
}
