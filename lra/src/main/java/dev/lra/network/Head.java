package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Distance;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Softmax;
import java.util.Arrays;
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

  private static final Activation OF_CLASSES = new SoftmaxActivation();

  /** Returns the function that turns the top layer's h into the answer z. */
  public Activation activation() {
    return this == SOFTMAX ? OF_CLASSES : Activation.LINEAR;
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

  private record SoftmaxActivation() implements Activation {
    @Override
    public String name() {
      return "softmax";
    }

    @Override
    public void apply(Matrix h, Matrix z) {
      Softmax.ofRows(h, z);
    }

    @Override
    public void multiplyBySlope(Matrix h, Matrix z, Matrix error) {
      throw new UnsupportedOperationException(
          "Softmax has no slope for each element: the top layer's δ is z − t");
    }

    @Override
    public double[] inFloat64(double[] h) {
      double largest = Arrays.stream(h).max().orElseThrow();
      double[] powers = Arrays.stream(h).map(value -> StrictMath.exp(value - largest)).toArray();
      double sum = Arrays.stream(powers).sum();
      return Arrays.stream(powers).map(power -> power / sum).toArray();
    }
  }
}
