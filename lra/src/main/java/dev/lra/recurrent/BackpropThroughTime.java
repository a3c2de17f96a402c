package dev.lra.recurrent;

import dev.lra.rule.Trace;
import dev.lra.rule.Update;

/** The gradient of a window's loss, with the state that it started from held fixed. */
final class BackpropThroughTime implements SequenceRule {
  private final Backward backward;
  private final Timeline delta;

  BackpropThroughTime(ElmanNetwork network) {
    this.backward = new Backward(network);
    this.delta = new Timeline(network.hidden());
  }

  @Override
  public void computeUpdate(Unrolled pass, Update update) {
    backward.start(pass);
    delta.resizeFor(pass);
    for (int t = pass.steps() - 1; t >= 0; t--) {
      // δ_t = (Uᵀ·e²_t + Vᵀ·δ_{t+1}) ⊗ φ′(h¹_t)
      delta.at(t).copyFrom(backward.gradient(pass, t, delta));
      pass.multiplyBySlope(t, delta.at(t));
      update.trace().record(Trace.Quantity.DELTA, t, delta.at(t));
    }
    WindowUpdate.set(pass, delta, update);
  }
}
