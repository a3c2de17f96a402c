package dev.lra.numeric.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Each kernel, and which of its twins runs now.
 *
 * <p>Until C2 has compiled a vector kernel, it is many times slower than its plain twin. So every
 * kernel starts plain. Once it has done enough work to be worth compiling, {@link Warmup} gets the
 * vector twin compiled on another thread, and then that takes over. Both give the same bits, so the
 * moment of the change shows only in the speed.
 */
enum Kernel {
  PANEL_64,
  PANEL_32,
  PANEL_16,
  TRANSPOSED_PANEL_64,
  TRANSPOSED_PANEL_32,
  TRANSPOSED_PANEL_16,
  ROW,
  TRANSPOSE,
  EXP,
  LOG,
  TANH,
  SIGMOID,
  SOFTSIGN,
  GELU,
  GELU_SLOPE,
  ABS,
  CLAMP,
  BY_SIGN,
  TANH_SLOPE,
  SIGMOID_SLOPE,
  SOFTSIGN_SLOPE,
  CLAMP_SLOPE,
  CAUCHY_SLOPE,
  CLAMPED_CAUCHY_DELTA,
  CAUCHY_PRODUCTS,
  ADD_SCALED,
  MULTIPLY,
  DIVIDE,
  SCALE_AND_SHIFT,
  DIVIDE_BYTES,
  COLUMN_SUMS,
  LANE_SUMS,
  LANE_DOTS,
  MAX,
  CLEAR_PADDING,
  PLAIN_DESCENT,
  MOMENTUM,
  ADAM,
  RMSPROP,
  CENTRED_RMSPROP,
  UNIFORM,
  BELOW,
  BOX_MULLER,
  GATHER,
  SCATTER,
  MAX_POOL,
  MAX_OF_FOUR,
  MAX_OF_FOUR_BACKWARD,
  MAX_POOL_BACKWARD,
  AVERAGE_POOL,
  AVERAGE_POOL_BACKWARD,
  CHANNEL_SUM,
  CHANNEL_MAP,
  CHANNEL_COMBINE,
  SPREAD_INPUT,
  SPREAD_ERROR,
  COLLECT;

  /** The elements after which a kernel is worth compiling: a millisecond or so on plain code. */
  static final long WORTH_COMPILING = 500_000;

  /** After this many, the job is a large one, and plain code would only hold the compiler up. */
  static final long WORTH_WAITING = 10 * WORTH_COMPILING;

  /** The twin that has taken over for good, if one has. */
  @SuppressWarnings("ImmutableEnumChecker") // It changes once, as the JVM's own code does.
  private volatile @Nullable KernelSet settled;

  /**
   * The elements done on the plain twin. Threads may lose each other's counts, which is no harm.
   */
  @SuppressWarnings("ImmutableEnumChecker")
  long done;

  /** Returns the kernels that should do a call of about this many elements. */
  KernelSet twinFor(long elements) {
    KernelSet twin = settled;
    return twin != null ? twin : whileCold(elements);
  }

  boolean isSettled() {
    return settled != null;
  }

  void settleOn(KernelSet twin) {
    settled = twin;
  }

  private KernelSet whileCold(long elements) {
    if (Thread.currentThread() instanceof Warmup) {
      return Chosen.best();
    }
    done += elements;
    if (done >= WORTH_COMPILING || Chosen.isEager()) {
      Warmup.request(this);
    }
    if (done >= WORTH_WAITING || Chosen.isEager()) {
      Warmup.await();
    }
    KernelSet twin = settled;
    return twin != null ? twin : Chosen.PLAIN;
  }
}
