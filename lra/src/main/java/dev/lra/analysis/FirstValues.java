package dev.lra.analysis;

import dev.lra.network.Steps;
import dev.lra.numeric.Matrix;
import dev.lra.rule.Trace;
import java.util.HashMap;
import java.util.Map;

/** Keeps the first value that a rule shows of each quantity, at each layer and step. */
final class FirstValues implements Trace {
  private record Key(Quantity quantity, int layer, int step) {}

  private final boolean recurrent;
  private final Map<Key, Matrix> values = new HashMap<>();

  FirstValues(boolean recurrent) {
    this.recurrent = recurrent;
  }

  @Override
  public void record(Quantity quantity, int place, Matrix value) {
    recordAt(quantity, recurrent ? 0 : place, recurrent ? place : 0, value);
  }

  @Override
  public void recordAt(Quantity quantity, int layer, int step, Matrix value) {
    values.putIfAbsent(new Key(quantity, layer, step), value.copy());
  }

  /** Returns a quantity of one layer, with a row for every sample at every step. */
  Matrix of(Quantity quantity, int layer, Steps steps) {
    Matrix all = new Matrix(0, 0);
    for (int t = 0; t < steps.count(); t++) {
      Matrix value = values.get(new Key(quantity, layer, t));
      if (value == null || value.rows() != steps.samples()) {
        throw new IllegalArgumentException(
            "The rule must trace a %s of layer %s for every sample: use a rule that sets targets, with epsilon 0"
                .formatted(quantity, layer));
      }
      all = t == 0 ? new Matrix(steps.count() * steps.samples(), value.columns()) : all;
      all.rowWindow(t * steps.samples(), steps.samples()).copyFrom(value);
    }
    return all;
  }
}
