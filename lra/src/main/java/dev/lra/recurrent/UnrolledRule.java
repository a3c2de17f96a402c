package dev.lra.recurrent;

import dev.lra.network.Activity;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A user's rule for windows, given an activity. */
final class UnrolledRule implements LearningRule {
  private final ElmanNetwork network;
  private final SequenceRule rule;
  private @Nullable Unrolled view;

  UnrolledRule(ElmanNetwork network, SequenceRule rule) {
    this.network = network;
    this.rule = rule;
  }

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    if (view == null || !view.activity().equals(activity) || view.streams() != activity.samples()) {
      view = new Unrolled(network, activity.samples(), activity);
    }
    rule.computeUpdate(view.follow().aimAt(labels), update);
  }

  @Override
  public List<Parameter> state() {
    return rule.state();
  }
}
