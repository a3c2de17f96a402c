package dev.lra.numeric;

import dev.lra.numeric.kernel.Dispatch;

/**
 * Seeded random numbers that are the same on every machine and JDK: SplitMix64 (Steele, Lea and
 * Flood 2014), which also draws one key for each matrix that it fills. Not for several threads.
 *
 * <p>Give each use its own {@link #fork}. A fork depends only on the seed and its name, so drawing
 * more numbers in one place changes none elsewhere, and a checkpoint needs no random state.
 */
public final class RandomStream {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private long seed;
  private long state;

  /** Starts the stream of this seed. */
  public RandomStream(long seed) {
    this.seed = seed;
    this.state = seed;
  }

  /** Returns the independent stream of this name, from its start. */
  public RandomStream fork(String name) {
    long hash = mix(seed + GOLDEN);
    for (int i = 0; i < name.length(); i++) {
      hash = mix(hash + GOLDEN + name.charAt(i));
    }
    return new RandomStream(hash);
  }

  /** Returns the independent stream of this name and number, such as an epoch's. */
  public RandomStream fork(String name, long number) {
    return new RandomStream(mix(fork(name).seed ^ mix(number + GOLDEN)));
  }

  /** Takes the seed and the place of {@code other}, so that this stream draws what it would. */
  public void copyFrom(RandomStream other) {
    seed = other.seed;
    state = other.state;
  }

  /** Returns 64 random bits. */
  public long nextLong() {
    state += GOLDEN;
    return mix(state);
  }

  /** Returns a number from 0 to {@code bound − 1}. */
  public int nextInt(int bound) {
    if (bound < 1) {
      throw new IllegalArgumentException("There is no number from 0 to below " + bound);
    }
    return (int) ((nextLong() >>> 1) % bound);
  }

  /** Returns a number from 0 up to, but not including, 1. */
  public double nextDouble() {
    return (nextLong() >>> 11) * 0x1p-53;
  }

  /** Returns the numbers from 0 to {@code count − 1} in random order. */
  public int[] permutation(int count) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int other = nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }

  /** Fills {@code out} with numbers spread evenly between {@code low} and {@code high}. */
  public void fillUniform(float low, float high, Matrix out) {
    Dispatch.uniform(nextLong(), out.storage);
    Elementwise.scaleAndShift(out, high - low, low, out);
  }

  /** Fills {@code out} with normal numbers of mean 0 and this standard deviation. */
  public void fillNormal(float deviation, Matrix out) {
    Matrix logs = Scratch.like(out);

    Dispatch.uniform(nextLong(), logs.storage);
    Dispatch.log(logs.storage, 0, logs.storage);
    Dispatch.uniform(nextLong(), out.storage);
    Dispatch.boxMuller(logs.storage, out.storage, deviation, out.storage);
    out.storage.clearPadding();
  }

  /** Sets each element of {@code out} to 1 with its probability, and otherwise to 0. */
  public void fillBernoulli(Matrix probabilities, Matrix out) {
    Shapes.requireElementwise("fillBernoulli", probabilities, out);
    Matrix uniform = Scratch.like(out);
    Dispatch.uniform(nextLong(), uniform.storage);
    Dispatch.below(uniform.storage, probabilities.storage, out.storage);
  }

  /**
   * Sets each element of {@code out} to 0 with this probability p, and otherwise to 1 / (1 − p).
   */
  public void fillDropoutMask(float probability, Matrix out) {
    if (!(probability >= 0 && probability < 1)) {
      throw new IllegalArgumentException(
          "The probability of dropout must be at least 0 and below 1, not " + probability);
    }
    float kept = 1 / (1 - probability);
    Dispatch.uniform(nextLong(), out.storage);
    Dispatch.scaleAndShift(out.storage, 0, out.storage.size(), 1, -probability, out.storage);
    Dispatch.bySign(out.storage, 0, kept, kept, out.storage);
    out.storage.clearPadding();
  }

  private static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
