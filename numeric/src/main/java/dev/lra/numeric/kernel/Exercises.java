package dev.lra.numeric.kernel;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * A small call of each kernel, for {@link Warmup}. C2 leaves out a branch that it has never seen
 * taken, and a kernel that then takes it is cold again. So the calls alternate between a shape of
 * whole vectors and a ragged one.
 */
final class Exercises {
  private final Operands whole = new Operands(2, 32, 32);
  private final Operands ragged = new Operands(1, 41, 7);

  /** Each call is an object. C2 would spend longer on one large switch than on all the kernels. */
  private final Map<Kernel, Runnable[]> calls = new EnumMap<>(Kernel.class);

  /** Makes call number {@code call} of a kernel. */
  void run(Kernel kernel, int call) {
    if (!calls.containsKey(kernel)) {
      calls.put(kernel, new Runnable[] {whole.callOf(kernel), ragged.callOf(kernel)});
    }
    calls.get(kernel)[call % 2].run();
  }

  private static final class Operands {
    private static final int DEPTH = 16;

    private final Storage x;
    private final Storage y;
    private final Storage factor;
    private final Storage lanes;
    private final byte[] bytes;
    private final Storage square = filled(DEPTH, 64);
    private final Storage turned = new Storage(64, DEPTH);
    private final Storage out = new Storage(Tile.MR, 64);
    private final Storage row = new Storage(1, 64);
    private final Product product = new Product();
    private final DescentStep step = new DescentStep();
    private final ChannelPass pass = new ChannelPass();
    private final Patches patches;
    private final Storage frame;
    private final Storage block;
    private final Windows windows;
    private final Windows fours = new Windows(2, 2, 32, 8);
    private final Storage large = filled(40, 32);
    private final Storage small = filled(40, 32);
    private final Squares squares = new Squares();

    Operands(int rows, int columns, int channels) {
      x = filled(rows, columns);
      y = filled(rows, columns);
      factor = new Storage(rows, columns);
      lanes = new Storage(rows, Storage.PAD);
      bytes = new byte[x.size() - channels];
      step.weights = y;
      step.mean = factor;
      step.square = filled(rows, columns);
      step.velocity = new Storage(rows, columns);
      pass.begin(x, channels);
      patches = new Patches(2, 2, channels, 3, 1);
      frame = patches.clear(new Storage(0, 0));
      block = patches.shape(new Storage(0, 0), 3);
      windows = new Windows(3, 3, channels, 12);
      squares.count = 3;
      squares.line = 64;
      squares.plane = 64;
    }

