package dev.lra.data.schema;

import dev.lra.data.Feature;
import dev.lra.data.Scaling;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Content;
import dev.lra.data.store.Range;
import dev.lra.data.store.Schema;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import dev.lra.data.store.White;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * All that an encoding knows.
 *
 * @param scaler scales whole rows, if there are no {@code inputs}
 * @param inputs one for each feature of a table; none for pictures and wide arrays
 * @param classes none for a regression
 * @param targets none for a classification
 * @param unitImages whether the network saw images from 0 to 1, and so takes them on either scale
 * @param white the scale of the images in the training files
 * @param background the colour, as 0xRRGGBB, on which a transparent picture is laid
 * @param gaps for each of the inputs, the share of its cells that training lacked; none in older
 *     models
 */
public record Fitted(
    Shape shape,
    Schema schema,
    Scaling scaling,
    Scaler scaler,
    List<Feature> inputs,
    List<String> classes,
    List<Feature.Numeric> targets,
    boolean unitImages,
    White white,
    Optional<Integer> background,
    List<Double> gaps) {
  static final float WHITE = 255;

  /** Returns whether rows of that shape are scaled column by column. */
  static boolean isTable(Shape shape) {
    return shape.image().isEmpty() && (shape.features() < Table.WIDE || !shape.columns().isEmpty());
  }

  /** Returns the number of inputs of the network. */
  public int width() {
    return inputs.isEmpty() ? shape.features() : inputs.stream().mapToInt(Feature::width).sum();
  }

  /** Returns what writes each of the rows into a batch, or refuses rows of another shape. */
  public Scaler scalerFor(Content rows, Supplier<Range> range) {
    if (schema.sequences() != rows.sequences().isPresent()) {
      throw Refusal.of(
          "%s was %sread as sequences, unlike the model's data; load it with the model's encoding.",
          rows.origin(), schema.sequences() ? "not " : "");
    } else if (!shape.accepts(rows.features().shape())) {
      throw Refusal.of(
          "%s has %s%s, and the model takes %s; give it data of that shape.",
          rows.origin(), rows.features().shape(), schema.sequences() ? " in a step" : "", shape);
    }
    if (!inputs.isEmpty()) {
      return new TableScaler(this, rows);
    }
    if (rows.table().hasMissing() || !rows.frame().categories().isEmpty()) {
      throw Refusal.of(
          "%s has words or missing cells, and the model takes %s, all numbers; correct the cells.",
          rows.origin(), shape);
    }
    return Brightness.scaler(this, rows, range);
  }
}
