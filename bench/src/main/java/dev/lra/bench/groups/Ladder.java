package dev.lra.bench.groups;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * From the definition of a matrix product to a tiled kernel, one idea at a time. Each method sets C
 * to A·B, where all three are n × n and stored row after row, and n is a multiple of 32.
 *
 * <p>All do the same n³ multiply-adds. What changes is how often the core waits for memory or for
 * its own last result.
 */
final class Ladder {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private Ladder() {}

  /**
   * The definition. Each addition waits for the one before, and going down a column of B uses one
   * float of every cache line that it fetches.
   */
  static void naive(float[] a, float[] b, float[] c, int n) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        float sum = 0;
        for (int k = 0; k < n; k++) {
          sum += a[i * n + k] * b[k * n + j];
        }
        c[i * n + j] = sum;
      }
    }
  }

  /**
   * Swaps the inner loops. The innermost now goes along a row of B and a row of C, and none of its
   * additions needs another.
   */
  static void loopOrder(float[] a, float[] b, float[] c, int n) {
    Arrays.fill(c, 0);
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        float factor = a[i * n + k];
        for (int j = 0; j < n; j++) {
          c[i * n + j] += factor * b[k * n + j];
        }
      }
    }
  }

  /**
   * Does a whole vector of those additions in one instruction. But each multiply-add still costs
   * two loads and a store.
   */
  static void vectors(float[] a, float[] b, float[] c, int n) {
    Arrays.fill(c, 0);
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        FloatVector factor = FloatVector.broadcast(SPECIES, a[i * n + k]);
        for (int j = 0; j < n; j += LANES) {
          FloatVector sum = FloatVector.fromArray(SPECIES, c, i * n + j);
          factor.fma(FloatVector.fromArray(SPECIES, b, k * n + j), sum).intoArray(c, i * n + j);
        }
      }
    }
  }

  /**
   * Keeps a tile of C, four rows of two vectors, in registers until it is finished. Six loads now
   * feed eight multiply-adds, and C is stored once. The library goes on from here: larger tiles,
   * blocks of B that stay in the cache, and edges of any size.
   */
  static void registerTile(float[] a, float[] b, float[] c, int n) {
    for (int j = 0; j < n; j += 2 * LANES) {
      for (int i = 0; i < n; i += 4) {
        tile(a, b, c, n, i, j);
      }
    }
  }

  private static void tile(float[] a, float[] b, float[] c, int n, int i, int j) {
    FloatVector c00 = FloatVector.zero(SPECIES);
    FloatVector c01 = c00;
    FloatVector c10 = c00;
    FloatVector c11 = c00;
    FloatVector c20 = c00;
    FloatVector c21 = c00;
    FloatVector c30 = c00;
    FloatVector c31 = c00;
    for (int k = 0; k < n; k++) {
      FloatVector b0 = FloatVector.fromArray(SPECIES, b, k * n + j);
      FloatVector b1 = FloatVector.fromArray(SPECIES, b, k * n + j + LANES);
      FloatVector a0 = FloatVector.broadcast(SPECIES, a[i * n + k]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      FloatVector a1 = FloatVector.broadcast(SPECIES, a[(i + 1) * n + k]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      FloatVector a2 = FloatVector.broadcast(SPECIES, a[(i + 2) * n + k]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      FloatVector a3 = FloatVector.broadcast(SPECIES, a[(i + 3) * n + k]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
    }
    c00.intoArray(c, i * n + j);
    c01.intoArray(c, i * n + j + LANES);
    c10.intoArray(c, (i + 1) * n + j);
    c11.intoArray(c, (i + 1) * n + j + LANES);
    c20.intoArray(c, (i + 2) * n + j);
    c21.intoArray(c, (i + 2) * n + j + LANES);
    c30.intoArray(c, (i + 3) * n + j);
    c31.intoArray(c, (i + 3) * n + j + LANES);
  }
}
