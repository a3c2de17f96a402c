package dev.lra.numeric;

/** Ways to measure how far each row of one matrix is from that of another, with d = a − b. */
public enum Distance {
  /** ½ Σ d². */
  HALF_SQUARED,
  /** Σ |d|. */
  ABSOLUTE,
  /** Σ log(1 + d²). */
  CAUCHY;

  /** Sets {@code out}, a matrix of one column, to the distance of each row. */
  public void ofRows(Matrix a, Matrix b, Matrix out) {
    Shapes.requireColumn(name(), a, out);
    Shapes.require(Shapes.equal(a, b), name(), a, b);
    Shapes.requireApart(name(), b, out);
    if (this == CAUCHY && cauchyByProducts(a, b, out)) {
      return;
    }
    Matrix terms = Workspace.scratchLike(a);
    Elementwise.subtract(a, b, terms);
    if (this == ABSOLUTE) {
      Kernels.FUNCTIONS.abs(terms, terms);
    } else {
      Elementwise.multiply(terms, terms, terms);
    }
    if (this == CAUCHY) {
      Kernels.FUNCTIONS.log(terms, 1, terms);
    }
    Reductions.rowSums(terms, out);
    if (this == HALF_SQUARED) {
      Elementwise.scale(out, 0.5f, out);
    }
  }

  /** Sets {@code out} to the gradient of each row's distance with respect to a. */
  public void gradient(Matrix a, Matrix b, Matrix out) {
    Shapes.requireElementwise(name(), a, b, out);
    switch (this) {
      case HALF_SQUARED -> Elementwise.subtract(a, b, out);
      case ABSOLUTE -> {
        Elementwise.subtract(a, b, out);
        Elementwise.sign(out, out);
      }
      case CAUCHY -> Kernels.FUNCTIONS.cauchySlope(a, b, out);
    }
  }

  /** A sum of logarithms is the logarithm of a product. Returns false if a product overflows. */
  private static boolean cauchyByProducts(Matrix a, Matrix b, Matrix out) {
    Matrix lanes = Workspace.get().first.reshape(a.rows, Matrix.PAD);
    Kernels.FUNCTIONS.cauchyProducts(a, b, lanes);
    Kernels.FUNCTIONS.log(lanes, 1, lanes);
    Reductions.rowSums(lanes, out);
    return Double.isFinite(Reductions.sum(out));
  }
}
