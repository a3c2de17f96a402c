package dev.lra.data.source;

import dev.lra.data.DataException;
import dev.lra.data.message.Refusal;
import dev.lra.numeric.Mention;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * The limits on sizes, checked before memory is taken.
 *
 * <p>Besides the limits here, each reader has its own. A CSV or ARFF file may have 2²⁰ columns. One
 * tensor, a file of labels or an array in Fortran order may take 2 GB. Packed text may unpack to 16
 * MB plus 100 times its size, and a workbook to 64 MB plus 100 times its size but at most 4 GB. A
 * download may take 64 MB, and a folder may hold 2,000 files besides pictures. A column may have
 * 10,000 categories, a workbook 512 MB, and a picture 250 million pixels.
 *
 * <p>A value takes one byte if all are whole numbers from 0 to 255. Otherwise it takes four, or
 * eight in a table of fewer than 256 columns.
 */
public final class Limits {
  /** The most elements in one Java array, and so the most rows. */
  public static final int ARRAY = Integer.MAX_VALUE - 64;

  /** The most features in a row. */
  public static final int FEATURES = 1 << 24;

  private static final long MEGABYTE = 1 << 20;
  private static final long HEADROOM = 8 * MEGABYTE;

  private Limits() {}

  /** Returns the number of features in a row of {@code name}, or refuses too many. */
  public static int features(Object name, long count) {
    if (count > FEATURES) {
      throw Refusal.of(
          "%s has %,d features in a row, and the limit is %,d; check that its first dimension"
              + " counts the rows.",
          name, count, FEATURES);
    }
    return (int) count;
  }

  /**
   * Refuses {@code name}, a text or a sentence, unless the heap has room for {@code bytes} more.
   */
  public static void requireHeap(Object name, long bytes) {
    if (!hasRoom(bytes)) {
      long heap = Runtime.getRuntime().maxMemory();
      throw Refusal.of(
          "%s needs %s of memory, and Java has %s free; start it with %s or more.",
          name, size(bytes), size(free()), heapOf((heap + bytes) / MEGABYTE + 64));
    }
  }

  /** Refuses {@code name}, whose size is not known ahead, when the heap is nearly full. */
  public static void requireMoreHeap(String name, long bytes) {
    if (!hasRoom(bytes)) {
      throw tooLarge(name);
    }
  }

  /** Runs a reader, and refuses {@code name} if it exhausts the heap in spite of the checks. */
  public static <T> T withinHeap(String name, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (OutOfMemoryError e) {
      throw tooLarge(name);
    }
  }

  public static String size(long bytes) {
    return String.format(Locale.ROOT, "%,d MB", (bytes + MEGABYTE - 1) / MEGABYTE);
  }

  private static DataException tooLarge(String name) {
    long heap = Runtime.getRuntime().maxMemory();
    return Refusal.of(
        "%s needs more than the %s of memory that Java has; start it with %s or more.",
        name, size(heap), heapOf(2 * heap / MEGABYTE));
  }

  private static Mention heapOf(long megabytes) {
    String flag = "-Xmx" + megabytes + "m";
    return Mention.of("heap", flag, "java " + flag);
  }

  private static boolean hasRoom(long bytes) {
    if (bytes > free() && bytes < Runtime.getRuntime().maxMemory()) {
      System.gc(); // What counts as used may be garbage.
    }
    return bytes <= free();
  }

  private static long free() {
    Runtime runtime = Runtime.getRuntime();
    return Math.max(
        0, runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory() - HEADROOM);
  }
}
