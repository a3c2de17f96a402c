package dev.lra.numeric;

import dev.lra.numeric.kernel.Dispatch;
import dev.lra.numeric.kernel.Storage;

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
    Matrix terms = Scratch.like(a);
    Elementwise.subtract(a, b, terms);
    if (this == ABSOLUTE) {
      Dispatch.abs(terms.storage, terms.storage);
    } else {
      Elementwise.multiply(terms, terms, terms);
    }
    if (this == CAUCHY) {
      Dispatch.log(terms.storage, 1, terms.storage);
    }
    Reductions.rowSums(terms, out);
    if (this == HALF_SQUARED) {
      Elementwise.scale(out, 0.5f, out);
    }
  }

  /** Sets {@code out} to the gradient of each row's distance with respect to a. */
  public void gradient(Matrix a, Matrix b, Matrix out) {
    Shapes.requireElementwise(name(), a, b, out);
    if (RowShare.pays(a)) {
      RowShare.each(a, rows -> gradient(rows.of(a), rows.of(b), rows.of(out)));
      return;
    }
    computeGradient(a, b, out);
  }

  /** As {@link #gradient}, without checks or threads. */
  void computeGradient(Matrix a, Matrix b, Matrix out) {
    switch (this) {
      case HALF_SQUARED -> Elementwise.subtract(a, b, out);
      case ABSOLUTE -> {
        Elementwise.subtract(a, b, out);
        Elementwise.sign(out, out);
      }
      case CAUCHY -> Dispatch.cauchySlope(a.storage, b.storage, out.storage);
    }
  }

  /** A sum of logarithms is the logarithm of a product. Returns false if a product overflows. */
  private static boolean cauchyByProducts(Matrix a, Matrix b, Matrix out) {
    Matrix lanes = Scratch.get().first.reshape(a.rows(), Storage.PAD);
    Dispatch.cauchyProducts(a.storage, b.storage, lanes.storage);
    Dispatch.log(lanes.storage, 1, lanes.storage);
    Reductions.rowSums(lanes, out);
    return Double.isFinite(Reductions.sum(out));
  }
}
