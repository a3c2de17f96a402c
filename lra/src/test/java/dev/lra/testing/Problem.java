package dev.lra.testing;

import dev.lra.analysis.Discrepancy;
import dev.lra.analysis.GradientCheck;
import dev.lra.network.Activation;
import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LraSettings;
import dev.lra.rule.Trace;
import dev.lra.rule.Update;
import java.util.List;
import java.util.stream.IntStream;

/** A small random network with one batch. */
public record Problem(Network network, Matrix input, Matrix labels) {
  /** LRA with nothing between the gradients and the update: no limits and no ε test. */
  public static final LraSettings UNLIMITED =
      LraSettings.DEFAULT
          .withLimits(Float.POSITIVE_INFINITY, Float.POSITIVE_INFINITY)
          .withEpsilon(0);

  /**
   * Three hidden layers. Two have one width, so that a wrong transpose still has the right shape.
   */
  public static Problem of(Activation activation, Gate gate) {
    Units eight = new Units(8, activation, gate);
    return of(List.of(eight, eight, new Units(20, activation, gate)), 7, 1);
  }

  public static Problem of(Activation activation) {
    return of(activation, Gate.NONE);
  }

  /** Five features and three classes, with random weights and biases. */
  public static Problem of(List<Units> hidden, int samples, long seed) {
    Network network = new Network(5, hidden, 3).initialize(Initializer.GLOROT, seed);
    RandomStream random = new RandomStream(seed).fork("problem");
    network.layers().forEach(layer -> random.fillNormal(0.3f, layer.bias().values()));
    Matrix input = new Matrix(samples, network.inputs());
    random.fillNormal(1, input);
    Matrix labels = new Matrix(samples, network.outputs());
    for (int sample = 0; sample < samples; sample++) {
      labels.set(sample, random.nextInt(network.outputs()), 1);
    }
    return new Problem(network, input, labels);
  }

  public int samples() {
    return input.rows();
  }

  public LabelledRows rows() {
    int[] classes = IntStream.range(0, samples()).map(i -> Reductions.argMax(labels, i)).toArray();
    return LabelledRows.of(input, classes, network.outputs());
  }

  /** Runs the network, with the same random numbers every time. */
  public Activity forward() {
    return new Activity(network).forward(input, new RandomStream(0));
  }

  public Update update(LearningRule rule) {
    return update(rule, Trace.NONE);
  }

  public Update update(LearningRule rule, Trace trace) {
    Update update = new Update(trace);
    rule.computeUpdate(forward(), labels, update);
    return update;
  }

  public GradientCheck check() {
    return new GradientCheck(network, input, labels);
  }

  /** Compares the first rule's update with {@code factor} times the second's. */
  public Discrepancy compare(LearningRule first, double factor, LearningRule second) {
    return Discrepancy.between(network.parameters(), update(first), factor, update(second));
  }

  /** Sets each E of a rule to the transpose of its W. */
  public <T extends LearningRule> T withTransposedWeightsAsFeedback(T rule) {
    rule.state().forEach(e -> Products.transpose(weightsOf(e).values(), e.values()));
    return rule;
  }

  public Parameter weightsOf(Parameter feedback) {
    String name = feedback.name().replace("feedback", "weight");
    return network.parameters().stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
