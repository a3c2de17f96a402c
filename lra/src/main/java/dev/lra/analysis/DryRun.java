package dev.lra.analysis;

import dev.lra.network.Activity;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Trace;
import dev.lra.rule.Update;
import java.util.List;

/** Asks a rule for an update without leaving a mark on it, such as on a running average. */
final class DryRun {
  private DryRun() {}

  static Update of(LearningRule rule, Activity activity, Matrix labels, Trace trace) {
    List<Parameter> state = rule.state();
    List<Matrix> before = state.stream().map(parameter -> parameter.values().copy()).toList();
    Update update = new Update(trace);
    rule.computeUpdate(activity, labels, update);
    for (int i = 0; i < state.size(); i++) {
      state.get(i).values().copyFrom(before.get(i));
    }
    return update;
  }
}
