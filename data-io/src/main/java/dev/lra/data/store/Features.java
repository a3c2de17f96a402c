package dev.lra.data.store;

import dev.lra.data.ImageShape;
import java.util.List;
import java.util.Optional;

/**
 * Rows of numbers, as a reader hands them over.
 *
 * @param storedAsBytes whether the file itself declared unsigned bytes, which marks them as pixels
 * @param sixteenBits whether they are pictures of 16 bits, however dark
 */
public record Features(Table table, Shape shape, boolean storedAsBytes, boolean sixteenBits) {
  public Features(Table table, Shape shape, boolean storedAsBytes) {
    this(table, shape, storedAsBytes, false);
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
}
