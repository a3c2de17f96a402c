package dev.lra.bench.groups;

import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Work;
import dev.lra.bench.workload.Images;
import dev.lra.bench.workload.Rule;
import dev.lra.bench.workload.StepTimer;
import dev.lra.training.Trainer;
import java.util.List;

/** One training step of each learning rule. */
final class RulesGroup {
  private static final int STEPS = BenchOptions.size(50, 2);

  static final Group GROUP =
      new Group(
          "rules",
          "A whole step on 784-8×128-10 with 50 samples and SGD, and its time over backprop's. The"
              + " units are tanh, and Bernoulli for `ste` and `reinforce`. LRA has ε = 0 unless said. DTP's time includes training its inverses.",
          15,
          sheet -> fillIn(sheet, Rule.ALL));

  static final Group RECURRENT =
      new Group(
          "recurrent",
          "The same for an Elman layer of 128 tanh units that reads 28 lines of 28 pixels, with Adam.",
          15,
          sheet -> fillIn(sheet, Rule.RECURRENT));

  private RulesGroup() {}

  private static void fillIn(Sheet sheet, List<Rule> rules) {
    StepTimer.compare(
        sheet,
        rules.stream()
            .map(rule -> new Contender(rule.name(), 1.0 / STEPS, () -> steps(sheet.group(), rule)))
            .toList());
  }

  private static Work steps(String group, Rule rule) {
    rule.regimen().warm(rule.make());
    Images window = Images.window(STEPS * rule.regimen().batch());
    Trainer trainer = rule.regimen().trainer(rule.make(), window);
    return new StepTimer(
        group,
        rule.name(),
        progress -> {
          trainer.trainEpoch(progress);
          window.advance();
        });
  }
}
