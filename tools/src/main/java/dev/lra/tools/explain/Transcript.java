package dev.lra.tools.explain;

import dev.lra.numeric.Matrix;
import dev.lra.rule.Trace;
import java.util.ArrayList;
import java.util.List;

/** Keeps what a rule shows, in order, and knows which sample each row belongs to. */
final class Transcript implements Trace {
  /**
   * One value that the rule showed.
   *
   * @param rows the name of each of its rows
   * @param stopped those of them that the ε test stopped next
   * @param step its time step, in a recurrent network
   * @param again whether it is a δ that a target step has made the rule compute again
   */
  record Entry(
      Quantity quantity,
      int place,
      Matrix value,
      List<String> rows,
      List<String> stopped,
      boolean again,
      int step) {}

  private final int timed;
  private final List<String> all;
  private final List<String> going;
  private final List<Entry> entries = new ArrayList<>();

  /** Takes the name of each row of the batch. */
  Transcript(List<String> rows, int timed) {
    this.timed = timed;
    this.all = rows;
    this.going = new ArrayList<>(rows);
  }

  @Override
  public void record(Quantity quantity, int place, Matrix value) {
    entries.add(
        new Entry(quantity, place, value.copy(), List.copyOf(going), new ArrayList<>(), false, -1));
  }

  @Override
  public void recordAt(Quantity quantity, int layer, int step, Matrix value) {
    if (timed == 0) {
      record(quantity, layer, value);
    } else if (layer < timed) {
      entries.add(new Entry(quantity, layer, value.copy(), all, List.of(), false, step));
    }
  }

  @Override
  public void recomputed(int place, Matrix delta) {
    entries.add(
        new Entry(Quantity.DELTA, place, delta.copy(), List.copyOf(going), List.of(), true, -1));
  }

  @Override
  public void stopped(int place, int sample) {
    going.remove(all.get(sample));
    entries.get(entries.size() - 1).stopped().add(all.get(sample));
  }

  List<Entry> entries() {
    return entries;
  }
}
