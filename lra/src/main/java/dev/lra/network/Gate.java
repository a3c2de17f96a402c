package dev.lra.network;

import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The paper's g (Equation 6): what a layer does to its z before passing it on. A gate may be
 * discrete or random, because LRA-fdbk sends its targets around it.
 */
// The classes of the constants are not exported and are only ever reached from here.
@SuppressWarnings("ClassInitializationDeadlock")
public interface Gate {
  /** Passes z on as it is. */
  Gate NONE = new SmoothGate("none", Activation.LINEAR);

  /** 1 for z ≥ 0, otherwise 0: the "signum" of Table 2. */
  Gate STEP = new DiscreteGate("step", Elementwise::step);

  /** −1, 0 or 1: the signum of §2.3.2. */
  Gate SIGN = new DiscreteGate("sign", Elementwise::sign);

  /** 1 with probability z, otherwise 0 (Equations 9–11). */
  Gate BERNOULLI = new Bernoulli();

  /** The size of the paper's competing blocks. */
  int DEFAULT_BLOCK = 4;

  /** Returns the name under which a model stores this gate. It holds no comma. */
  String name();

  /** Sets {@code out} to g(z). Only a gate that {@link #isRandom} draws from {@code random}. */
  void apply(Matrix z, RandomStream random, Matrix out);

  /** Returns whether the output is a sample, so that predictions must be averaged. */
  default boolean isRandom() {
    return false;
  }

  /** Returns how many neighbouring units act together. It must divide the layer's width. */
  default int blockSize() {
    return 1;
  }

  /** Returns whether {@link #backward} exists, which backprop and its relatives need. */
  default boolean isDifferentiable() {
    return false;
  }

  /** Turns {@code error}, a gradient with respect to {@code out} = g(z), into one for z. */
  default void backward(Matrix z, Matrix out, Matrix error) {
    throw new UnsupportedOperationException("The gate " + name() + " has no derivative");
  }

  /**
   * Returns g of one sample's z, written plainly in float64. The gradient checker needs this of a
   * gate that {@link #isDifferentiable}.
   */
  default double[] inFloat64(double[] z) {
    throw new UnsupportedOperationException(
        "The gate " + name() + " has no float64 form to differentiate: override inFloat64");
  }

  /** Tells {@code operations} how g is computed, and returns the result. */
  default <V> V describe(Operations<V> operations, V x) {
    return operations.other(x, isRandom() ? "random gate" : "gate", name());
  }

  /** Makes a gate without a derivative from any function of one unit. It runs without vectors. */
  static Gate of(String name, DoubleUnaryOperator function) {
    return new DiscreteGate(name, (z, out) -> Elementwise.map(z, function, out));
  }

  /** Makes a gate from any function of one unit and its derivative. It runs without vectors. */
  static Gate of(String name, DoubleUnaryOperator function, DoubleUnaryOperator slope) {
    return new SmoothGate(name, Activation.of(name, function, slope));
  }

  /** Returns local winner-take-all (Equation 7): in each block only the largest z passes. */
  static Gate lwta(int blockSize) {
    return new Competition(blockSize, /* soft= */ false);
  }

  /** Returns soft winner-take-all (Equation 8): the softmax of each block. */
  static Gate softLwta(int blockSize) {
    return new Competition(blockSize, /* soft= */ true);
  }

  /** Returns the built-in gates, with the default block size. */
  static List<Gate> builtIn() {
    return List.of(NONE, STEP, SIGN, lwta(DEFAULT_BLOCK), softLwta(DEFAULT_BLOCK), BERNOULLI);
  }

  /**
   * Returns the built-in gate of that name, or throws {@link IllegalArgumentException}. A block
   * size follows a colon, as in {@code lwta:2}.
   */
  static Gate named(String name) {
    if (name.matches("(soft-)?lwta:-?[0-9]{1,9}")) {
      return new Competition(Names.whole(name, 1, DEFAULT_BLOCK), name.startsWith("soft"));
    }
    return Names.find("gate", name, builtIn(), Gate::name);
  }
}
