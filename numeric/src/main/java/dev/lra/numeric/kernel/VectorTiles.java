package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.Lanes.COUNT;
import static dev.lra.numeric.kernel.Lanes.EXACT;
import static dev.lra.numeric.kernel.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * The micro-kernels. Each holds a tile of C in registers for the whole depth: a step loads one row
 * of the panel of B, broadcasts five elements of A, and adds their outer product. They are written
 * out because only named locals stay in registers.
 *
 * <p>At the bottom edge the last row stands in for the missing ones. All loads come before all
 * stores, and the stores go upwards, so that row ends up with its own sums.
 */
final class VectorTiles {
  private VectorTiles() {}

  /** Adds A·B to a C of one row, which stays in the cache while B is read once, row by row. */
  static void oneRow(Product product, int fromColumn, int toColumn) {
    float[] a = product.a;
    float[] b = product.b.data;
    float[] c = product.c.data;
    int aStep = product.aDepthStep;
    int bStep = product.b.stride;
    int end = product.c.offset + toColumn;
    for (int p = 0; p < product.depth; ) {
      int at = product.aOffset + p * aStep;
      int toB = product.b.offset + p * bStep - product.c.offset;
      FloatVector a0 = broadcast(FLOATS, a[at]);
      if (p + 4 <= product.depth) {
        FloatVector a1 = broadcast(FLOATS, a[at + aStep]);
        FloatVector a2 = broadcast(FLOATS, a[at + 2 * aStep]);
        FloatVector a3 = broadcast(FLOATS, a[at + 3 * aStep]);
        for (int j = product.c.offset + fromColumn; j < end; j += COUNT) {
          FloatVector sum = a0.fma(fromArray(FLOATS, b, toB + j), fromArray(FLOATS, c, j));
          sum = a1.fma(fromArray(FLOATS, b, toB + bStep + j), sum);
          sum = a2.fma(fromArray(FLOATS, b, toB + 2 * bStep + j), sum);
          EXACT.cast(a3.fma(fromArray(FLOATS, b, toB + 3 * bStep + j), sum)).intoArray(c, j);
        }
        p += 4;
      } else {
        for (int j = product.c.offset + fromColumn; j < end; j += COUNT) {
          FloatVector sum = a0.fma(fromArray(FLOATS, b, toB + j), fromArray(FLOATS, c, j));
          EXACT.cast(sum).intoArray(c, j);
        }
        p++;
      }
    }
  }

