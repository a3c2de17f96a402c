package dev.lra.bench.peers;

import dev.lra.bench.workload.Blas;
import dev.lra.bench.workload.Gemm;
import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;

/** Netlib's BLAS in Java, which uses the Vector API where it finds it. */
public final class Netlib implements Blas {
  private final BLAS blas = JavaBLAS.getInstance();

  @Override
  public Prepared prepare(Gemm shape, float[] a, float[] b) {
    float[] out = new float[shape.m() * shape.n()];
    String formOfA = shape.transposesA() ? "T" : "N";
    String formOfB = shape.transposesB() ? "T" : "N";
    // It reads columns where we store rows, so it is asked for Cᵀ = Bᵀ·Aᵀ.
    return new Prepared(
        () ->
            blas.sgemm(
                formOfB,
                formOfA,
                shape.n(),
                shape.m(),
                shape.k(),
                1,
                b,
                shape.columnsOfB(),
                a,
                shape.columnsOfA(),
                0,
                out,
                shape.n()),
        out::clone);
  }
}
