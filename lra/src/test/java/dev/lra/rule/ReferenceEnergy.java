package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Head;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Parameter;
import dev.lra.testing.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The energy of predictive coding in float64. It knows no derivative, and takes differences. */
final class ReferenceEnergy {
  private static final double STEP = 1e-6;

  private final Problem problem;
  private final Activity pass;
  private final Map<Parameter, double[][]> parameters = new HashMap<>();
  private List<double[][]> values = new ArrayList<>();

  ReferenceEnergy(Problem problem) {
    this.problem = problem;
    this.pass = problem.forward();
    problem.network().parameters().forEach(each -> parameters.put(each, each.values().toFloat64()));
    for (Layer layer : problem.network().hiddenLayers()) {
      values.add(pass.layer(layer.index()).preActivation().toFloat64());
    }
  }

  /** Takes one step of gradient descent with all values at once. */
  void moveValues(double stepSize) {
    List<double[][]> moved = new ArrayList<>();
    for (double[][] layer : values) {
      double[][] next = new double[layer.length][layer[0].length];
      for (int sample = 0; sample < layer.length; sample++) {
        double[] x = layer[sample];
        Arrays.setAll(next[sample], i -> x[i] - stepSize * slope(x, i));
      }
      moved.add(next);
    }
    values = moved;
  }

  double slopeFor(Parameter parameter, int element) {
    int columns = parameter.values().columns();
    return slope(parameters.get(parameter)[element / columns], element % columns);
  }

  private double slope(double[] variables, int index) {
    double original = variables[index];
    variables[index] = original + STEP;
    double right = energy();
    variables[index] = original - STEP;
    double left = energy();
    variables[index] = original;
    return (right - left) / (2 * STEP);
  }

  private double energy() {
    double energy = 0;
    double[][] input = problem.input().toFloat64();
    List<double[][]> inputs = new ArrayList<>();
    for (Layer layer : problem.network().hiddenLayers()) {
      double[][] x = values.get(layer.index());
      double[][] predicted = prediction(layer, input);
      inputs.add(input);
      for (int sample = 0; sample < x.length; sample++) {
        for (int i = 0; i < layer.width(); i++) {
          energy += Math.pow(predicted[sample][i] - x[sample][i], 2) / 2;
        }
      }
      LayerActivity done = pass.layer(layer.index());
      input = done.outputInFloat64(x, inputs.get(done.firstSkipped()), parameters::get);
    }
    Layer top = pass.top().layer();
    double[][] answers = activated(top, prediction(top, input));
    boolean classes = problem.network().head() == Head.SOFTMAX;
    for (int sample = 0; sample < answers.length; sample++) {
      for (int i = 0; i < top.width(); i++) {
        double t = problem.labels().get(sample, i);
        double p = answers[sample][i];
        energy += classes ? -t * Math.log(p) : (p - t) * (p - t) / 2;
      }
    }
    return energy;
  }

  private double[][] prediction(Layer layer, double[][] input) {
    return pass.layer(layer.index()).body().inFloat64(input, parameters::get);
  }

  private static double[][] activated(Layer layer, double[][] h) {
    return Arrays.stream(h).map(layer.activation()::inFloat64).toArray(double[][]::new);
  }
}
