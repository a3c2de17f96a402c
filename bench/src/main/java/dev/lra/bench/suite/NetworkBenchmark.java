package dev.lra.bench.suite;

import dev.lra.bench.workload.Regimen;
import dev.lra.bench.workload.Step;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A training step of LRA-fdbk, with ε = 0, on each network of the tables. */
public class NetworkBenchmark extends JmhDefaults {
  /** The network, named as its table is. */
  @Param({"8x128", "3x800", "conv", "conv-batchnorm", "gru", "residual", "transformer"})
  public String network = "";

  private Runnable step = () -> {};

  /** Makes the network and the rule. */
  @Setup
  public void setUp() {
    Regimen regimen =
        switch (network) {
          case "8x128" -> Regimen.NARROW;
          case "3x800" -> Regimen.WIDE;
          case "conv" -> Regimen.CONVOLUTIONAL;
          case "conv-batchnorm" -> Regimen.NORMALISED;
          case "gru" -> Regimen.GRU;
          case "residual" -> Regimen.RESIDUAL;
          case "transformer" -> Regimen.TRANSFORMER;
          default ->
              throw new IllegalArgumentException(
                  "There is no network '" + network + "'; the flag -lp lists them.");
        };
    step = new Step(regimen, Regimen::lraFdbk);
  }

  /** One batch, from its bytes to the moved weights. */
  @Benchmark
  public void step() {
    step.run();
  }
}
