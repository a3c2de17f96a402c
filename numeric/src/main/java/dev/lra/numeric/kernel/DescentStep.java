package dev.lra.numeric.kernel;

import org.jspecify.annotations.Nullable;

/**
 * One step of one weight matrix, as the kernels see it. Each thread reuses one instance. A
 * direction that is still a product is computed a few rows at a time, each block going into the
 * weights while it is in the cache.
 */
public final class DescentStep implements Job {
  /** The kernel to run. */
  public enum Kind {
    PLAIN,
    MOMENTUM,
    ADAM,
    RMSPROP,
    CENTRED_RMSPROP
  }

  private static final Storage NONE = new Storage(0, 0);

  /** A block of the direction fits the L2 cache. Blocks that fit L1 were 4% slower. */
  static final int BLOCK_FLOATS = 49_152;

  /** What moving one weight adds to the product that streams into it, in multiply-adds. */
  private static final int COST_OF_A_WEIGHT = 16;

  Storage weights = NONE;
  public Storage mean = NONE;
  public Storage square = NONE;
  public Storage velocity = NONE;
  public float scale;
  float rate;
  public float meanDecay;
  public float squareDecay;
  public float momentum;
  public float epsilon;
  private Kind kind = Kind.PLAIN;

  /** The direction is scale · leftᵀ·right, or scale · right where there is no left. */
  private @Nullable Storage left;

  private Storage right = NONE;

  /** Moves the weights. The caller has set the fields that this kind of step reads. */
  public void take(Kind kind, @Nullable Storage left, Storage right, float rate, Storage weights) {
    this.kind = kind;
    this.left = left;
    this.right = right;
    this.rate = rate;
    this.weights = weights;
    long cost = Math.max(Crew.COST_OF_AN_ELEMENT, left == null ? 0 : COST_OF_A_WEIGHT + left.rows);
    Crew.run(this, weights.size() * cost);
    weights.clearPadding();
    clearPaddingAndRelease();
  }

  @Override
  public void run(int part, int parts) {
    int stride = weights.stride;
    int from = Job.boundary(weights.rows, Tile.MR, part, parts);
    int to = Job.boundary(weights.rows, Tile.MR, part + 1, parts);
    if (left == null) {
      move(right, right.offset + from * stride, from, to - from);
      return;
    }
    Workspace workspace = Workspace.get();
    int blockRows = Tile.MR * Math.max(1, BLOCK_FLOATS / Tile.MR / Math.max(1, stride));
    for (int row = from; row < to; row += blockRows) {
      Storage block = workspace.direction.reshape(Math.min(blockRows, to - row), weights.columns);
      Product product = workspace.product.leftTransposed(left, row);
      product.right(right, false).into(null, block).computeAlone();
      move(block, block.offset, row, block.rows);
    }
  }

  private void move(Storage source, int from, int firstRow, int rows) {
    int at = weights.offset + firstRow * weights.stride;
    int count = rows * weights.stride;
    switch (kind) {
      case PLAIN -> Dispatch.plain(this, source, from, at, count);
      case MOMENTUM -> Dispatch.momentum(this, source, from, at, count);
      case ADAM -> Dispatch.adam(this, source, from, at, count);
      case RMSPROP -> Dispatch.rmsprop(this, source, from, at, count);
      case CENTRED_RMSPROP -> Dispatch.centredRmsprop(this, source, from, at, count);
    }
  }

  private void clearPaddingAndRelease() {
    mean.clearPadding();
    square.clearPadding();
    velocity.clearPadding();
    weights = NONE;
    mean = NONE;
    square = NONE;
    velocity = NONE;
    left = null;
    right = NONE;
  }
}
