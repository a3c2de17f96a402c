package dev.lra.numeric.kernel;

/**
 * Hands each call to the twin that its {@link Kernel} names. The twins' interface says what it
 * computes. These small methods are the only direct callers of the vector kernels, which is what
 * {@link NotInlined} needs.
 */
public final class Dispatch {
  /** The multiply-adds of a plain product that take as long as one element of another kernel. */
  private static final int MULTIPLY_ADDS = 8;

  private Dispatch() {}

  /** Panels of each width have a tile of their own, which is compiled only if it is needed. */
  static void multiply(Product product, int fromRow, int toRow, int fromColumn, int toColumn) {
    if (product.c.rows == 1 && toRow > fromRow && !product.bTransposed) {
      long elements = (long) (toColumn - fromColumn) * product.depth / MULTIPLY_ADDS;
      Kernel.ROW.twinFor(elements).products().multiplyRow(product, fromColumn, toColumn);
      return;
    }
    boolean transposed = product.aRowStep == 1;
    for (int from = fromColumn, width; from < toColumn; from += width) {
      int rest = toColumn - from;
      Kernel kernel;
      if (rest >= 64) {
        width = rest & -64;
        kernel = transposed ? Kernel.TRANSPOSED_PANEL_64 : Kernel.PANEL_64;
      } else if (rest >= 32) {
        width = 32;
        kernel = transposed ? Kernel.TRANSPOSED_PANEL_32 : Kernel.PANEL_32;
      } else {
        width = 16;
        kernel = transposed ? Kernel.TRANSPOSED_PANEL_16 : Kernel.PANEL_16;
      }
      long elements = (long) (toRow - fromRow) * width * product.depth / MULTIPLY_ADDS;
      kernel.twinFor(elements).products().multiply(product, fromRow, toRow, from, from + width);
    }
  }

  static void transpose(
      Storage source, int fromRow, int rows, int fromColumn, int columns, Storage out) {
    ProductKernels twin = Kernel.TRANSPOSE.twinFor((long) rows * columns).products();
    twin.transpose(source, fromRow, rows, fromColumn, columns, out);
  }

  public static void exp(Storage x, float scale, Storage y) {
    Kernel.EXP.twinFor(x.size()).functions().exp(x, scale, y);
  }

  public static void log(Storage x, float shift, Storage y) {
    Kernel.LOG.twinFor(x.size()).functions().log(x, shift, y);
  }

  public static void tanh(Storage x, Storage y) {
    Kernel.TANH.twinFor(x.size()).functions().tanh(x, y);
  }

  public static void sigmoid(Storage x, Storage y) {
    Kernel.SIGMOID.twinFor(x.size()).functions().sigmoid(x, y);
  }

  public static void softsign(Storage x, Storage y) {
    Kernel.SOFTSIGN.twinFor(x.size()).functions().softsign(x, y);
  }

  public static void gelu(Storage x, Storage y) {
    Kernel.GELU.twinFor(x.size()).functions().gelu(x, y);
  }

  public static void timesGeluSlope(Storage x, Storage factor) {
    Kernel.GELU_SLOPE.twinFor(x.size()).functions().timesGeluSlope(x, factor);
  }

  public static void abs(Storage x, Storage y) {
    Kernel.ABS.twinFor(x.size()).functions().abs(x, y);
  }

  public static void clamp(Storage x, float low, float high, Storage y) {
    Kernel.CLAMP.twinFor(x.size()).functions().clamp(x, low, high, y);
  }

  public static void bySign(Storage x, float negative, float zero, float positive, Storage y) {
    Kernel.BY_SIGN.twinFor(x.size()).functions().bySign(x, negative, zero, positive, y);
  }

  public static void timesTanhSlope(Storage y, Storage factor) {
    Kernel.TANH_SLOPE.twinFor(y.size()).functions().timesTanhSlope(y, factor);
  }

