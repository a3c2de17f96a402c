package dev.lra.bench.peers;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;

import dev.lra.bench.workload.Blas;
import dev.lra.bench.workload.Gemm;
import org.bytedeco.javacpp.FloatPointer;

/** OpenBLAS on native memory that starts on a cache line, so that a call copies nothing. */
public final class OpenBlas implements Blas {
  private static final int LINE_BYTES = 64;

  @Override
  public Prepared prepare(Gemm shape, float[] a, float[] b) {
    float[] result = new float[shape.m() * shape.n()];
    FloatPointer left = aligned(a);
    FloatPointer right = aligned(b);
    FloatPointer out = aligned(result);
    int formOfA = shape.transposesA() ? CblasTrans : CblasNoTrans;
    int formOfB = shape.transposesB() ? CblasTrans : CblasNoTrans;
    return new Prepared(
        () ->
            cblas_sgemm(
                CblasRowMajor,
                formOfA,
                formOfB,
                shape.m(),
                shape.n(),
                shape.k(),
                1,
                left,
                shape.columnsOfA(),
                right,
                shape.columnsOfB(),
                0,
                out,
                shape.n()),
        () -> {
          out.get(result);
          return result;
        });
  }

  private static FloatPointer aligned(float[] values) {
    FloatPointer memory = new FloatPointer((long) values.length + LINE_BYTES);
    return memory.position((-memory.address() & (LINE_BYTES - 1)) / Float.BYTES).put(values);
  }
}
