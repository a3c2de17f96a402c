package dev.lra.bench.workload;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.LayerPlan;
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
import java.util.List;
import java.util.function.Function;

/** A learning rule under its name, with a network that suits it. */
public record Rule(String name, Regimen regimen, Function<Network, LearningRule> make) {
  private static final Regimen TANH = Regimen.NARROW;
  private static final Regimen BINARY =
      TANH.with(8, new Units(128, Activation.SIGMOID, Gate.BERNOULLI));

  private static final Regimen ELMAN = Regimen.byLines(List.of(LayerPlan.recurrent(TANH.units())));

  /** The rules for a recurrent layer, with backprop first. */
  public static final List<Rule> RECURRENT =
      List.of(
          new Rule("backprop", ELMAN, Backprop::new),
          new Rule("lra-fdbk", ELMAN, Regimen::lraFdbk),
          new Rule("lra-diff", ELMAN, net -> Lra.diff(net, Regimen.FULL_DEPTH)));

  /** Every rule on 8 × 128 units, with backprop first. */
  public static final List<Rule> ALL =
      List.of(
          new Rule("backprop", TANH, Backprop::new),
          new Rule("lra-fdbk", TANH, Regimen::lraFdbk),
          new Rule("lra-fdbk, default epsilon", TANH, net -> Lra.fdbk(net, LraSettings.DEFAULT, 1)),
          new Rule("lra-diff", TANH, net -> Lra.diff(net, Regimen.FULL_DEPTH)),
          new Rule(
              "lra-e",
              Regimen.dense(8, TANH.units(), 50, Regimen.Descent.SGD, 1e-3),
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

  /** Returns the rule of this name, or throws {@link IllegalArgumentException}. */
  public static Rule named(String name) {
    return ALL.stream()
        .filter(rule -> rule.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no rule '" + name + "'; the flag -lp lists them."));
  }
}
