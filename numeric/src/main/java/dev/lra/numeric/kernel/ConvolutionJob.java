package dev.lra.numeric.kernel;

/**
 * One of the three products of a convolution, shared out by samples. Each thread reuses one
 * instance. The patches of a picture become the rows of a small matrix, a block at a time, and the
 * ordinary kernels multiply that while it is in the cache. The whole matrix of patches never
 * exists. One picture alone runs on one thread.
 */
public final class ConvolutionJob implements Job {
  /** The floats in a block of patches. */
  static final int BLOCK_FLOATS = 16_384;

  /** A block has a multiple of this many patches, which is whole tiles of every kind. */
  static final int BLOCK_UNIT = 4 * Tile.MR;

  /** A gradient is summed in this many groups of samples, however many threads there are. */
  static final int GROUPS = 8;

  private static final Storage NONE = new Storage(0, 0);

  private enum Kind {
    FORWARD,
    BACKWARD,
    GRADIENT
  }

  private final Storage[] sums = new Storage[GROUPS];
  private Kind kind = Kind.FORWARD;
  private Patches patches = new Patches(1, 1, 1, 1, 1);
  private int filters;

  /** The pictures on the convolution's input side and on its output side. Either may be written. */
  private Storage below = NONE;

  private Storage above = NONE;
  private Storage weights = NONE;
  private Storage bias = NONE;

  ConvolutionJob() {
    for (int group = 0; group < GROUPS; group++) {
      sums[group] = new Storage(0, 0);
    }
  }

  /** out = patches · weights + bias. */
  public void forward(Patches patches, Storage x, Storage weights, Storage bias, Storage out) {
    this.weights = weights;
    this.bias = bias;
    compute(Kind.FORWARD, patches, x, out);
  }

  /** Adds each row of delta · transposed to its patch of out, in the order of the positions. */
  public void backward(Patches patches, Storage delta, Storage transposed, Storage out) {
    this.weights = transposed;
    compute(Kind.BACKWARD, patches, out, delta);
  }

  /** out = patchesᵀ · delta. */
  public void gradient(Patches patches, Storage x, Storage delta, Storage out) {
    compute(Kind.GRADIENT, patches, x, delta);
    out.fill(0);
    for (int group = 0; group < groups(x); group++) {
      Dispatch.addScaled(out, 1, sums[group], out);
    }
  }

  private void compute(Kind kind, Patches patches, Storage below, Storage above) {
    this.kind = kind;
    this.patches = patches;
    this.below = below;
    this.above = above;
    filters = above.columns / patches.count();
    Crew.run(this, (long) above.size() * patches.length());
    // The thread's workspace must not keep the caller's matrices alive.
    this.below = NONE;
    this.above = NONE;
    weights = NONE;
    bias = NONE;
  }

  @Override
  public void run(int part, int parts) {
    Workspace workspace = Workspace.get();
    patches.clear(workspace.frame);
    int units = kind == Kind.GRADIENT ? groups(below) : below.rows;
    int end = Job.boundary(units, 1, part + 1, parts);
    for (int unit = Job.boundary(units, 1, part, parts); unit < end; unit++) {
      switch (kind) {
        case FORWARD -> forwardSample(unit, workspace);
        case BACKWARD -> backwardSample(unit, workspace);
        case GRADIENT -> sumGroup(unit, workspace);
      }
    }
    workspace.view.lookAt(NONE, NONE.offset, 0, 0);
  }

  private void forwardSample(int sample, Workspace workspace) {
    patches.frame(below, sample, workspace.frame);
    for (int first = 0, count; first < patches.count(); first += count) {
      count = blockFrom(first);
      Storage out = positions(sample, first, count, workspace);
      gather(first, count, false, workspace).right(weights, false).into(bias, out).computeAlone();
      if (out != workspace.view) {
        for (int i = 0, to = above.start(sample) + first * filters; i < count; i++, to += filters) {
          System.arraycopy(out.data, out.start(i), above.data, to, filters);
        }
      }
    }
  }

  private void backwardSample(int sample, Workspace workspace) {
    patches.clear(workspace.frame);
    for (int first = 0, count; first < patches.count(); first += count) {
      count = blockFrom(first);
      Storage block = workspace.patches.reshape(count, patches.length());
      Storage delta = delta(sample, first, count, workspace);
      workspace.product.left(delta).right(weights, false).into(null, block).computeAlone();
      Dispatch.scatter(patches, block, first, workspace.frame);
    }
    patches.crop(workspace.frame, below, sample);
  }

  private void sumGroup(int group, Workspace workspace) {
    Storage sum = sums[group].reshape(patches.length(), filters);
    sum.fill(0);
    int end = Job.boundary(below.rows, 1, group + 1, groups(below));
    for (int sample = Job.boundary(below.rows, 1, group, groups(below)); sample < end; sample++) {
      patches.frame(below, sample, workspace.frame);
      for (int first = 0, count; first < patches.count(); first += count) {
        count = blockFrom(first);
        Storage delta = delta(sample, first, count, workspace);
        gather(first, count, true, workspace).right(delta, false).into(sum, sum).computeAlone();
      }
    }
  }

  private static int groups(Storage pictures) {
    return Math.min(GROUPS, pictures.rows);
  }

  /** The number of patches in the block that starts with this one. It changes no bit. */
  private int blockFrom(int first) {
    int units = BLOCK_FLOATS / BLOCK_UNIT / Math.max(patches.length(), filters);
    return Math.min(BLOCK_UNIT * Math.max(1, units), patches.count() - first);
  }

  /** Starts a product whose left operand is a block of patches, or the transpose of that. */
  private Product gather(int first, int count, boolean transposed, Workspace workspace) {
    Storage block = workspace.patches;
    if (patches.areCheaperTransposed()) {
      patches.gatherTransposed(workspace.frame, first, count, block);
    } else {
      Dispatch.gather(patches, workspace.frame, first, patches.shape(block, count));
    }
    return transposed == patches.areCheaperTransposed()
        ? workspace.product.left(block)
        : workspace.product.leftTransposed(block, 0);
  }

  /** A matrix with a row for each position: the picture itself, if its rows need no padding. */
  private Storage positions(int sample, int first, int count, Workspace workspace) {
    return filters % Storage.PAD == 0
        ? workspace.view.lookAt(above, above.start(sample) + first * filters, count, filters)
        : workspace.positions.reshape(count, filters);
  }

  private Storage delta(int sample, int first, int count, Workspace workspace) {
    Storage delta = positions(sample, first, count, workspace);
    if (delta != workspace.view) {
      for (int i = 0; i < count; i++) {
        delta.setRow(i, above.data, above.start(sample) + (first + i) * filters);
      }
      delta.clearPadding();
    }
    return delta;
  }
}
