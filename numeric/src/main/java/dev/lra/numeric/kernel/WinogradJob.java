package dev.lra.numeric.kernel;

import static dev.lra.numeric.kernel.ConvolutionJob.GROUPS;

import org.jspecify.annotations.Nullable;

/**
 * A convolution of 3 × 3 at stride 1, by Winograd's F(2 × 2, 3 × 3) (Lavin and Gray 2016). Each
 * thread reuses one instance.
 *
 * <p>A square of 2 × 2 outputs is Aᵀ·((G·g·Gᵀ) ⊗ (Bᵀ·d·B))·A, for the filter g and the 4 × 4 patch
 * d under the square. That is 16 multiplications in place of 36. Summed over the channels, each of
 * the 16 is an ordinary product with a row for each square. A and B hold only 0, 1 and −1.
 */
public final class WinogradJob implements Job {
  /** About this many squares go through the products together, from one picture or several. */
  static final int BLOCK_SQUARES = 120;

  private static final int TAPS = 9;
  private static final float[][] G = {
    {1, 0, 0}, {0.5f, 0.5f, 0.5f}, {0.5f, -0.5f, 0.5f}, {0, 0, 1}
  };

  /** G·g·Gᵀ as one matrix of 16 × 9, and the same for a filter that is turned upside down. */
  private static final Storage SPREAD = spread(false);

  private static final Storage SPREAD_TURNED = spread(true);
  private static final Storage NONE = new Storage(0, 0);

  // What a job shares among its threads.
  private final Planes filters;
  private final Storage zeros = new Storage(0, 0);
  private final Storage[] sums = new Storage[GROUPS];
  private Patches patches = new Patches(1, 1, 1, 1, 1);

  private Storage below = NONE;
  private Storage above = NONE;

  /** Absent while the job is a gradient. */
  private @Nullable Storage bias;

  // What each thread uses of its own instance.
  private final Planes inputs;
  private final Planes outputs;
  private final Planes gradient;
  private final Squares squares = new Squares();
  private final Product product = new Product();
  private final Storage left = new Storage(0, 0);
  private final Storage right = new Storage(0, 0);
  private final Storage result = new Storage(0, 0);

  /** The outputs of one line of squares, where those reach over the edge of an odd picture. */
  private final Storage overhang;

  WinogradJob(Slab slab) {
    overhang = slab.storage();
    filters = new Planes(slab);
    inputs = new Planes(slab);
    outputs = new Planes(slab);
    gradient = new Planes(slab);
    for (int group = 0; group < GROUPS; group++) {
      sums[group] = new Storage(0, 0);
    }
  }

  /**
   * Whether a convolution takes this way. It rounds differently from the direct one, so the answer
   * depends on the geometry alone. The smallest pictures gain nothing.
   */
  public static boolean suits(Patches patches, int filters) {
    return patches.size() == 3
        && patches.stride() == 1
        && (patches.channels() | filters) % Storage.PAD == 0
        && Math.min(patches.height(), patches.width()) > 1
        && patches.count() >= 16
        && (long) patches.channels() * filters <= 256 * 256;
  }

  /** As {@link ConvolutionJob#forward}. */
  public void forward(Patches patches, Storage x, Storage weights, Storage bias, Storage out) {
    int size = patches.channels() * weights.columns;
    filters.reshape(patches.channels(), weights.columns);
    right.lookAt(weights, weights.offset, TAPS, size);
    multiply(product.left(SPREAD), null, filters.byPlane(0, size, result));
    compute(patches, x, bias, out);
  }

  /** The way back is a convolution too, over the patches of δ, with each filter upside down. */
  public void backward(Patches patches, Storage delta, Storage transposed, Storage out) {
    int channels = transposed.columns / TAPS;
    filters.reshape(transposed.rows, channels);
    for (int filter = 0; filter < transposed.rows; filter++) {
      right.lookAt(transposed, transposed.start(filter), TAPS, channels);
      multiply(
          product.left(SPREAD_TURNED), null, filters.byPlane(filter * channels, channels, result));
    }
    compute(patches, delta, zeros.reshape(1, channels), out);
  }

  /** As {@link ConvolutionJob#gradient}: Gᵀ·(Σ (Bᵀ·d·B) ⊗ (A·δ·Aᵀ))·G. */
  public void gradient(Patches patches, Storage x, Storage delta, Storage out) {
    compute(patches, x, null, delta);
    out.fill(0);
    for (int group = 0; group < Math.min(GROUPS, x.rows); group++) {
      Dispatch.addScaled(out, 1, sums[group], out);
    }
  }

  private void compute(Patches patches, Storage below, @Nullable Storage bias, Storage above) {
    this.patches = patches;
    this.below = below;
    this.bias = bias;
    this.above = above;
    Crew.run(this, 4L * above.size() * patches.channels());
    // The thread's workspace must not keep the caller's matrices alive.
    this.below = NONE;
    this.bias = null;
    this.above = NONE;
  }

  @Override
  public void run(int part, int parts) {
    Workspace workspace = Workspace.get();
    WinogradJob own = workspace.winograd;
    Storage frame = patches.clear(workspace.frame);
    int units = bias == null ? Math.min(GROUPS, below.rows) : below.rows;
    int from = Job.boundary(units, 1, part, parts);
    int to = Job.boundary(units, 1, part + 1, parts);
    if (bias != null) {
      own.convolve(this, from * down(), to * down(), bias, frame);
    } else {
      for (int group = from; group < to; group++) {
        own.sumGroup(this, group, units, frame);
      }
    }
    own.right.lookAt(NONE, NONE.offset, 0, 0);
    own.product.release();
  }

