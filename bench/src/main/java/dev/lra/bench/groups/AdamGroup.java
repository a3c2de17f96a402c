package dev.lra.bench.groups;

import dev.lra.bench.harness.Allocations;
import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Unit;
import dev.lra.bench.harness.Work;
import dev.lra.bench.workload.Regimen;
import dev.lra.bench.workload.Replay;
import dev.lra.network.Activation;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.Backprop;
import dev.lra.training.Trainer;

/** Adam's kernel, and whether it slows down when its moments have decayed towards subnormals. */
final class AdamGroup {
  private static final Regimen SMALL =
      Regimen.dense(1, new Units(32, Activation.RELU), 50, Regimen.Descent.ADAM, 1e-3);

  /** The steps in 100 epochs. They shrink the mean square by a factor of 10⁴³. */
  private static final int DECAY_STEPS = BenchOptions.size(100_000, 100);

  static final Group GROUP =
      new Group(
          "adam",
          "Adam's step on stored gradients, and its time late in a run, when subnormal moments would"
              + " slow it. The epochs are backprop's on 784-32-10 with ReLU.",
          21,
          AdamGroup::fillIn);

  private AdamGroup() {}

  private static void fillIn(Sheet sheet) {
    Readings live = sheet.time("live moments", () -> Allocations.warm(steps(gradient())));
    Readings decayed = sheet.time("decayed moments", AdamGroup::decayed);
    String label = "Time for 16×128 weights after 100,000 zero gradients, over that with live ones";
    sheet.add(Finding.ratio(label, decayed, live, Unit.SECONDS));
    Readings early = sheet.time("epoch 2", () -> epoch(2));
    Readings late = sheet.time("epoch 100", () -> epoch(BenchOptions.size(100, 3)));
    sheet.add(Finding.ratio("Time of epoch 100 over that of epoch 2", late, early, Unit.SECONDS));
  }

  private static Work decayed() {
    Direction gradient = gradient();
    Work step = Allocations.warm(steps(gradient));
    gradient.set(new Matrix(16, 128));
    for (int i = 0; i < DECAY_STEPS; i++) {
      step.run();
    }
    return step;
  }

  private static Work steps(Direction gradient) {
    Parameter weights = Parameter.matrix("weights", 16, 128);
    Optimizer adam = Optimizer.adam();
    return () -> adam.step(weights, gradient, SMALL.rate());
  }

  private static Direction gradient() {
    Matrix values = new Matrix(16, 128);
    new RandomStream(1).fillNormal(0.01f, values);
    return new Direction(16, 128).set(values);
  }

  private static Work epoch(int number) {
    Trainer trainer = SMALL.trained(Backprop::new, number - 1);
    return new Replay(trainer, trainer.checkpoint());
  }
}
