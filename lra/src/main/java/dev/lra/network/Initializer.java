package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;

/** Draws the starting weights of a layer. Biases always start at zero. */
@FunctionalInterface
@SuppressWarnings("ClassInitializationDeadlock") // The constants' class is only reached from here.
public interface Initializer {
  /** All zeros, from which backprop cannot start. */
  Initializer ZERO = new NamedInitializer("zero", (random, weights) -> weights.fill(0));

  /** Uniform within ±1 / √inputs (Equation 5). */
  Initializer UNIFORM_FAN_IN =
      new NamedInitializer(
          "uniform-fan-in", (random, weights) -> uniform(1.0 / weights.rows(), random, weights));

  /** Uniform within ±√(6 / (inputs + outputs)) (Glorot and Bengio 2010). */
  Initializer GLOROT =
      new NamedInitializer(
          "glorot",
          (random, weights) ->
              uniform(6.0 / (weights.rows() + weights.columns()), random, weights));

  /** A random matrix with orthonormal rows or columns, whichever are fewer. */
  Initializer ORTHOGONAL = new NamedInitializer("orthogonal", Orthogonal::fill);

  /** Fills {@code weights}, which is inputs × outputs. A filter's inputs are its patch. */
  void fill(RandomStream random, Matrix weights);

  /** Returns normal weights with mean 0 and this standard deviation. */
  static Initializer normal(float deviation) {
    require(
        deviation >= 0 && Float.isFinite(deviation),
        "A standard deviation cannot be %s",
        deviation);
    return new NamedInitializer(
        "normal:" + Names.text(deviation),
        (random, weights) -> random.fillNormal(deviation, weights));
  }

  /**
   * Returns {@code zero}, {@code normal:STD}, {@code uniform-fan-in}, {@code glorot} or {@code
   * orthogonal}, or throws {@link IllegalArgumentException}.
   */
  static Initializer named(String name) {
    if (name.startsWith("normal:")) {
      return normal(Names.number(name));
    }
    return switch (name) {
      case "zero" -> ZERO;
      case "uniform-fan-in" -> UNIFORM_FAN_IN;
      case "glorot" -> GLOROT;
      case "orthogonal" -> ORTHOGONAL;
      default ->
          throw new BadInputException(
              "There is no initialisation '"
                  + name
                  + "': choose from zero, normal:STD, uniform-fan-in, glorot, orthogonal");
    };
  }

  private static void uniform(double squareOfBound, RandomStream random, Matrix weights) {
    float bound = (float) Math.sqrt(squareOfBound);
    random.fillUniform(-bound, bound, weights);
  }
}
