package dev.lra.numeric.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Chooses which operands of a product are transposed first. The choice changes no bit. */
public final class ProductPlan {
  /** The most rows that make a matrix thin. */
  static final int THIN = 64;

  /** From this depth and width on, transposing a once costs less than striding through it. */
  static final int LARGE = 512;

  /**
   * The most columns that leave so much of a vector empty that the transposed product is faster.
   */
  static final int NARROW = 2 * Tile.MR;

  private ProductPlan() {}

  /** Sets out to start + a·b, where a and b may each be held transposed. */
  public static void compute(
      Storage a,
      boolean aTransposed,
      Storage b,
      boolean bTransposed,
      @Nullable Storage start,
      Storage out) {
    Workspace workspace = Workspace.get();
    Product product = workspace.product;
    if (bTransposed
        && start == null
        && a.rows <= THIN
        && 8 * a.rows <= Math.min(b.rows, b.columns)) {
      // a·bᵀ = (b·aᵀ)ᵀ, bit for bit, which transposes two thin matrices in place of a large one.
      Storage turned = workspace.turnedOutput.reshapeToTransposeOf(out);
      product.left(b).right(workspace.transposeOf(a), false).into(null, turned).compute();
      transpose(turned, out);
      return;
    }
    if (aTransposed && !bTransposed && start == null && isNarrow(out)) {
      // aᵀ·b = (bᵀ·a)ᵀ, which fills its vectors. The rows of zeros become the padding.
      Storage turned = workspace.turnedOutput.reshape(Storage.PAD, out.rows);
      Arrays.fill(turned.data, turned.start(out.columns), turned.offset + turned.size(), 0);
      turned.rows = out.columns;
      product.leftTransposed(b, 0).right(a, false).into(null, turned).compute();
      turned.rows = Storage.PAD;
      transpose(turned, out);
      return;
    }
    if (!aTransposed) {
      product.left(a);
    } else if (Math.min(a.rows, out.columns) >= LARGE) {
      product.left(workspace.transposeOf(a));
    } else {
      product.leftTransposed(a, 0);
    }
    product.right(b, bTransposed).into(start, out).compute();
  }

  private static boolean isNarrow(Storage out) {
    return out.columns > 0 && out.columns <= NARROW && out.rows >= THIN;
  }

  public static void transpose(Storage a, Storage out) {
    Dispatch.transpose(a, 0, a.rows, 0, a.columns, out);
  }
}
