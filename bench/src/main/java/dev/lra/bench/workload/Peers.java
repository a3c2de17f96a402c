package dev.lra.bench.workload;

import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Work;
import java.time.Duration;
import java.util.function.Supplier;

/** Finds the adapters that only the profile {@code peers} compiles. */
public final class Peers {
  private Peers() {}

  /**
   * Times a product in the library whose adapter has this name, if there are peers.
   *
   * @param warmUp how long to run it beforehand; a library in Java needs C2 as much as we do
   */
  public static Readings time(Sheet sheet, String adapter, Gemm shape, Duration warmUp) {
    Supplier<Work> product = () -> warmed(shape.checked(load(adapter)), warmUp);
    return sheet.timeIf(BenchOptions.hasPeers(), new Contender(shape.by(adapter), product));
  }

  private static Blas load(String adapter) {
    try {
      return Class.forName("dev.lra.bench.peers." + adapter)
          .asSubclass(Blas.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The peer " + adapter + " did not load.", e);
    }
  }

  /** Runs some work for a while, so that it is compiled, and returns it. */
  public static Work warmed(Work work, Duration warmUp) {
    long end = System.nanoTime() + warmUp.toNanos();
    while (System.nanoTime() < end) {
      work.run();
    }
    return work;
  }
}
