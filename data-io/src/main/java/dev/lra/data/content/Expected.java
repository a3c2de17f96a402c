package dev.lra.data.content;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.White;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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
    Set<String> categories,
    Known known,
    White white,
    Optional<Integer> background) {
  public static Expected of(
      Schema schema,
      List<String> classes,
      Stream<String> categories,
      White white,
      Optional<Integer> background) {
    List<String> headings =
        schema.has(Role.STEP)
            ? schema.columns().stream().map(Column::heading).filter(h -> !h.isEmpty()).toList()
            : schema.shape().headings();
    Set<String> all = new LinkedHashSet<>(categories.toList());
    List<String> words = Stream.concat(classes.stream(), all.stream()).toList();
    Known known = new Known(headings, words, headings.isEmpty(), schema.notation());
    return new Expected(schema, classes, all, known, white, background);
  }

  public Shape shape() {
    return schema.shape();
  }

  /** Returns what to expect of the pictures whose lines are the steps, if there are such. */
  public Optional<Expected> pictures() {
    return schema
        .lines()
        .map(image -> Schema.of(schema.task(), Shape.of(image)))
        .map(whole -> new Expected(whole, classes, categories, known, white, background));
  }
}
