package dev.lra.bench.groups;

import dev.lra.bench.harness.Allocations;
import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Work;
import dev.lra.bench.workload.Images;
import dev.lra.bench.workload.Regimen;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Units;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.training.Evaluator;

/** Bernoulli units, and the evaluation that averages 100 passes through them. */
final class SamplingGroup {
  private static final Regimen STOCHASTIC =
      Regimen.NARROW.with(2, new Units(200, Activation.SIGMOID, Gate.BERNOULLI));

  static final Group GROUP =
      new Group(
          "sampling",
          "Bernoulli units on vectors, against the plain kernels, which draw the same bits.",
          9,
          SamplingGroup::fillIn);

  private SamplingGroup() {}

  private static void fillIn(Sheet sheet) {
    Contender draw = new Contender("draw", SamplingGroup::draw);
    sheet.add(PlainTwin.against("Drawing 100×200 units", draw, sheet));
    Contender evaluate = new Contender("evaluate", SamplingGroup::evaluate);
    String label = "Evaluating 100 images on 784-2×200-10, 100 samples each";
    sheet.add(PlainTwin.against(label, evaluate, sheet));
  }

  private static Work draw() {
    RandomStream random = new RandomStream(1);
    Matrix probabilities = new Matrix(100, 200);
    Matrix units = probabilities.copy();
    random.fillUniform(0, 1, probabilities);
    return Allocations.<Work>warm(() -> random.fillBernoulli(probabilities, units));
  }

  private static Work evaluate() {
    Allocations.warm(evaluation(5, 2));
    return evaluation(100, BenchOptions.size(Evaluator.DEFAULT_PASSES, 2));
  }

  private static Work evaluation(int images, int passes) {
    Evaluator evaluator = new Evaluator(STOCHASTIC.network(), passes, 1);
    Images rows = Images.window(images);
    return () -> evaluator.predict(rows);
  }
}
