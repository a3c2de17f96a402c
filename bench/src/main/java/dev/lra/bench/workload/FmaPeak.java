package dev.lra.bench.workload;

import dev.lra.bench.harness.Allocations;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Recorder;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Work;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The most that one core can do: multiply-adds in registers, none waiting for another. */
public final class FmaPeak {
  private static final int CHAINS = 12;
  private static final int STEPS = 2_000;

  private FmaPeak() {}

  /** Times the peak in a group, whose own JVM decides how many floats a vector has. */
  public static Readings gflops(Sheet sheet) {
    double flops = 2.0 * CHAINS * STEPS * sheet.recorded("lanes").median();
    return sheet.time("peak", () -> warmed(sheet.group())).map(seconds -> 1e-9 * flops / seconds);
  }

  private static Work warmed(String group) {
    Recorder.number(group, "lanes", Chains.SPECIES.length());
    return Allocations.warm(new Chains());
  }

  /** A class apart, so that printing a table needs no vector module. */
  private static final class Chains implements Work {
    static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

    /** Each chain starts from memory and ends there, so the compiler can merge or drop none. */
    private final float[][] ends = new float[CHAINS][SPECIES.length()];

    @Override
    public void run() {
      FloatVector x = FloatVector.broadcast(SPECIES, 1e-3f);
      FloatVector sum0 = FloatVector.fromArray(SPECIES, ends[0], 0);
      FloatVector sum1 = FloatVector.fromArray(SPECIES, ends[1], 0);
      FloatVector sum2 = FloatVector.fromArray(SPECIES, ends[2], 0);
      FloatVector sum3 = FloatVector.fromArray(SPECIES, ends[3], 0);
      FloatVector sum4 = FloatVector.fromArray(SPECIES, ends[4], 0);
      FloatVector sum5 = FloatVector.fromArray(SPECIES, ends[5], 0);
      FloatVector sum6 = FloatVector.fromArray(SPECIES, ends[6], 0);
      FloatVector sum7 = FloatVector.fromArray(SPECIES, ends[7], 0);
      FloatVector sum8 = FloatVector.fromArray(SPECIES, ends[8], 0);
      FloatVector sum9 = FloatVector.fromArray(SPECIES, ends[9], 0);
      FloatVector sum10 = FloatVector.fromArray(SPECIES, ends[10], 0);
      FloatVector sum11 = FloatVector.fromArray(SPECIES, ends[11], 0);
      for (int step = 0; step < STEPS; step++) {
        sum0 = x.fma(x, sum0);
        sum1 = x.fma(x, sum1);
        sum2 = x.fma(x, sum2);
        sum3 = x.fma(x, sum3);
        sum4 = x.fma(x, sum4);
        sum5 = x.fma(x, sum5);
        sum6 = x.fma(x, sum6);
        sum7 = x.fma(x, sum7);
        sum8 = x.fma(x, sum8);
        sum9 = x.fma(x, sum9);
        sum10 = x.fma(x, sum10);
        sum11 = x.fma(x, sum11);
      }
      sum0.intoArray(ends[0], 0);
      sum1.intoArray(ends[1], 0);
      sum2.intoArray(ends[2], 0);
      sum3.intoArray(ends[3], 0);
      sum4.intoArray(ends[4], 0);
      sum5.intoArray(ends[5], 0);
      sum6.intoArray(ends[6], 0);
      sum7.intoArray(ends[7], 0);
      sum8.intoArray(ends[8], 0);
      sum9.intoArray(ends[9], 0);
      sum10.intoArray(ends[10], 0);
      sum11.intoArray(ends[11], 0);
    }
  }
}
