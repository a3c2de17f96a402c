package dev.lra.bench.harness;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Contenders that take turns in one JVM, and the rows of the table that compare them.
 *
 * @param name selects this group on the command line
 * @param description a sentence or two on what is timed
 * @param rounds how many timed turns each contender gets
 * @param content fills in a sheet with the contenders and the rows
 */
public record Group(String name, String description, int rounds, Consumer<Sheet> content) {
  /** Returns what to time, in order. */
  public List<Contender> contenders() {
    return filledIn(new Measurements(Map.of(), Map.of())).contenders;
  }

  List<Finding> rows(Measurements measured) {
    return filledIn(measured).rows;
  }

  private Sheet filledIn(Measurements measured) {
    Sheet sheet = new Sheet(name, measured);
    content.accept(sheet);
    return sheet;
  }
}
