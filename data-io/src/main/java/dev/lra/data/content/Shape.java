package dev.lra.data.content;

import dev.lra.data.ImageShape;
import dev.lra.data.cell.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What one row looks like, in a file or to a model.
 *
 * @param headings the names of the features; empty for images and where a file has no header
 */
public record Shape(int features, Optional<ImageShape> image, List<String> headings) {
  private static final int SMALLEST_GUESSED_SIDE = 8;
  private static final Pattern PIXEL = Pattern.compile("|x|p|px|pix|pixel");

  public static Shape of(ImageShape image) {
    return new Shape(image.extent().size(), Optional.of(image), List.of());
  }

  public static Shape flat(int features, List<String> headings) {
    return new Shape(features, Optional.empty(), headings);
  }

  /** Returns the shape of rows from a file that does not say whether they are images. */
  public static Shape guessed(Table table, List<String> headings) {
    return square(table.columns())
        .filter(square -> !table.hasMissing() && couldBePixels(headings))
        .filter(square -> table.holdsBytes() || table.range().within(0, 1))
        .map(Shape::of)
        .orElse(flat(table.columns(), headings));
  }

  /** Returns whether a table has no headings, or only such as pixel1 or 1x1. */
  public static boolean couldBePixels(List<String> headings) {
    Set<String> stems = headings.stream().map(Spelling::stem).collect(Collectors.toSet());
    return stems.stream().allMatch(stem -> PIXEL.matcher(stem).matches())
        || (stems.size() == 1 && headings.size() >= Table.WIDE);
  }

  /** Returns the image that the dimensions of one row describe, if they describe one. */
  public static Optional<ImageShape> imageOf(List<Integer> sizes) {
    if (sizes.size() == 3 && sizes.get(0) == 1 && sizes.get(2) != 3) {
      return imageOf(sizes.subList(1, 3));
    } else if (sizes.size() == 3 && (sizes.get(2) == 1 || sizes.get(2) == 3)) {
      return Optional.of(new ImageShape(sizes.get(0), sizes.get(1), sizes.get(2)));
    } else if (sizes.size() == 2) {
      return Optional.of(new ImageShape(sizes.get(0), sizes.get(1), 1));
    }
    return Optional.empty();
  }

  /** Returns the grey square of that many pixels, if there is one large enough to be a picture. */
  public static Optional<ImageShape> square(int pixels) {
    int side = (int) Math.sqrt(pixels);
    return side >= SMALLEST_GUESSED_SIDE && side * side == pixels
        ? Optional.of(new ImageShape(side, side, 1))
        : Optional.empty();
  }

  /** Returns whether such rows are scaled column by column. */
  public boolean isTable() {
    return image.isEmpty() && (features < Table.WIDE || !headings.isEmpty());
  }

  /** Returns whether rows of that shape can stand for rows of this one. */
  public boolean accepts(Shape other) {
    return features == other.features
        && (image.isEmpty() || other.image.isEmpty() || image.equals(other.image));
  }

  @Override
  public String toString() {
    String count = features + (features == 1 ? " feature" : " features");
    return image.map(shape -> shape + " images (" + count + ")").orElse(count);
  }
}
