package dev.lra.rule;

import static dev.lra.testing.Plain.affine;
import static dev.lra.testing.Plain.columnSums;
import static dev.lra.testing.Plain.combine;
import static dev.lra.testing.Plain.map;
import static dev.lra.testing.Plain.mapRows;
import static dev.lra.testing.Plain.minus;
import static dev.lra.testing.Plain.sumOfSquares;
import static dev.lra.testing.Plain.times;
import static dev.lra.testing.Plain.transposed;

import dev.lra.network.Layer;
import dev.lra.network.Parameter;
import dev.lra.testing.Plain;
import dev.lra.testing.Problem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Algorithms 1 and 2 in float64, as naively as they can be written. Stopped samples are masked and
 * not removed, nothing is lazy, and every derivative below the top is a central difference.
 */
final class ReferenceLra {
  /** The update of each parameter that has one. */
  final Map<Parameter, double[][]> updates = new HashMap<>();

  /** For each sample that stopped, the layer at which it did. */
  final Map<Integer, Integer> stops = new HashMap<>();

  private final List<Layer> layers;
  private final LraSettings settings;
  private final int top;

  /** Runs LRA-fdbk with these feedback matrices, or LRA-diff if there are none. */
  ReferenceLra(Problem problem, LraSettings settings, List<Parameter> feedback) {
    this.layers = problem.network().layers();
    this.settings = settings;
    this.top = layers.size() - 1;

    double[][][] inputs = new double[top + 2][][];
    double[][][] h = new double[top + 1][][];
    inputs[0] = Plain.of(problem.input());
    for (int i = 0; i <= top; i++) {
      h[i] = preActivation(i, inputs[i]);
      boolean drawn = layers.get(i).gate().isRandom();
      inputs[i + 1] =
          drawn ? Plain.of(problem.forward().layer(i).output()) : mapRows(h[i], output(i));
    }

    double[][] target = Plain.of(problem.labels());
    for (int i = top; i >= 0 && anySampleGoesOn(i, h[i], target); i--) {
      double[][] delta = delta(i, h[i], target);
      updates.put(
          layers.get(i).weights(), clip(times(transposed(inputs[i]), delta), settings.c1()));
      updates.put(layers.get(i).bias(), clip(columnSums(delta), settings.c1()));
      if (i == 0) {
        break;
      }
      double[][] moved = h[i - 1];
      for (int k = 0; k < settings.targetSteps(); k++) {
        if (k > 0) {
          delta = delta(i, preActivation(i, mapRows(moved, output(i - 1))), target);
        }
        double[][] displacement =
            feedback.isEmpty()
                ? back(output(i - 1), moved, times(delta, transposed(weights(i))))
                : times(delta, Plain.of(feedback.get(i - 1).values()));
        moved = minus(moved, map(clip(displacement, settings.c2()), d -> settings.beta() * d));
      }
      target = mapRows(moved, layers.get(i - 1).activation()::inFloat64);
    }
  }

  private boolean anySampleGoesOn(int i, double[][] h, double[][] target) {
    int[] going = IntStream.range(0, h.length).filter(s -> !stops.containsKey(s)).toArray();
    double mean =
        Arrays.stream(going).mapToDouble(s -> loss(i, h[s], target[s])).average().orElse(0);
    for (int s : going) {
      boolean perBatch = settings.halting() == LraSettings.Halting.BATCH;
      if ((perBatch ? mean : loss(i, h[s], target[s])) < settings.epsilon()) {
        stops.put(s, i);
      }
    }
    return stops.size() < h.length;
  }

  private double loss(int i, double[] h, double[] y) {
    double[] z = layers.get(i).activation().inFloat64(h);
    return IntStream.range(0, z.length)
        .mapToDouble(j -> i == top ? -y[j] * Math.log(z[j]) : term(i, z[j] - y[j]))
        .sum();
  }

  private double[][] delta(int i, double[][] h, double[][] target) {
    UnaryOperator<double[]> f = layers.get(i).activation()::inFloat64;
    double[][] difference = minus(mapRows(h, f), target);
    double[][] delta = i == top ? difference : back(f, h, map(difference, d -> slope(i, d)));
    stops.keySet().forEach(stopped -> Arrays.fill(delta[stopped], 0));
    return delta;
  }

  private double term(int i, double d) {
    return switch (lossName(i)) {
      case "l2" -> d * d / 2;
      case "l1" -> Math.abs(d);
      default -> Math.log(1 + d * d);
    };
  }

  private double slope(int i, double d) {
    return switch (lossName(i)) {
      case "l2" -> d;
      case "l1" -> Math.signum(d);
      default -> 2 * d / (1 + d * d);
    };
  }

  private String lossName(int i) {
    return settings.losses().get(settings.losses().size() == 1 ? 0 : i).name();
  }

  private double[][] preActivation(int i, double[][] input) {
    return affine(input, weights(i), Plain.of(layers.get(i).bias().values()));
  }

  private double[][] weights(int i) {
    return Plain.of(layers.get(i).weights().values());
  }

  /** Returns g ∘ f. */
  private UnaryOperator<double[]> output(int i) {
    Layer layer = layers.get(i);
    return h -> {
      double[] z = layer.activation().inFloat64(h);
      return switch (layer.gate().name()) {
        case "step" -> Arrays.stream(z).map(value -> value >= 0 ? 1 : 0).toArray();
        case "sign" -> Arrays.stream(z).map(Math::signum).toArray();
        default -> layer.gate().inFloat64(z);
      };
    };
  }

  /** Turns a gradient for function(h) into one for h. */
  private static double[][] back(UnaryOperator<double[]> function, double[][] h, double[][] error) {
    double[][] result = new double[h.length][];
    for (int s = 0; s < h.length; s++) {
      double[][] row = {h[s]};
      double[][] weights = {error[s]};
      result[s] =
          Plain.gradient(
              () ->
                  Arrays.stream(combine(mapRows(row, function), weights, (a, b) -> a * b)[0]).sum(),
              row)[0];
    }
    return result;
  }

  private static double[][] clip(double[][] a, double limit) {
    double norm = Math.sqrt(sumOfSquares(a));
    return norm > limit ? map(a, value -> value * limit / norm) : a;
  }
}
