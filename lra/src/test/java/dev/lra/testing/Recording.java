package dev.lra.testing;

import dev.lra.numeric.Matrix;
import dev.lra.rule.Trace;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** A trace that keeps the last value of each quantity, and where each sample stopped. */
public final class Recording implements Trace {
  private final Map<String, Matrix> values = new HashMap<>();
  private final Map<Integer, Integer> stops = new HashMap<>();

  @Override
  public void record(Quantity quantity, int place, Matrix value) {
    values.put(quantity + " " + place, value.copy());
  }

  @Override
  public void stopped(int place, int sample) {
    stops.put(sample, place);
  }

  public Matrix get(Quantity quantity, int place) {
    return Objects.requireNonNull(values.get(quantity + " " + place));
  }

  /** Returns, for each sample that stopped, the layer at which it did. */
  public Map<Integer, Integer> stops() {
    return stops;
  }
}
