package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import java.util.List;

/**
 * Says how the layers of one network should change. It never changes them: an optimiser does. A
 * rule keeps buffers, so it serves one thread.
 */
@FunctionalInterface
public interface LearningRule {
  /**
   * Fills {@code update}, which is empty, with the directions that the optimiser will subtract.
   *
   * @param activity the forward pass of a batch, which the rule must not change
   * @param labels the paper's t: a row for each sample, one-hot for a class
   */
  void computeUpdate(Activity activity, Matrix labels, Update update);

  /** Returns the update for a batch, and leaves no mark on the rule's {@link #state}. */
  default Update dryRun(Activity activity, Matrix labels, Trace trace) {
    List<Parameter> state = state();
    List<Matrix> before = state.stream().map(parameter -> parameter.values().copy()).toList();
    Update update = new Update(trace);
    computeUpdate(activity, labels, update);
    for (int i = 0; i < state.size(); i++) {
      state.get(i).values().copyFrom(before.get(i));
    }
    return update;
  }

  /** Returns what the rule keeps from batch to batch, such as feedback matrices, to be saved. */
  default List<Parameter> state() {
    return List.of();
  }

  /** Returns this rule with each direction shrunk, if need be, to a length of {@code limit}. */
  default LearningRule clipped(float limit) {
    return new Clipped(this, limit);
  }

  /** Is called before the first batch of each epoch. */
  default void startEpoch(Epoch epoch) {}
}
