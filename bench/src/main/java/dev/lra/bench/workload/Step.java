package dev.lra.bench.workload;

import dev.lra.network.Activity;
import dev.lra.network.Network;
import dev.lra.numeric.RandomStream;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Update;
import dev.lra.training.Batches;
import java.util.function.Function;

/** One training step at a time: the next batch, the forward pass, the rule and the optimiser. */
public final class Step implements Runnable {
  private final Regimen regimen;
  private final Activity activity;
  private final LearningRule rule;
  private final Optimizer optimizer;
  private final Update update = new Update();
  private final RandomStream random = new RandomStream(1);
  private final Batches batches;

  /** Starts on a new network. */
  public Step(Regimen regimen, Function<Network, LearningRule> rule) {
    Network network = regimen.network();
    this.regimen = regimen;
    this.batches = regimen.batches(network, regimen.window(Images.EPOCH / 5));
    this.activity = new Activity(network);
    this.rule = rule.apply(network);
    this.optimizer = regimen.optimizer(network);
    batches.start(random);
  }

  @Override
  public void run() {
    while (!batches.next()) {
      batches.start(random);
    }
    activity.forward(batches.input(), batches.steps(), random).updateStatistics();
    update.clear();
    rule.computeUpdate(activity, batches.labels(), update);
    optimizer.apply(update, regimen.rate());
  }
}
