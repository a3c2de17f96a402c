package dev.lra.data.store;

import dev.lra.data.ImageShape;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Rows of numbers, as a reader hands them over.
 *
 * @param storedAsBytes whether the file itself declared unsigned bytes, which marks them as pixels
 * @param sixteenBits whether they are pictures of 16 bits, however dark
 * @param laidOn the colour, as 0xRRGGBB, behind pictures that were transparent
 */
public record Features(
    Table table,
    Shape shape,
    boolean storedAsBytes,
    boolean sixteenBits,
    Optional<Integer> laidOn) {
  /** So many images are enough to tell a background. */
  private static final int SAMPLE = 200;

  public Features(Table table, Shape shape, boolean storedAsBytes) {
    this(table, shape, storedAsBytes, false, Optional.empty());
  }

  /** Makes rows from a file that does not say whether they are images. */
  public static Features flat(Table table, List<String> columns, boolean bytes) {
    Optional<ImageShape> image =
        Shape.square(table.columns())
            .filter(square -> !table.hasMissing())
            .filter(square -> table.holdsBytes() || Range.of(table).within(0, 1));
    Shape shape = new Shape(table.columns(), image, image.isPresent() ? List.of() : columns);
    return new Features(table, shape, bytes);
  }

  /** Returns the background of images on that scale, as 0xRRGGBB. */
  public Optional<Integer> background(White white) {
    return laidOn.or(() -> border(IntStream.range(0, table.rows()).toArray(), white));
  }

  /** Returns the median colour along the edges of some images. */
  public Optional<Integer> border(int[] rows, White white) {
    if (shape.image().isEmpty() || rows.length == 0) {
      return Optional.empty();
    }
    ImageShape image = shape.image().get();
    int width = image.width();
    int[] edge =
        IntStream.range(0, image.height() * width)
            .filter(at -> at < width || at / width == image.height() - 1 || (at + 1) % width < 2)
            .toArray();
    int count = Math.min(SAMPLE, rows.length);
    int colour = 0;
    for (int channel = 0; channel < 3; channel++) {
      double[] values = new double[count * edge.length];
      for (int i = 0; i < values.length; i++) {
        int row = rows[(int) ((long) (i % count) * rows.length / count)];
        values[i] = table.get(row, edge[i / count] * image.channels() + channel % image.channels());
      }
      Arrays.sort(values);
      colour =
          colour << 8
              | (int)
                  Math.max(
                      0,
                      Math.min(255, Math.round(255 * values[values.length / 2] / white.value())));
    }
    return Optional.of(colour);
  }

  /** Returns such features for other values. */
  public Features with(Table values, Shape other) {
    return new Features(values, other, storedAsBytes, sixteenBits, laidOn);
  }
}
