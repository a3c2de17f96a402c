package dev.lra.bench.workload;

import dev.lra.bench.harness.Work;
import java.util.function.Supplier;

/** A library that multiplies matrices. */
@FunctionalInterface
public interface Blas {
  /** Copies the factors, given row after row as stored, into the library's own kind of memory. */
  Prepared prepare(Gemm shape, float[] a, float[] b);

  /**
   * A product that is ready to run.
   *
   * @param work overwrites the output with the product
   * @param result copies the output, row after row
   */
  record Prepared(Work work, Supplier<float[]> result) {}
}
