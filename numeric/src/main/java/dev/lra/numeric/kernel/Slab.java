package dev.lra.numeric.kernel;

/**
 * One large array, from which a thread's scratch matrices take rows that start on cache lines.
 *
 * <p>Java cannot align an array, so in seven small arrays of eight every 512-bit vector straddles
 * two lines. But the G1 collector puts an array of half a region or more at the start of a region,
 * and never moves it. A user's matrices take no part: a small one would keep the whole slab alive.
 */
final class Slab {
  /** Enough for the buffers of the usual convolutions. */
  private static final int LEAST_FLOATS = 250_000;

  /** A matrix smaller than this does not make a thread allocate its slab. */
  private static final int WORTH_A_SLAB = 4096;

  private float[] data = {};
  private int next = Storage.LEAD;

  /**
   * Returns an empty matrix that grows within this slab, which takes a new array when it is full.
   */
  Storage storage() {
    Storage storage = new Storage(0, 0);
    storage.slab = this;
    return storage;
  }

  /** Gives a matrix this many fresh zeros, or returns false. Its old place is not used again. */
  boolean place(Storage storage, int floats) {
    if (floats > data.length - next && floats >= WORTH_A_SLAB) {
      data = new float[Math.max(LEAST_FLOATS, Platform.heapRegionBytes() / 2 / Float.BYTES)];
      next = Storage.LEAD;
    }
    if (floats > data.length - next) {
      return false;
    }
    storage.data = data;
    storage.offset = next;
    next += Storage.padded(floats);
    return true;
  }
}
