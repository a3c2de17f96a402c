package dev.lra.data.schema;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Cycle;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.ImageShape;
import dev.lra.data.store.Notation;
import dev.lra.data.store.Schema;
import dev.lra.data.store.Shape;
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
      Column c = feature.column();
      if (feature instanceof Feature.Numeric n) {
        return new Stored(
            c.number(),
            c.heading(),
            c.role(),
            n.flagged(),
            n.mean(),
            n.deviation(),
            n.precise(),
            known(n.filler()),
            known(n.least()),
            known(n.greatest()),
            null,
            null);
      }

      return new Stored(
          c.number(),
          c.heading(),
          c.role(),
          feature.flagged(),
          null,
          null,
          null,
          null,
          null,
          null,
          feature instanceof Feature.Categorical words ? words.categories() : null,
          feature instanceof Feature.Calendar dates ? dates.cycles() : null);
    }

    Feature feature() {
      if (cycles != null) {
        return new Feature.Calendar(new Column(number, heading, role), cycles, flagged);
      }
      return categories == null
          ? numeric()
          : new Feature.Categorical(new Column(number, heading, role), categories, flagged);
    }

    Feature.Numeric numeric() {
      if (mean == null || !Double.isFinite(mean) || deviation == null || !(deviation > 0)) {
        throw new BadInputException("A number lacks its mean, or a deviation above 0");
      }
      return new Feature.Numeric(
          new Column(number, heading, role),
          mean,
          deviation,
          Boolean.TRUE.equals(precise),
          orNaN(filler),
          flagged,
          orNaN(least),
          orNaN(greatest));
    }

    private static @Nullable Double known(double value) {
      return Double.isNaN(value) ? null : value;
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
            columns,
            Optional.ofNullable(missing),
            task,
            sequences,
            Optional.ofNullable(lines).flatMap(EncodingFormat::image),
            Optional.ofNullable(notation));
    boolean fits =
        (features.isEmpty() || features.size() == shape.features())
            && (columns.isEmpty() || schema.features(shape).size() == shape.features())
            && (gaps == null || gaps.size() == features.size())
            && targets.isEmpty() == (task == Goal.CLASSIFY);
    if (!fits) {
      throw new BadInputException("The parts of its schema do not fit together");
    }
    return schema;
  }
}
