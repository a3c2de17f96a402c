package dev.lra.bench.workload;

import dev.lra.bench.harness.BenchOptions;
import dev.lra.data.DataSet;
import dev.lra.data.Examples;
import dev.lra.numeric.Extent;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * 28×28 images as bytes in memory, as {@code data-io} holds them. As rows, they are a window that
 * can move through the images, so that parts of an epoch can be timed without learning them by
 * heart.
 */
public final class Images implements LabelledRows {
  private static final int PIXELS = 784;

  /** The layout of an image. */
  public static final Extent EXTENT = new Extent(28, 28, 1);

  /** The number of classes. */
  public static final int CLASSES = 10;

  /** The images in an epoch. */
  public static final int EPOCH = BenchOptions.size(50_000, 500);

  private static @Nullable Images loaded;

  private final byte[] pixels;
  private final byte[] labels;
  private final int features;
  private final int size;
  private int first;

  private Images(byte[] pixels, byte[] labels, int features, int size) {
    this.features = features;
    this.pixels = pixels;
    this.labels = labels;
    this.size = size;
  }

  /** Returns a window of {@code size} rows at the start of an epoch's images. */
  public static Images window(int size) {
    if (loaded == null) {
      loaded = copy(DataSet.load(BenchOptions.data()).train());
    }
    return new Images(loaded.pixels, loaded.labels, PIXELS, size);
  }

  /** Cuts the same bytes into pictures of another size. They mean nothing, and take as long. */
  Images cutInto(Extent picture) {
    return new Images(pixels, labels, picture.size(), size);
  }

  /** Returns the number of images, inside the window or not. */
  int count() {
    return pixels.length / features;
  }

  /** Returns an epoch's images several times over, each copy in memory of its own. */
  public static Images repeated(int times) {
    Images once = window(EPOCH);
    ByteBuffer pixels = ByteBuffer.allocate(times * once.pixels.length);
    ByteBuffer labels = ByteBuffer.allocate(times * EPOCH);
    for (int i = 0; i < times; i++) {
      pixels.put(once.pixels);
      labels.put(once.labels);
    }
    return new Images(pixels.array(), labels.array(), PIXELS, times * EPOCH);
  }

  /** Throws unless the examples are like Fashion-MNIST's. */
  public static void requireFit(Examples examples) {
    if (examples.features() != PIXELS
        || examples.classCounts().size() != CLASSES
        || examples.minimum() < 0
        || examples.maximum() <= 1
        || examples.maximum() > 255) {
      throw new IllegalArgumentException(
          examples.origin() + " is not 28x28 bytes in ten classes; try --data fashion or sample.");
    }
  }

  /** Moves the window on by its size, or back to the start. */
  public void advance() {
    first = first + 2 * size <= count() ? first + size : 0;
  }

  /** Returns the number of the window's first image. */
  int first() {
    return first;
  }

  /** Returns the pixels of all images, inside the window or not. */
  byte[] allPixels() {
    return pixels;
  }

  /** Returns the classes of all images, inside the window or not. */
  byte[] allLabels() {
    return labels;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int features() {
    return features;
  }

  @Override
  public int classes() {
    return CLASSES;
  }

  @Override
  public int label(int row) {
    return labels[first + row];
  }

  @Override
  public void copyRow(int row, Matrix batch, int batchRow) {
    copyPixels(row, 0, batch, batchRow);
  }

  /** Fills a row of the batch from an image's pixel number {@code from} on. */
  void copyPixels(int row, int from, Matrix batch, int batchRow) {
    batch.setRow(batchRow, pixels, (first + row) * features + from, 255);
  }

  /** Takes an epoch's worth, going round again if there are fewer. */
  private static Images copy(Examples examples) {
    List<String> classes = List.copyOf(examples.classCounts().keySet());
    Images images = new Images(new byte[EPOCH * PIXELS], new byte[EPOCH], PIXELS, EPOCH);
    for (int row = 0; row < EPOCH; row++) {
      int source = row % examples.size();
      images.labels[row] = (byte) classes.indexOf(examples.label(source));
      for (int pixel = 0; pixel < PIXELS; pixel++) {
        images.pixels[row * PIXELS + pixel] = (byte) examples.value(source, pixel);
      }
    }
    return images;
  }
}
