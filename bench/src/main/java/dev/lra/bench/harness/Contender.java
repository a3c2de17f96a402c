package dev.lra.bench.harness;

import java.util.function.Supplier;

/**
 * One thing to time.
 *
 * @param name unique in its group
 * @param scale turns the time of one call into the time to report, such as that of a whole epoch
 * @param setUp allocates, warms and checks the work; only the JVM that times it calls this
 */
public record Contender(String name, double scale, Supplier<Work> setUp) {
  /** Makes a contender whose time is that of one call. */
  public Contender(String name, Supplier<Work> setUp) {
    this(name, 1, setUp);
  }
}