  /** Twenty sums and nine loads a step. Needs 32 registers: AVX-512 or NEON. */
  static void fiveByFour(Tile tile, int row) {
    int row1 = Math.min(row + 1, tile.lastRow);
    int row2 = Math.min(row + 2, tile.lastRow);
    int row3 = Math.min(row + 3, tile.lastRow);
    int row4 = Math.min(row + 4, tile.lastRow);
    float[] start = tile.start;
    int at = tile.startOffset + row * tile.startStride;
    FloatVector c00 = fromArray(FLOATS, start, at);
    FloatVector c01 = fromArray(FLOATS, start, at + COUNT);
    FloatVector c02 = fromArray(FLOATS, start, at + 2 * COUNT);
    FloatVector c03 = fromArray(FLOATS, start, at + 3 * COUNT);
    at = tile.startOffset + row1 * tile.startStride;
    FloatVector c10 = fromArray(FLOATS, start, at);
    FloatVector c11 = fromArray(FLOATS, start, at + COUNT);
    FloatVector c12 = fromArray(FLOATS, start, at + 2 * COUNT);
    FloatVector c13 = fromArray(FLOATS, start, at + 3 * COUNT);
    at = tile.startOffset + row2 * tile.startStride;
    FloatVector c20 = fromArray(FLOATS, start, at);
    FloatVector c21 = fromArray(FLOATS, start, at + COUNT);
    FloatVector c22 = fromArray(FLOATS, start, at + 2 * COUNT);
    FloatVector c23 = fromArray(FLOATS, start, at + 3 * COUNT);
    at = tile.startOffset + row3 * tile.startStride;
    FloatVector c30 = fromArray(FLOATS, start, at);
    FloatVector c31 = fromArray(FLOATS, start, at + COUNT);
    FloatVector c32 = fromArray(FLOATS, start, at + 2 * COUNT);
    FloatVector c33 = fromArray(FLOATS, start, at + 3 * COUNT);
    at = tile.startOffset + row4 * tile.startStride;
    FloatVector c40 = fromArray(FLOATS, start, at);
    FloatVector c41 = fromArray(FLOATS, start, at + COUNT);
    FloatVector c42 = fromArray(FLOATS, start, at + 2 * COUNT);
    FloatVector c43 = fromArray(FLOATS, start, at + 3 * COUNT);
    float[] a = tile.a;
    float[] b = tile.b;
    int bStride = tile.bStride;
    int a0 = tile.aOffset + row * tile.aStride;
    int a1 = tile.aOffset + row1 * tile.aStride;
    int a2 = tile.aOffset + row2 * tile.aStride;
    int a3 = tile.aOffset + row3 * tile.aStride;
    int a4 = tile.aOffset + row4 * tile.aStride;
    for (int p = 0, q = tile.bOffset, depth = tile.depth; p < depth; p++, q += bStride) {
      FloatVector b0 = fromArray(FLOATS, b, q);
      FloatVector b1 = fromArray(FLOATS, b, q + COUNT);
      FloatVector b2 = fromArray(FLOATS, b, q + 2 * COUNT);
      FloatVector b3 = fromArray(FLOATS, b, q + 3 * COUNT);
      FloatVector x = broadcast(FLOATS, a[a0 + p]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      c02 = x.fma(b2, c02);
      c03 = x.fma(b3, c03);
      x = broadcast(FLOATS, a[a1 + p]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      c12 = x.fma(b2, c12);
      c13 = x.fma(b3, c13);
      x = broadcast(FLOATS, a[a2 + p]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      c22 = x.fma(b2, c22);
      c23 = x.fma(b3, c23);
      x = broadcast(FLOATS, a[a3 + p]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      c32 = x.fma(b2, c32);
      c33 = x.fma(b3, c33);
      x = broadcast(FLOATS, a[a4 + p]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      c42 = x.fma(b2, c42);
      c43 = x.fma(b3, c43);
    }
    float[] c = tile.c;
    at = tile.cOffset + row4 * tile.cStride;
    EXACT.cast(c40).intoArray(c, at);
    EXACT.cast(c41).intoArray(c, at + COUNT);
    EXACT.cast(c42).intoArray(c, at + 2 * COUNT);
    EXACT.cast(c43).intoArray(c, at + 3 * COUNT);
    at = tile.cOffset + row3 * tile.cStride;
    EXACT.cast(c30).intoArray(c, at);
    EXACT.cast(c31).intoArray(c, at + COUNT);
    EXACT.cast(c32).intoArray(c, at + 2 * COUNT);
    EXACT.cast(c33).intoArray(c, at + 3 * COUNT);
    at = tile.cOffset + row2 * tile.cStride;
    EXACT.cast(c20).intoArray(c, at);
    EXACT.cast(c21).intoArray(c, at + COUNT);
    EXACT.cast(c22).intoArray(c, at + 2 * COUNT);
    EXACT.cast(c23).intoArray(c, at + 3 * COUNT);
    at = tile.cOffset + row1 * tile.cStride;
    EXACT.cast(c10).intoArray(c, at);
    EXACT.cast(c11).intoArray(c, at + COUNT);
    EXACT.cast(c12).intoArray(c, at + 2 * COUNT);
    EXACT.cast(c13).intoArray(c, at + 3 * COUNT);
    at = tile.cOffset + row * tile.cStride;
    EXACT.cast(c00).intoArray(c, at);
    EXACT.cast(c01).intoArray(c, at + COUNT);
    EXACT.cast(c02).intoArray(c, at + 2 * COUNT);
    EXACT.cast(c03).intoArray(c, at + 3 * COUNT);
  }

  /** Ten sums, enough to keep two FMA units busy within the 16 registers of AVX2. */
  static void fiveByTwo(Tile tile, int row) {
    int row1 = Math.min(row + 1, tile.lastRow);
    int row2 = Math.min(row + 2, tile.lastRow);
    int row3 = Math.min(row + 3, tile.lastRow);
    int row4 = Math.min(row + 4, tile.lastRow);
    float[] start = tile.start;
    int at = tile.startOffset + row * tile.startStride;
    FloatVector c00 = fromArray(FLOATS, start, at);
    FloatVector c01 = fromArray(FLOATS, start, at + COUNT);
    at = tile.startOffset + row1 * tile.startStride;
    FloatVector c10 = fromArray(FLOATS, start, at);
    FloatVector c11 = fromArray(FLOATS, start, at + COUNT);
    at = tile.startOffset + row2 * tile.startStride;
    FloatVector c20 = fromArray(FLOATS, start, at);
    FloatVector c21 = fromArray(FLOATS, start, at + COUNT);
    at = tile.startOffset + row3 * tile.startStride;
    FloatVector c30 = fromArray(FLOATS, start, at);
    FloatVector c31 = fromArray(FLOATS, start, at + COUNT);
    at = tile.startOffset + row4 * tile.startStride;
    FloatVector c40 = fromArray(FLOATS, start, at);
    FloatVector c41 = fromArray(FLOATS, start, at + COUNT);
    float[] a = tile.a;
    float[] b = tile.b;
    int bStride = tile.bStride;
    int a0 = tile.aOffset + row * tile.aStride;
    int a1 = tile.aOffset + row1 * tile.aStride;
    int a2 = tile.aOffset + row2 * tile.aStride;
    int a3 = tile.aOffset + row3 * tile.aStride;
    int a4 = tile.aOffset + row4 * tile.aStride;
    for (int p = 0, q = tile.bOffset, depth = tile.depth; p < depth; p++, q += bStride) {
      FloatVector b0 = fromArray(FLOATS, b, q);
      FloatVector b1 = fromArray(FLOATS, b, q + COUNT);
      FloatVector x = broadcast(FLOATS, a[a0 + p]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = broadcast(FLOATS, a[a1 + p]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = broadcast(FLOATS, a[a2 + p]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = broadcast(FLOATS, a[a3 + p]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      x = broadcast(FLOATS, a[a4 + p]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
    }
    float[] c = tile.c;
    at = tile.cOffset + row4 * tile.cStride;
    EXACT.cast(c40).intoArray(c, at);
    EXACT.cast(c41).intoArray(c, at + COUNT);
    at = tile.cOffset + row3 * tile.cStride;
    EXACT.cast(c30).intoArray(c, at);
    EXACT.cast(c31).intoArray(c, at + COUNT);
    at = tile.cOffset + row2 * tile.cStride;
    EXACT.cast(c20).intoArray(c, at);
    EXACT.cast(c21).intoArray(c, at + COUNT);
    at = tile.cOffset + row1 * tile.cStride;
    EXACT.cast(c10).intoArray(c, at);
    EXACT.cast(c11).intoArray(c, at + COUNT);
    at = tile.cOffset + row * tile.cStride;
    EXACT.cast(c00).intoArray(c, at);
    EXACT.cast(c01).intoArray(c, at + COUNT);
  }

  /** For the last 16 columns on 512-bit vectors, such as a layer of ten classes. */
  static void tenByOne(Tile tile, int row) {
    int row1 = Math.min(row + 1, tile.lastRow);
    int row2 = Math.min(row + 2, tile.lastRow);
    int row3 = Math.min(row + 3, tile.lastRow);
    int row4 = Math.min(row + 4, tile.lastRow);
    int row5 = Math.min(row + 5, tile.lastRow);
    int row6 = Math.min(row + 6, tile.lastRow);
    int row7 = Math.min(row + 7, tile.lastRow);
    int row8 = Math.min(row + 8, tile.lastRow);
    int row9 = Math.min(row + 9, tile.lastRow);
    float[] start = tile.start;
    int at = tile.startOffset + row * tile.startStride;
    FloatVector c00 = fromArray(FLOATS, start, at);
    at = tile.startOffset + row1 * tile.startStride;
    FloatVector c10 = fromArray(FLOATS, start, at);
    at = tile.startOffset + row2 * tile.startStride;
    FloatVector c20 = fromArray(FLOATS, start, at);
    at = tile.startOffset + row3 * tile.startStride;
    FloatVector c30 = fromArray(FLOATS, start, at);
    at = tile.startOffset + row4 * tile.startStride;
    FloatVector c40 = fromArray(FLOATS, start, at);
    at = tile.startOffset + row5 * tile.startStride;
    FloatVector c50 = fromArray(FLOATS, start, at);
    at = tile.startOffset + row6 * tile.startStride;
    FloatVector c60 = fromArray(FLOATS, start, at);
    at = tile.startOffset + row7 * tile.startStride;
    FloatVector c70 = fromArray(FLOATS, start, at);
    at = tile.startOffset + row8 * tile.startStride;
    FloatVector c80 = fromArray(FLOATS, start, at);
    at = tile.startOffset + row9 * tile.startStride;
    FloatVector c90 = fromArray(FLOATS, start, at);
    float[] a = tile.a;
    float[] b = tile.b;
    int bStride = tile.bStride;
    int a0 = tile.aOffset + row * tile.aStride;
    int a1 = tile.aOffset + row1 * tile.aStride;
    int a2 = tile.aOffset + row2 * tile.aStride;
    int a3 = tile.aOffset + row3 * tile.aStride;
    int a4 = tile.aOffset + row4 * tile.aStride;
    int a5 = tile.aOffset + row5 * tile.aStride;
    int a6 = tile.aOffset + row6 * tile.aStride;
    int a7 = tile.aOffset + row7 * tile.aStride;
    int a8 = tile.aOffset + row8 * tile.aStride;
    int a9 = tile.aOffset + row9 * tile.aStride;
    for (int p = 0, q = tile.bOffset, depth = tile.depth; p < depth; p++, q += bStride) {
      FloatVector b0 = fromArray(FLOATS, b, q);
      FloatVector x = broadcast(FLOATS, a[a0 + p]);
      c00 = x.fma(b0, c00);
      x = broadcast(FLOATS, a[a1 + p]);
      c10 = x.fma(b0, c10);
      x = broadcast(FLOATS, a[a2 + p]);
      c20 = x.fma(b0, c20);
      x = broadcast(FLOATS, a[a3 + p]);
      c30 = x.fma(b0, c30);
      x = broadcast(FLOATS, a[a4 + p]);
      c40 = x.fma(b0, c40);
      x = broadcast(FLOATS, a[a5 + p]);
      c50 = x.fma(b0, c50);
      x = broadcast(FLOATS, a[a6 + p]);
      c60 = x.fma(b0, c60);
      x = broadcast(FLOATS, a[a7 + p]);
      c70 = x.fma(b0, c70);
      x = broadcast(FLOATS, a[a8 + p]);
      c80 = x.fma(b0, c80);
      x = broadcast(FLOATS, a[a9 + p]);
      c90 = x.fma(b0, c90);
    }
    float[] c = tile.c;
    at = tile.cOffset + row9 * tile.cStride;
    EXACT.cast(c90).intoArray(c, at);
    at = tile.cOffset + row8 * tile.cStride;
    EXACT.cast(c80).intoArray(c, at);
    at = tile.cOffset + row7 * tile.cStride;
    EXACT.cast(c70).intoArray(c, at);
    at = tile.cOffset + row6 * tile.cStride;
    EXACT.cast(c60).intoArray(c, at);
    at = tile.cOffset + row5 * tile.cStride;
    EXACT.cast(c50).intoArray(c, at);
    at = tile.cOffset + row4 * tile.cStride;
    EXACT.cast(c40).intoArray(c, at);
    at = tile.cOffset + row3 * tile.cStride;
    EXACT.cast(c30).intoArray(c, at);
    at = tile.cOffset + row2 * tile.cStride;
    EXACT.cast(c20).intoArray(c, at);
    at = tile.cOffset + row1 * tile.cStride;
    EXACT.cast(c10).intoArray(c, at);
    at = tile.cOffset + row * tile.cStride;
    EXACT.cast(c00).intoArray(c, at);
  }
}