  public static void timesSigmoidSlope(Storage y, Storage factor) {
    Kernel.SIGMOID_SLOPE.twinFor(y.size()).functions().timesSigmoidSlope(y, factor);
  }

  public static void timesSoftsignSlope(Storage y, Storage factor) {
    Kernel.SOFTSIGN_SLOPE.twinFor(y.size()).functions().timesSoftsignSlope(y, factor);
  }

  public static void timesClampSlope(Storage x, float low, float high, Storage factor) {
    Kernel.CLAMP_SLOPE.twinFor(x.size()).functions().timesClampSlope(x, low, high, factor);
  }

  public static void cauchySlope(Storage a, Storage b, Storage out) {
    Kernel.CAUCHY_SLOPE.twinFor(a.size()).functions().cauchySlope(a, b, out);
  }

  public static void clampedCauchyDelta(Storage h, float low, float high, float step, Storage x) {
    FunctionKernels twin = Kernel.CLAMPED_CAUCHY_DELTA.twinFor(x.size()).functions();
    twin.clampedCauchyDelta(h, low, high, step, x);
  }

  public static void cauchyProducts(Storage a, Storage b, Storage lanes) {
    Kernel.CAUCHY_PRODUCTS.twinFor(a.size()).functions().cauchyProducts(a, b, lanes);
  }

  public static void addScaled(Storage a, float scale, Storage b, Storage out) {
    Kernel.ADD_SCALED.twinFor(a.size()).arithmetic().addScaled(a, scale, b, out);
  }

  public static void multiply(Storage a, Storage b, Storage out) {
    Kernel.MULTIPLY.twinFor(a.size()).arithmetic().multiply(a, b, out);
  }

  public static void divide(Storage a, Storage b, Storage out) {
    Kernel.DIVIDE.twinFor(a.size()).arithmetic().divide(a, b, out);
  }

  public static void scaleAndShift(
      Storage x, int from, int to, float scale, float shift, Storage out) {
    Kernel.SCALE_AND_SHIFT
        .twinFor(to - from)
        .arithmetic()
        .scaleAndShift(x, from, to, scale, shift, out);
  }

  public static void divideBytes(
      byte[] bytes, int from, int count, float divisor, float[] out, int to) {
    Kernel.DIVIDE_BYTES
        .twinFor(count)
        .arithmetic()
        .divideBytes(bytes, from, count, divisor, out, to);
  }

  public static void columnSums(Storage x, Storage out) {
    Kernel.COLUMN_SUMS.twinFor(x.size()).arithmetic().columnSums(x, out);
  }

  static void laneSums(Storage x, int from, int to, float[] lanes) {
    Kernel.LANE_SUMS.twinFor(to - from).arithmetic().laneSums(x, from, to, lanes);
  }

  static void laneDots(Storage a, Storage b, int from, int to, float[] lanes) {
    Kernel.LANE_DOTS.twinFor(to - from).arithmetic().laneDots(a, b, from, to, lanes);
  }

  public static float max(float[] values, int from, int to) {
    return Kernel.MAX.twinFor(to - from).arithmetic().max(values, from, to);
  }

  static void clearPadding(Storage x) {
    Kernel.CLEAR_PADDING.twinFor(x.size()).arithmetic().clearPadding(x);
  }

  static void plain(DescentStep step, Storage direction, int from, int at, int count) {
    Kernel.PLAIN_DESCENT.twinFor(count).descent().plain(step, direction, from, at, count);
  }

  static void momentum(DescentStep step, Storage direction, int from, int at, int count) {
    Kernel.MOMENTUM.twinFor(count).descent().momentum(step, direction, from, at, count);
  }

  static void adam(DescentStep step, Storage direction, int from, int at, int count) {
    Kernel.ADAM.twinFor(count).descent().adam(step, direction, from, at, count);
  }

  static void rmsprop(DescentStep step, Storage direction, int from, int at, int count) {
    Kernel.RMSPROP.twinFor(count).descent().rmsprop(step, direction, from, at, count);
  }