  /** The lines of squares in a picture. Lines are numbered on through the pictures of a batch. */
  private int down() {
    return (patches.height() + 1) / 2;
  }

  private void convolve(WinogradJob job, int from, int end, Storage shift, Storage frame) {
    for (int first = from, lines; first < end; first += lines) {
      lines = spreadBlock(job, first, end, frame);
      for (int k = 0; k < Planes.COUNT; k++) {
        job.filters.plane(k, right);
        multiply(product.left(inputs.plane(k, left)), null, outputs.plane(k, result));
      }
      for (int y = 0; y < lines; y++) {
        Storage out = aimAtOutputs(job, first, y);
        Dispatch.collect(squares, 0, outputs.all, shift, out);
        Dispatch.collect(squares, 1, outputs.all, shift, out);
        if (out == overhang) {
          copyOverhang(job, first + y, true);
        }
      }
    }
  }

  private void sumGroup(WinogradJob job, int group, int groups, Storage frame) {
    Patches shape = job.patches;
    int count = job.above.columns / shape.count();
    gradient.reshape(shape.channels(), count).all.fill(0);
    int from = Job.boundary(job.below.rows, 1, group, groups) * job.down();
    int end = Job.boundary(job.below.rows, 1, group + 1, groups) * job.down();
    for (int first = from, lines; first < end; first += lines) {
      lines = spreadBlock(job, first, end, frame);
      for (int y = 0; y < lines; y++) {
        Storage delta = aimAtOutputs(job, first, y);
        if (delta == overhang) {
          overhang.fill(0);
          copyOverhang(job, first + y, false);
        }
        for (int row = 0; row < 4; row++) {
          Dispatch.spreadError(squares, row, delta, outputs.all);
        }
      }
      for (int k = 0; k < Planes.COUNT; k++) {
        outputs.plane(k, right);
        multiply(
            product.leftTransposed(inputs.plane(k, left), 0), result, gradient.plane(k, result));
      }
    }
    Storage sum = job.sums[group].reshape(shape.length(), count);
    gradient.byPlane(0, shape.channels() * count, right);
    result.lookAt(sum, sum.offset, TAPS, right.columns);
    multiply(product.leftTransposed(SPREAD, 0), null, result);
  }

  /** Fills the input planes with lines of squares from {@code first} on, and counts them. */
  private int spreadBlock(WinogradJob job, int first, int end, Storage frame) {
    Patches shape = job.patches;
    squares.count = (shape.width() + 1) / 2;
    int lines = Math.min(Math.max(1, BLOCK_SQUARES / squares.count), end - first);
    inputs.reshape(lines * squares.count, shape.channels());
    outputs.reshape(lines * squares.count, job.above.columns / shape.count());
    for (int y = 0; y < lines; y++) {
      int inPicture = (first + y) % job.down();
      if (inPicture == 0) {
        shape.frame(job.below, (first + y) / job.down(), frame);
      }
      aim(frame.offset + 2 * inPicture * shape.line(), shape.line(), y, inputs);
      for (int row = 0; row < 4; row++) {
        Dispatch.spreadInput(squares, row, frame, inputs.all);
      }
    }
    return lines;
  }

  /** Points at the outputs of line y of a block, and returns what holds them. */
  private Storage aimAtOutputs(WinogradJob job, int first, int y) {
    if ((job.patches.height() | job.patches.width()) % 2 == 0) {
      aim(job.startOf(first + y), job.above.columns / job.patches.height(), y, outputs);
      return job.above;
    }
    overhang.reshape(2, 2 * squares.count * outputs.all.columns);
    aim(overhang.offset, overhang.stride, y, outputs);
    return overhang;
  }

  /** Copies the positions of a line of squares that lie within the picture, to it or from it. */
  private void copyOverhang(WinogradJob job, int line, boolean toPicture) {
    int floats = job.above.columns / job.patches.height();
    for (int y = 0; y < Math.min(2, job.patches.height() - 2 * (line % job.down())); y++) {
      int at = job.startOf(line) + y * floats;
      if (toPicture) {
        System.arraycopy(overhang.data, overhang.start(y), job.above.data, at, floats);
      } else {
        System.arraycopy(job.above.data, at, overhang.data, overhang.start(y), floats);
      }
    }
  }

  private int startOf(int line) {
    return above.start(line / down()) + 2 * (line % down()) * (above.columns / patches.height());
  }

  /** Points at line y of a block, whose first square starts at {@code corner}. */
  private void aim(int corner, int line, int y, Planes planes) {
    squares.corner = corner;
    squares.line = line;
    squares.inPlane = planes.all.start(y * squares.count);
    squares.plane = planes.step();
  }

  /** out = start + left · {@link #right}. The rows of either may be far apart. */
  private void multiply(Product ofLeft, @Nullable Storage start, Storage out) {
    ofLeft.right(right, false).into(start, out);
    Dispatch.multiply(ofLeft, 0, out.rows, 0, out.columns);
  }

  private static Storage spread(boolean turned) {
    Storage matrix = new Storage(Planes.COUNT, TAPS);
    for (int k = 0; k < Planes.COUNT; k++) {
      for (int tap = 0; tap < TAPS; tap++) {
        matrix.data[matrix.start(k) + (turned ? TAPS - 1 - tap : tap)] =
            G[k / 4][tap / 3] * G[k % 4][tap % 3];
      }
    }
    return matrix;
  }
}
