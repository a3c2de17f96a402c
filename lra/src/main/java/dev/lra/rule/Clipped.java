package dev.lra.rule;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Activity;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import java.util.List;

/** Another rule, whose finished directions are clipped. */
record Clipped(LearningRule rule, float limit) implements LearningRule {
  Clipped {
    require(limit > 0, "The limit on an update must be above 0, not %s", limit);
  }

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    rule.computeUpdate(activity, labels, update);
    update.clip(limit);
  }

  @Override
  public List<Parameter> state() {
    return rule.state();
  }

  @Override
  public void startEpoch(Epoch epoch) {
    rule.startEpoch(epoch);
  }
}
