package dev.lra.network;

import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;

/** Orthogonal initialisation, by Gram–Schmidt on normal numbers. */
final class Orthogonal {
  private Orthogonal() {}

  static void fill(RandomStream random, Matrix weights) {
    int count = Math.min(weights.rows(), weights.columns());
    Matrix basis = new Matrix(count, Math.max(weights.rows(), weights.columns()));
    random.fillNormal(1, basis);
    for (int i = 0; i < count; i++) {
      Matrix vector = basis.rowWindow(i, 1);
      // Twice, since once leaves too much rounding error in float32.
      for (int pass = 0; pass < 2; pass++) {
        for (int j = 0; j < i; j++) {
          Matrix earlier = basis.rowWindow(j, 1);
          Elementwise.addScaled(vector, (float) -Reductions.dot(vector, earlier), earlier, vector);
        }
      }
      Elementwise.scale(vector, (float) (1 / Reductions.norm(vector)), vector);
    }
    weights.copyFrom(count == weights.rows() ? basis : Products.transposed(basis));
  }
}
