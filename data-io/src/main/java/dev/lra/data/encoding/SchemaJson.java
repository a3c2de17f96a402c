package dev.lra.data.encoding;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Cycle;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.ImageShape;
import dev.lra.data.cell.Notation;
import dev.lra.data.content.Schema;
import dev.lra.data.content.Shape;
import dev.lra.numeric.BadInputException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The JSON of {@code input.schema}: each column's role, and how features and targets are scaled.
 *
 * @param lines the shape of the picture whose lines are the steps of a sequence
 * @param missing the spellings of a missing cell, unless they are the usual ones
 */
record SchemaJson(
    Goal task,
    boolean sequences,
    @Nullable String lines,
    @Nullable List<String> missing,
    List<Column> columns,
    List<Stored> features,
    List<Stored> targets,
    @Nullable Notation notation,
    @Nullable List<Double> gaps) {
  SchemaJson {
    Objects.requireNonNull(task, "no task");
    columns = List.copyOf(columns);
    features = List.copyOf(features);
    targets = List.copyOf(targets);
    gaps = gaps == null ? null : List.copyOf(gaps);
  }

  /**
   * A feature or a target. A category or a date has no numbers, and what a model does not know is
   * absent.
   */
  record Stored(
      int number,
      String heading,
      Role role,
      boolean flagged,
      @Nullable Double mean,
      @Nullable Double deviation,
      @Nullable Boolean precise,
      @Nullable Double filler,
      @Nullable Double least,
      @Nullable Double greatest,
      @Nullable List<String> categories,
      @Nullable List<Cycle> cycles) {
    static Stored of(Feature feature) {
      Optional<Feature.Numeric> number =
          feature instanceof Feature.Numeric n ? Optional.of(n) : Optional.empty();
      return new Stored(
          feature.column().number(),
          feature.column().heading(),
          feature.column().role(),
          feature.flagged(),
          known(number.map(Feature.Numeric::mean)),
          known(number.map(Feature.Numeric::deviation)),
          number.map(Feature.Numeric::precise).orElse(null),
          known(number.map(Feature.Numeric::filler)),
          known(number.map(Feature.Numeric::least)),
          known(number.map(Feature.Numeric::greatest)),
          feature instanceof Feature.Categorical words ? words.categories() : null,
          feature instanceof Feature.Calendar dates ? dates.cycles() : null);
    }

    Feature feature() {
      Column column = new Column(number, heading, role);
      if (cycles != null) {
        return new Feature.Calendar(column, cycles, flagged);
      }
      return categories == null ? numeric() : new Feature.Categorical(column, categories, flagged);
    }

    Feature.Numeric numeric() {
      if (mean == null || !Double.isFinite(mean) || deviation == null || !(deviation > 0)) {
        throw new BadInputException("A number lacks its mean, or a deviation above 0");
      }
      Column column = new Column(number, heading, role);
      boolean exact = Boolean.TRUE.equals(precise);
      return new Feature.Numeric(
          column, mean, deviation, exact, orNaN(filler), flagged, orNaN(least), orNaN(greatest));
    }

    private static @Nullable Double known(Optional<Double> value) {
      return value.filter(number -> !number.isNaN()).orElse(null);
    }

    private static double orNaN(@Nullable Double value) {
      return value == null ? Double.NaN : value;
    }
  }

  static SchemaJson of(Fitted model) {
    Schema schema = model.schema();
    return new SchemaJson(
        schema.task(),
        schema.sequences(),
        schema.lines().map(ImageShape::toString).orElse(null),
        schema.missing().orElse(null),
        schema.columns(),
        model.inputs().stream().map(Stored::of).toList(),
        model.targets().stream().map(Stored::of).toList(),
        schema.notation().orElse(null),
        model.gaps().isEmpty() ? null : model.gaps());
  }

  /** Returns the schema of a model for rows of that shape, or throws IllegalArgumentException. */
  Schema schema(Shape shape) {
    Schema schema =
        new Schema(
            task,
            shape,
            columns,
            Optional.ofNullable(missing),
            Optional.ofNullable(notation),
            sequences,
            EncodingFormat.image(lines));
    boolean fits =
        (features.isEmpty() || features.size() == shape.features())
            && (columns.isEmpty() || schema.features().size() == shape.features())
            && (gaps == null || gaps.size() == features.size())
            && targets.isEmpty() == (task == Goal.CLASSIFY);
    if (!fits) {
      throw new BadInputException("The parts of its schema do not fit together");
    }
    return schema;
  }
}
