package dev.lra.bench.groups;

import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Measurements;
import dev.lra.bench.harness.Row;
import dev.lra.bench.harness.Settings;
import dev.lra.bench.harness.Work;
import dev.lra.bench.workload.Images;
import dev.lra.bench.workload.Recipe;
import dev.lra.bench.workload.Steps;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.rule.Backprop;
import dev.lra.rule.DifferenceTargetPropagation;
import dev.lra.rule.DirectFeedbackAlignment;
import dev.lra.rule.DtpSettings;
import dev.lra.rule.FeedbackAlignment;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Lra;
import dev.lra.rule.LraE;
import dev.lra.rule.LraSettings;
import dev.lra.rule.Reinforce;
import dev.lra.rule.StraightThrough;
import dev.lra.training.Trainer;
import java.util.List;
import java.util.function.Function;

/** One training step of each learning rule. */
record RulesGroup() implements Group {
  private static final int STEPS = Settings.size(50, 2);
  private static final Recipe TANH = Recipe.NARROW;
  private static final Recipe BINARY =
      TANH.with(8, new Units(128, Activation.SIGMOID, Gate.BERNOULLI));

  private static final List<Rule> RULES =
      List.of(
          new Rule("backprop", TANH, Backprop::new),
          new Rule("lra-fdbk", TANH, Recipe::lraFdbk),
          new Rule("lra-fdbk, default epsilon", TANH, net -> Lra.fdbk(net, LraSettings.DEFAULT, 1)),
          new Rule("lra-diff", TANH, net -> Lra.diff(net, Recipe.FULL_DEPTH)),
          new Rule(
              "lra-e",
              new Recipe(8, TANH.units(), 50, false, 1e-3),
              net -> new LraE(net, 0.1f, 1, 1, 1)),
          new Rule("fa", TANH, net -> new FeedbackAlignment(net, 1)),
          new Rule("dfa", TANH, net -> new DirectFeedbackAlignment(net, 1)),
          new Rule(
              "dtp",
              TANH,
              net -> new DifferenceTargetPropagation(net, DtpSettings.DETERMINISTIC, 1)),
          new Rule("ste", BINARY, StraightThrough::plain),
          new Rule("ste-sigmoid", BINARY, StraightThrough::withSlope),
          new Rule("ste-annealed", BINARY, net -> StraightThrough.annealed(net, 5)),
          new Rule("reinforce", BINARY, Reinforce::plain),
          new Rule("reinforce-baseline", BINARY, Reinforce::withBaseline));

  private record Rule(String name, Recipe recipe, Function<Network, LearningRule> make) {}

  @Override
  public String name() {
    return "rules";
  }

  @Override
  public String description() {
    return "A whole step on 784-8×128-10 with 50 samples and SGD, and its time over backprop's. The"
        + " units are tanh, and Bernoulli for `ste` and `reinforce`. LRA has ε = 0 unless said. DTP's time includes training its inverses.";
  }

  @Override
  public int rounds() {
    return 15;
  }

  @Override
  public List<Contender> contenders() {
    return RULES.stream()
        .map(rule -> new Contender(rule.name(), 1.0 / STEPS, () -> steps(rule)))
        .toList();
  }

  @Override
  public List<Row> rows(Measurements measured) {
    return Steps.rows(contenders(), measured);
  }

  private Work steps(Rule rule) {
    rule.recipe().warm(rule.make());
    Images window = Images.window(STEPS * rule.recipe().batch());
    Trainer trainer = rule.recipe().trainer(rule.make(), window);
    return new Steps(
        name(),
        rule.name(),
        progress -> {
          trainer.trainEpoch(progress);
          window.advance();
        });
  }
}
