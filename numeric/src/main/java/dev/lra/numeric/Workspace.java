package dev.lra.numeric;

import org.jspecify.annotations.Nullable;

/** The buffers of one thread. They grow to the largest use and stay, so nothing warm allocates. */
final class Workspace {
  private static final ThreadLocal<Workspace> OF_THREAD = ThreadLocal.withInitial(Workspace::new);

  final Product product = new Product();
  final Tile tile = new Tile();
  final DescentStep step = new DescentStep();
  final ConvolutionJob convolution = new ConvolutionJob();
  final ChannelPass channels = new ChannelPass();

  /** For a convolution: one framed picture, a block of its patches, and their outputs. */
  final Matrix frame = new Matrix(0, 0);

  final Matrix patches = new Matrix(0, 0);
  final Matrix positions = new Matrix(0, 0);

  /** Owns no memory, and looks at that of others. */
  final Matrix view = new Matrix(0, 0);

  /** A panel of the right operand of a product, copied to lie in one piece. */
  final Matrix panel = new Matrix(0, 0);

  /** An operand and the result of a product that is computed on transposed copies. */
  final Matrix turnedInput = new Matrix(0, 0);

  final Matrix turnedOutput = new Matrix(0, 0);

  /** A direction, or some of its rows, on the way to the weights. */
  final Matrix direction = new Matrix(0, 0);

  /** For the inside of one public operation. */
  final Matrix first = new Matrix(0, 0);

  final Matrix second = new Matrix(0, 0);

  /** The partial sums of a reduction. */
  final float[] lanes = new float[Matrix.PAD];

  /** The helpers of this thread, if it has any. */
  @Nullable Threads threads;

  private Workspace() {}

  static Workspace get() {
    return OF_THREAD.get();
  }

  /** Returns this thread's first scratch matrix, in the shape of {@code model}. */
  static Matrix scratchLike(Matrix model) {
    return get().first.reshape(model.rows, model.columns);
  }
}
