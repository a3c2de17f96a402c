package dev.lra.data.content;

import java.util.List;
import java.util.Optional;

/**
 * What a model, or the training rows, lead a reader to expect of a file.
 *
 * @param categories those of all columns together
 * @param white the scale of images
 * @param background the colour, as 0xRRGGBB, on which to lay a transparent picture
 */
public record Expected(
    Schema schema,
    List<String> classes,
    List<String> categories,
    White white,
    Optional<Integer> background) {
  public Shape shape() {
    return schema.shape();
  }

  /** Returns what to expect of the pictures whose lines are the steps, if there are such. */
  public Optional<Expected> pictures() {
    return schema
        .lines()
        .map(image -> Schema.of(schema.task(), Shape.of(image)))
        .map(whole -> new Expected(whole, classes, categories, white, background));
  }
}
