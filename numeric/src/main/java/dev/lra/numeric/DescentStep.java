package dev.lra.numeric;

/**
 * One step of one weight matrix, as the kernels see it. Each thread reuses one instance. A
 * direction that is still a product is computed a few rows at a time, each block going into the
 * weights while it is in the nearest cache.
 */
final class DescentStep implements Job {
  /** The kernel to run. */
  enum Kind {
    PLAIN,
    MOMENTUM,
    ADAM,
    RMSPROP,
    CENTRED_RMSPROP
  }

  private static final Matrix NONE = new Matrix(0, 0);
  private static final Direction NOWHERE = new Direction(0, 0);

  /** A block of the direction fits a 32 KB L1 cache. */
  private static final int BLOCK_FLOATS = 8192;

  /** What moving one weight costs, in multiply-adds of a product. */
  private static final int COST_OF_A_WEIGHT = 16;

  Matrix weights = NONE;
  Matrix mean = NONE;
  Matrix square = NONE;
  Matrix velocity = NONE;
  float scale;
  float rate;
  float meanDecay;
  float squareDecay;
  float momentum;
  float epsilon;
  private Kind kind = Kind.PLAIN;
  private Direction direction = NOWHERE;

  /** The direction's values, or {@link #NONE} while it is still a product. */
  private Matrix values = NONE;

  /** Moves the weights. The caller has set the fields that this kind of step reads. */
  void take(Kind kind, Direction direction, float rate, Matrix weights) {
    this.kind = kind;
    this.direction = direction;
    this.rate = rate;
    this.weights = weights;
    boolean streamed = direction.isBestStreamed();
    values = streamed ? NONE : direction.unscaledValues();
    scale = streamed ? direction.scaleOfProduct() : direction.scaleOf(values);
    long depth = streamed ? direction.left.rows : 0;
    Threads.run(this, weights.size() * (COST_OF_A_WEIGHT + depth));
    weights.clearPadding();
    clearPaddingAndRelease();
  }

  @Override
  public void run(int part, int parts) {
    int stride = weights.stride;
    int from = Job.boundary(weights.rows, Tile.MR, part, parts);
    int to = Job.boundary(weights.rows, Tile.MR, part + 1, parts);
    if (values != NONE) {
      move(values, values.offset + from * stride, from, to - from);
      return;
    }
    Workspace workspace = Workspace.get();
    int blockRows = Tile.MR * Math.max(1, BLOCK_FLOATS / Tile.MR / Math.max(1, stride));
    for (int row = from; row < to; row += blockRows) {
      Matrix block = workspace.direction.reshape(Math.min(blockRows, to - row), weights.columns);
      Product product = workspace.product.leftTransposed(direction.left, row);
      product.right(direction.right, false).into(null, block).computeAlone();
      move(block, block.offset, row, block.rows);
    }
  }

  private void move(Matrix source, int from, int firstRow, int rows) {
    int at = weights.offset + firstRow * weights.stride;
    int count = rows * weights.stride;
    switch (kind) {
      case PLAIN -> Kernels.DESCENT.plain(this, source, from, at, count);
      case MOMENTUM -> Kernels.DESCENT.momentum(this, source, from, at, count);
      case ADAM -> Kernels.DESCENT.adam(this, source, from, at, count);
      case RMSPROP -> Kernels.DESCENT.rmsprop(this, source, from, at, count);
      case CENTRED_RMSPROP -> Kernels.DESCENT.centredRmsprop(this, source, from, at, count);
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
    values = NONE;
    direction = NOWHERE;
  }
}