    Runnable callOf(Kernel kernel) {
      return switch (kernel) {
        case PANEL_64 -> () -> multiply(product.left(turned), 64);
        case PANEL_32 -> () -> multiply(product.left(turned), 32);
        case PANEL_16 -> () -> multiply(product.left(turned), 16);
        case TRANSPOSED_PANEL_64 -> () -> multiply(product.leftTransposed(square, 0), 64);
        case TRANSPOSED_PANEL_32 -> () -> multiply(product.leftTransposed(square, 0), 32);
        case TRANSPOSED_PANEL_16 -> () -> multiply(product.leftTransposed(square, 0), 16);
        case ROW -> () -> multiplyRow(product.left(turned));
        case TRANSPOSE -> () -> Dispatch.transpose(square, 0, DEPTH, 0, 8 * x.rows, turned);
        case EXP -> () -> Dispatch.exp(x, 1, y);
        case LOG -> () -> Dispatch.log(x, 1, y);
        case TANH -> () -> Dispatch.tanh(x, y);
        case SIGMOID -> () -> Dispatch.sigmoid(x, y);
        case SOFTSIGN -> () -> Dispatch.softsign(x, y);
        case GELU -> () -> Dispatch.gelu(x, y);
        case GELU_SLOPE -> () -> Dispatch.timesGeluSlope(x, factor);
        case ABS -> () -> Dispatch.abs(x, y);
        case CLAMP -> () -> Dispatch.clamp(x, 0, 1, y);
        case BY_SIGN -> () -> Dispatch.bySign(x, -1, 0, 1, y);
        case TANH_SLOPE -> () -> Dispatch.timesTanhSlope(x, factor);
        case SIGMOID_SLOPE -> () -> Dispatch.timesSigmoidSlope(x, factor);
        case SOFTSIGN_SLOPE -> () -> Dispatch.timesSoftsignSlope(x, factor);
        case CLAMP_SLOPE -> () -> Dispatch.timesClampSlope(x, 0, 1, factor);
        case CAUCHY_SLOPE -> () -> Dispatch.cauchySlope(x, x, y);
        case CLAMPED_CAUCHY_DELTA -> () -> Dispatch.clampedCauchyDelta(x, 0, 1, 1, factor);
        case CAUCHY_PRODUCTS -> () -> Dispatch.cauchyProducts(x, x, lanes);
        case ADD_SCALED -> () -> Dispatch.addScaled(x, 1, x, y);
        case MULTIPLY -> () -> Dispatch.multiply(x, x, y);
        case DIVIDE -> () -> Dispatch.divide(x, x, y);
        case SCALE_AND_SHIFT -> () -> Dispatch.scaleAndShift(x, 0, x.size(), 1, 0, y);
        case DIVIDE_BYTES ->
            () -> Dispatch.divideBytes(bytes, 0, bytes.length, 1, y.data, y.offset);
        case COLUMN_SUMS -> () -> Dispatch.columnSums(x, y);
        case LANE_SUMS -> () -> Dispatch.laneSums(x, 0, sumLength(), lanes.data);
        case LANE_DOTS -> () -> Dispatch.laneDots(x, x, 0, sumLength(), lanes.data);
        case MAX -> () -> Dispatch.max(x.data, 0, x.rows % 2 == 0 ? x.size() : 3);
        case CLEAR_PADDING -> () -> Dispatch.clearPadding(factor);
        case PLAIN_DESCENT -> () -> Dispatch.plain(step, x, x.offset, x.offset, x.size());
        case MOMENTUM -> () -> Dispatch.momentum(step, x, x.offset, x.offset, x.size());
        case ADAM -> () -> Dispatch.adam(step, x, x.offset, x.offset, x.size());
        case RMSPROP -> () -> Dispatch.rmsprop(step, x, x.offset, x.offset, x.size());
        case CENTRED_RMSPROP ->
            () -> Dispatch.centredRmsprop(step, x, x.offset, x.offset, x.size());
        case UNIFORM -> () -> Dispatch.uniform(1, y);
        case BELOW -> () -> Dispatch.below(x, x, y);
        case BOX_MULLER -> () -> Dispatch.boxMuller(x, x, 1, y);
        case GATHER -> () -> Dispatch.gather(patches, frame, 0, block);
        case SCATTER -> () -> Dispatch.scatter(patches, block, 0, frame);
        case MAX_POOL -> () -> Dispatch.max(windows, 0, large, 0, small, 0);
        case MAX_POOL_BACKWARD ->
            () -> Dispatch.maxBackward(windows, 0, large, 0, small, small, 0, large);
        case MAX_OF_FOUR -> () -> Dispatch.max(fours, 0, large, 0, small, 0);
        case MAX_OF_FOUR_BACKWARD ->
            () -> Dispatch.maxBackward(fours, 0, large, 0, small, small, 0, large);
        case AVERAGE_POOL -> () -> Dispatch.average(windows, 0, large, 0, small, 0);
        case AVERAGE_POOL_BACKWARD ->
            () -> Dispatch.averageBackward(windows, 0, small, 0, large, 0);
        case SPREAD_INPUT -> () -> Dispatch.spreadInput(squares, 0, square, small);
        case SPREAD_ERROR -> () -> Dispatch.spreadError(squares, 0, square, small);
        case COLLECT -> () -> Dispatch.collect(squares, 0, large, square, small);
        case CHANNEL_SUM -> () -> Dispatch.sum(pass, x, x, 0, 0, x.columns, small);
        case CHANNEL_MAP -> () -> Dispatch.map(pass, x, 0, 0, x.columns, y);
        case CHANNEL_COMBINE -> () -> Dispatch.combine(pass, x, x, 0, 0, x.columns, y);
      };
    }

    /** One vector of the widest kind for the ragged shape, so that a loop may not be entered. */
    private int sumLength() {
      return x.rows % 2 == 0 ? x.size() : Storage.PAD;
    }

    private void multiply(Product left, int columns) {
      // A cold tile is slow, so its loop makes only a few turns.
      left.depth = 3;
      Dispatch.multiply(left.right(square, false).into(null, out), 0, out.rows, 0, columns);
    }

    private void multiplyRow(Product left) {
      left.depth = 5;
      Dispatch.multiply(left.right(square, false).into(null, row), 0, 1, 0, Storage.PAD * x.rows);
    }

    private static Storage filled(int rows, int columns) {
      Storage storage = new Storage(rows, columns);
      Arrays.fill(storage.data, 0.5f);
      return storage;
    }
  }
}
