package dev.lra.network;

import dev.lra.numeric.Curve;
import dev.lra.numeric.Matrix;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The paper's f: the differentiable function that turns a layer's h into its z. */
// The class of the constants is not exported and is only ever reached from here.
@SuppressWarnings("ClassInitializationDeadlock")
public interface Activation {
  /** z = h. */
  Activation LINEAR = new CurveActivation("linear", Curve.IDENTITY, h -> h);

  /** The hyperbolic tangent. */
  Activation TANH = new CurveActivation("tanh", Curve.TANH, StrictMath::tanh);

  /** The logistic function. */
  Activation SIGMOID =
      new CurveActivation("sigmoid", Curve.SIGMOID, h -> 1 / (1 + StrictMath.exp(-h)));

  /** h / (1 + |h|). */
  Activation SOFTSIGN = new CurveActivation("softsign", Curve.SOFTSIGN, h -> h / (1 + Math.abs(h)));

  /** log(1 + eʰ). */
  Activation SOFTPLUS =
      new CurveActivation(
          "softplus",
          Curve.SOFTPLUS,
          h -> Math.max(h, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(h))));

  /** GELU (Hendrycks and Gimpel 2016) in its tanh form, a smooth ReLU with a slope of ½ at 0. */
  Activation GELU =
      new CurveActivation(
          "gelu",
          Curve.GELU,
          h -> h * (1 + StrictMath.tanh(Math.sqrt(2 / Math.PI) * (h + 0.044715 * h * h * h))) / 2);

  /** max(0, h). Its slope at 0 is 1, or no rule could move it away from zero weights. */
  Activation RELU = new CurveActivation("relu", Curve.RELU, h -> Math.max(0, h));

  /** h held between 0 and 6, also with a slope of 1 at 0. */
  Activation RELU6 = new CurveActivation("relu6", Curve.RELU6, h -> Math.max(0, Math.min(h, 6)));

  /** h held between −1 and 1. */
  Activation HARD_TANH =
      new CurveActivation("hardtanh", Curve.HARD_TANH, h -> Math.max(-1, Math.min(h, 1)));

  /** Returns the name under which a model stores this function. It holds no comma. */
  String name();

  /** Sets z to f(h). */
  void apply(Matrix h, Matrix z);

  /** Multiplies {@code error} by f′(h), element by element, given that z is f(h). */
  void multiplyBySlope(Matrix h, Matrix z, Matrix error);

  /** Returns f of one sample's h, written plainly in float64, for the gradient checker. */
  double[] inFloat64(double[] h);

  /** Tells {@code operations} how f is computed, and returns the result. */
  default <V> V describe(Operations<V> operations, V x) {
    return operations.other(x, "activation", name());
  }

  /** Returns the curve that it is, which can be fused with other operations, or else null. */
  @SuppressWarnings("exports") // Callers need not have the annotation on their module path.
  default @Nullable Curve curve() {
    return null;
  }

  /** Returns the constants above. */
  static List<Activation> builtIn() {
    return List.of(TANH, SIGMOID, SOFTSIGN, SOFTPLUS, RELU, RELU6, GELU, HARD_TANH, LINEAR);
  }

  /** Returns sigmoid(slope · h), whose name is such as {@code sigmoid:1.5}. */
  static Activation steepSigmoid(float slope) {
    return slope == 1 ? SIGMOID : new SteepSigmoid(slope);
  }

  /** Makes an activation from any function and its derivative. It runs without vectors. */
  static Activation of(String name, DoubleUnaryOperator function, DoubleUnaryOperator slope) {
    return new ScalarActivation(name, function, slope);
  }

  /** Returns the built-in activation of that name, or throws {@link IllegalArgumentException}. */
  static Activation named(String name) {
    if (name.startsWith("sigmoid:")) {
      return steepSigmoid(Names.number(name));
    }
    return Names.find("activation", name, builtIn(), Activation::name);
  }
}
