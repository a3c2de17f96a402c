package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.BadInputException;
import java.util.Collections;
import java.util.List;

/**
 * The units of one hidden layer.
 *
 * @param width how many there are
 * @param activation the paper's f
 * @param gate the paper's g
 */
public record Units(int width, Activation activation, Gate gate) {
  /** Checks that the three go together. */
  public Units {
    int block = gate.blockSize();
    require(width >= 1, "A layer needs at least one unit, not %s", width);
    require(block >= 1, "A block needs at least one unit, not %s", block);
    require(
        width % block == 0,
        "The gate %s works on blocks of %s, which do not divide a width of %s: use a width of %s or another block size",
        gate.name(),
        block,
        width,
        ((long) width / block + 1) * block);
    if (gate.equals(Gate.BERNOULLI) && isKnownToLeaveZeroToOne(activation)) {
      throw BadInputException.of(
          "The gate bernoulli needs probabilities, which %s does not give: use the activation sigmoid",
          activation.name());
    }
    require(
        !activation.name().contains(",") && !gate.name().contains(","),
        "The name of an activation or a gate cannot hold a comma");
  }

  /** Makes units without a gate. */
  public Units(int width, Activation activation) {
    this(width, activation, Gate.NONE);
  }

  /** Returns {@code layers} hidden layers of these units. */
  public List<Units> times(int layers) {
    return Collections.nCopies(layers, this);
  }

  private static boolean isKnownToLeaveZeroToOne(Activation activation) {
    return activation instanceof CurveActivation && !activation.equals(Activation.SIGMOID);
  }
}
