package dev.lra.bench.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Where a group says what to time, and makes rows of the times. A group fills in a sheet twice:
 * before the run, when there are no times and only the contenders count, and after it, for the
 * rows. Contenders take their turns in the order given, so those of one row should be neighbours.
 */
public final class Sheet {
  final List<Contender> contenders = new ArrayList<>();
  final List<Finding> rows = new ArrayList<>();
  private final String group;
  private final Measurements measured;

  Sheet(String group, Measurements measured) {
    this.group = group;
    this.measured = measured;
  }

  /** Returns the name of the group. */
  public String group() {
    return group;
  }

  /** Enters a contender, and returns its seconds in each round. */
  public Readings time(Contender contender) {
    return timeIf(true, contender);
  }

  /** Enters a contender whose time is that of one call. */
  public Readings time(String name, Supplier<Work> setUp) {
    return time(new Contender(name, 1, setUp));
  }

  /** Enters a contender only if it can run here. Kept results may have its times all the same. */
  public Readings timeIf(boolean available, Contender contender) {
    if (available) {
      contenders.add(contender);
    }
    return measured.of(contender.name());
  }

  /** Returns the figures that contenders have given to the {@link Recorder} under this name. */
  public Readings recorded(String name) {
    return measured.of(name);
  }

  /** Adds a row to the table. */
  public void add(Finding row) {
    rows.add(row);
  }
}
