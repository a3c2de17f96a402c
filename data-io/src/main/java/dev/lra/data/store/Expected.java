package dev.lra.data.store;

import dev.lra.data.Hints;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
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
    Shape shape,
    Schema schema,
    List<String> classes,
    List<String> categories,
    White white,
    Optional<Integer> background) {
  /** Returns whether to read sequences: as the model did, or without one as the hints say. */
  public static boolean sequences(Optional<Expected> model, Hints hints) {
    boolean sequences =
        model.map(expected -> expected.schema.sequences()).orElse(hints.sequences());
    if (!sequences && hints.sequenceColumn().isPresent()) {
      throw Refusal.of(
          "The model is not recurrent and reads no sequences; leave out %s.",
          Mentions.SEQUENCE_COLUMN);
    }
    return sequences;
  }

  /** Returns what to expect of the pictures whose lines are the steps, if there are such. */
  public Optional<Expected> pictures() {
    return schema
        .lines()
        .map(
            image -> {
              int values = image.height() * image.width() * image.channels();
              Shape whole = new Shape(values, Optional.of(image), List.of());
              return new Expected(
                  whole, Schema.of(schema.task()), classes, categories, white, background);
            });
  }
}
