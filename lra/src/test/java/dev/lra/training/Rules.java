package dev.lra.training;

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
import dev.lra.rule.LemmaTargets;
import dev.lra.rule.Lra;
import dev.lra.rule.LraE;
import dev.lra.rule.LraSettings;
import dev.lra.rule.Reinforce;
import dev.lra.rule.StraightThrough;
import java.util.function.Function;

/** Every rule, with the kind of unit that it is for. */
enum Rules {
  BACKPROP(false, Backprop::new),
  LEMMA(false, LemmaTargets::new),
  LRA_DIFF(false, network -> Lra.diff(network, LraSettings.DEFAULT)),
  LRA_FDBK(false, network -> Lra.fdbk(network, LraSettings.DEFAULT, 1)),
  LRA_E(false, network -> new LraE(network, 0.1f, 1, 1, 1)),
  FA(false, network -> new FeedbackAlignment(network, 1)),
  DFA(false, network -> new DirectFeedbackAlignment(network, 1)),
  DTP(false, network -> new DifferenceTargetPropagation(network, DtpSettings.DETERMINISTIC, 1)),
  STOCHASTIC_LRA(true, network -> Lra.fdbk(network, LraSettings.DEFAULT, 1)),
  STOCHASTIC_DTP(
      true, network -> new DifferenceTargetPropagation(network, DtpSettings.STOCHASTIC, 1)),
  STE(true, StraightThrough::plain),
  STE_SIGMOID(true, StraightThrough::withSlope),
  STE_ANNEALED(true, network -> StraightThrough.annealed(network, 5)),
  REINFORCE(true, Reinforce::plain),
  REINFORCE_BASELINE(true, Reinforce::withBaseline);

  private final boolean stochastic;
  private final Function<Network, LearningRule> maker;

  Rules(boolean stochastic, Function<Network, LearningRule> maker) {
    this.stochastic = stochastic;
    this.maker = maker;
  }

  Units units(int width) {
    return stochastic
        ? new Units(width, Activation.SIGMOID, Gate.BERNOULLI)
        : new Units(width, Activation.TANH);
  }

  LearningRule of(Network network) {
    return maker.apply(network);
  }
}