  static void centredRmsprop(DescentStep step, Storage direction, int from, int at, int count) {
    Kernel.CENTRED_RMSPROP
        .twinFor(count)
        .descent()
        .centredRmsprop(step, direction, from, at, count);
  }

  public static void uniform(long key, Storage out) {
    Kernel.UNIFORM.twinFor(out.size()).random().uniform(key, out);
  }

  public static void below(Storage uniform, Storage probability, Storage out) {
    Kernel.BELOW.twinFor(uniform.size()).random().below(uniform, probability, out);
  }

  public static void boxMuller(Storage logs, Storage uniform, float deviation, Storage out) {
    Kernel.BOX_MULLER.twinFor(logs.size()).random().boxMuller(logs, uniform, deviation, out);
  }

  static void gather(Patches patches, Storage frame, int first, Storage block) {
    Kernel.GATHER.twinFor(block.size()).pictures().gather(patches, frame, first, block);
  }

  static void scatter(Patches patches, Storage block, int first, Storage frame) {
    Kernel.SCATTER.twinFor(block.size()).pictures().scatter(patches, block, first, frame);
  }

  public static void max(Windows windows, int first, Storage x, int large, Storage out, int small) {
    Kernel kernel = windows.areFours ? Kernel.MAX_OF_FOUR : Kernel.MAX_POOL;
    kernel.twinFor(windows.size()).pictures().max(windows, first, x, large, out, small);
  }

  public static void maxBackward(
      Windows windows,
      int first,
      Storage x,
      int large,
      Storage pooled,
      Storage error,
      int small,
      Storage out) {
    Kernel kernel = windows.areFours ? Kernel.MAX_OF_FOUR_BACKWARD : Kernel.MAX_POOL_BACKWARD;
    kernel
        .twinFor(windows.size())
        .pictures()
        .maxBackward(windows, first, x, large, pooled, error, small, out);
  }

  public static void average(
      Windows windows, int first, Storage x, int large, Storage out, int small) {
    Kernel.AVERAGE_POOL
        .twinFor(windows.size())
        .pictures()
        .average(windows, first, x, large, out, small);
  }

  public static void averageBackward(
      Windows windows, int first, Storage error, int small, Storage out, int large) {
    Kernel.AVERAGE_POOL_BACKWARD
        .twinFor(windows.size())
        .pictures()
        .averageBackward(windows, first, error, small, out, large);
  }

  static void sum(
      ChannelPass pass, Storage weight, Storage x, int at, int from, int to, Storage partial) {
    Kernel.CHANNEL_SUM.twinFor(to - from).channels().sum(pass, weight, x, at, from, to, partial);
  }

  static void map(ChannelPass pass, Storage x, int at, int from, int to, Storage out) {
    Kernel.CHANNEL_MAP.twinFor(to - from).channels().map(pass, x, at, from, to, out);
  }

  static void combine(
      ChannelPass pass, Storage x, Storage error, int at, int from, int to, Storage out) {
    Kernel.CHANNEL_COMBINE.twinFor(to - from).channels().combine(pass, x, error, at, from, to, out);
  }

  static void spreadInput(Squares squares, int row, Storage frame, Storage planes) {
    KernelSet twin = Kernel.SPREAD_INPUT.twinFor(4L * squares.count * planes.columns);
    twin.winograd().spreadInput(squares, row, frame, planes);
  }

  static void spreadError(Squares squares, int row, Storage delta, Storage planes) {
    KernelSet twin = Kernel.SPREAD_ERROR.twinFor(4L * squares.count * planes.columns);
    twin.winograd().spreadError(squares, row, delta, planes);
  }

  static void collect(Squares squares, int row, Storage planes, Storage bias, Storage out) {
    KernelSet twin = Kernel.COLLECT.twinFor(4L * squares.count * planes.columns);
    twin.winograd().collect(squares, row, planes, bias, out);
  }
}
