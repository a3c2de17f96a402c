package dev.lra.bench.peers;

import dev.lra.bench.harness.Work;
import dev.lra.bench.workload.Blas;
import dev.lra.bench.workload.Gemm;
import org.ejml.data.FMatrixRMaj;
import org.ejml.dense.row.CommonOps_FDRM;

/** EJML's dense float matrices. */
public final class Ejml implements Blas {
  @Override
  public Prepared prepare(Gemm shape, float[] a, float[] b) {
    FMatrixRMaj left = FMatrixRMaj.wrap(a.length / shape.columnsOfA(), shape.columnsOfA(), a);
    FMatrixRMaj right = FMatrixRMaj.wrap(b.length / shape.columnsOfB(), shape.columnsOfB(), b);
    FMatrixRMaj out = new FMatrixRMaj(shape.m(), shape.n());
    Work work =
        switch (shape.form()) {
          case PLAIN -> () -> CommonOps_FDRM.mult(left, right, out);
          case LEFT_TRANSPOSED -> () -> CommonOps_FDRM.multTransA(left, right, out);
          case RIGHT_TRANSPOSED -> () -> CommonOps_FDRM.multTransB(left, right, out);
        };
    return new Prepared(work, out::getData);
  }
}
