package dev.lra.analysis;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.recurrent.ElmanNetwork;
import dev.lra.recurrent.Output;
import dev.lra.recurrent.SequenceRule;
import dev.lra.recurrent.Unrolled;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Trace;
import dev.lra.rule.Update;
import java.util.List;

/**
 * {@link GradientCheck} for the recurrent network. It draws one window, which starts from the state
 * that another window left, and checks rules on it for the weights that the network has now.
 */
public final class SequenceGradientCheck {
  private final ElmanNetwork network;
  private final Unrolled pass;
  private final GradientCheck check;

  /** Makes the checker for a window of random inputs and targets. */
  public SequenceGradientCheck(ElmanNetwork network, int streams, int steps, long seed) {
    this.network = network;
    this.pass = new Unrolled(network, streams);
    RandomStream random = new RandomStream(seed).fork("window");
    pass.forward(draw(streams, random), draw(streams, random));
    Matrix expected = draw(streams * steps, random);
    pass.forward(draw(streams * steps, random), expected);

    this.check = new GradientCheck(network.network(), pass::activity, expected);
  }

  /** Checks that the update is the gradient of the window's loss, as that of BPTT is. */
  public Discrepancy ofLoss(SequenceRule rule) {
    return check.ofLoss(rule.forActivitiesOf(network));
  }

  /** Checks that two rules give the same update, as Lemma 1's targets and BPTT do. */
  public Discrepancy between(SequenceRule rule, SequenceRule other) {
    return Discrepancy.between(network.parameters(), update(rule), 1, update(other));
  }

  /**
   * Checks Equation 16: the update is the gradient of the local losses of all steps, with their
   * inputs and targets held fixed.
   *
   * @param rule a rule that shows its {@link Trace} a target for each step
   */
  public Discrepancy ofLocalLosses(SequenceRule rule, LocalLoss loss) {
    // The rules take the mean over the streams, and the local losses are their sum.
    LearningRule summed =
        (activity, labels, update) -> {
          rule.computeUpdate(pass, update);
          network.parameters().forEach(each -> update.of(each).scale(pass.streams()));
        };
    return check.ofLocalLosses(summed, List.of(loss));
  }

  private Update update(SequenceRule rule) {
    Update update = new Update();
    rule.computeUpdate(pass, update);
    return update;
  }

  /** Returns one-hot rows for a softmax output, and normal numbers for a linear one. */
  private Matrix draw(int rows, RandomStream random) {
    Matrix steps = new Matrix(rows, network.features());
    if (network.output() == Output.LINEAR) {
      random.fillNormal(1, steps);
    } else {
      for (int row = 0; row < rows; row++) {
        steps.set(row, random.nextInt(steps.columns()), 1);
      }
    }
    return steps;
  }
}
