package dev.lra.analysis;

import dev.lra.network.Activity;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Trace;
import dev.lra.rule.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The angles between two updates, in degrees from 0 to 180 (Figure 7). An update within 90° of
 * backprop's lowers the loss, if the step is small. An angle is absent where either update is zero.
 *
 * @param whole the angle with all parameters taken as one vector
 * @param layers the angle of each layer's parameters, from the first layer up
 */
public record Angles(OptionalDouble whole, List<OptionalDouble> layers) {
  /** Copies the list. */
  public Angles {
    layers = List.copyOf(layers);
  }

  /** Returns the angles between two rules on one forward pass. No weight or state is changed. */
  public static Angles between(
      Activity activity, Matrix labels, LearningRule first, LearningRule second) {
    return between(
        activity.network(),
        first.dryRun(activity, labels, Trace.NONE),
        second.dryRun(activity, labels, Trace.NONE));
  }

  /** Returns the angles between two updates of {@code network}. */
  public static Angles between(Network network, Update first, Update second) {
    Sums whole = new Sums();
    List<OptionalDouble> layers = new ArrayList<>();
    for (Layer layer : network.layers()) {
      Sums ofLayer = new Sums();
      for (Parameter parameter : network.parametersOf(layer)) {
        float[] a = first.of(parameter).toMatrix().toArray();
        float[] b = second.of(parameter).toMatrix().toArray();
        ofLayer.add(a, b);
        whole.add(a, b);
      }
      layers.add(ofLayer.degrees());
    }
    return new Angles(whole.degrees(), layers);
  }

  /** Returns the length of an update in each layer, which shows where credit vanishes. */
  public static List<Double> norms(Network network, Update update) {
    List<Double> norms = new ArrayList<>();
    for (Layer layer : network.layers()) {
      Sums sums = new Sums();
      for (Parameter parameter : network.parametersOf(layer)) {
        float[] values = update.of(parameter).toMatrix().toArray();
        sums.add(values, values);
      }
      norms.add(Math.sqrt(sums.firstSquare));
    }
    return List.copyOf(norms);
  }

  /** a·b, a·a and b·b in float64, since the square of a vanishing gradient is no float32. */
  private static final class Sums {
    private double product;
    private double firstSquare;
    private double secondSquare;

    void add(float[] a, float[] b) {
      for (int i = 0; i < a.length; i++) {
        product += (double) a[i] * b[i];
        firstSquare += (double) a[i] * a[i];
        secondSquare += (double) b[i] * b[i];
      }
    }

    OptionalDouble degrees() {
      double cosine = product / Math.sqrt(firstSquare * secondSquare);
      return Double.isFinite(cosine)
          ? OptionalDouble.of(Math.toDegrees(StrictMath.acos(Math.max(-1, Math.min(cosine, 1)))))
          : OptionalDouble.empty();
    }
  }
}
