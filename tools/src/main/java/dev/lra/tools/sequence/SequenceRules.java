package dev.lra.tools.sequence;

import static dev.lra.tools.sequence.SequenceFlags.BETA;
import static dev.lra.tools.sequence.SequenceFlags.FEEDBACK_STD;
import static dev.lra.tools.sequence.SequenceFlags.LOCAL_LOSS;
import static dev.lra.tools.sequence.SequenceFlags.RULE;

import dev.lra.recurrent.ElmanNetwork;
import dev.lra.recurrent.SequenceRule;
import dev.lra.rule.LocalLoss;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;

/** The recurrent rules of the command line, for {@code train-sequence} and {@code explain}. */
public final class SequenceRules {
  private SequenceRules() {}

  /** Makes the rule that resolved settings name, or refuses one that has no recurrent form. */
  public static SequenceRule make(ElmanNetwork network, Settings settings) {
    String name = settings.text(RULE);
    return switch (name) {
      case "lra-fdbk" ->
          SequenceRule.lraFdbk(
              network,
              settings.single(BETA),
              localLoss(settings),
              settings.single(FEEDBACK_STD),
              settings.whole(RunFlags.SEED));
      case "lra-diff" -> SequenceRule.lraDiff(network, settings.single(BETA), localLoss(settings));
      case "lemma" -> SequenceRule.lemmaTargets(network);
      case "backprop" -> SequenceRule.backprop(network);
      default ->
          throw new IllegalArgumentException(
              "The rule "
                  + name
                  + " has no recurrent form; use lra-fdbk, lra-diff, lemma or backprop");
    };
  }

  private static LocalLoss localLoss(Settings settings) {
    int index = LOCAL_LOSS.choices().indexOf(settings.text(LOCAL_LOSS));
    Values.require(
        index >= 0, "The recurrent network has one hidden layer; give --local-loss one name");
    return LocalLoss.builtIn().get(index);
  }
}
