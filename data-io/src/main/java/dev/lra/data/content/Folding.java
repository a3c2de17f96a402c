package dev.lra.data.content;

import dev.lra.data.Goal;
import dev.lra.data.ImageShape;
import dev.lra.data.message.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Cuts rows that each hold a whole sequence into steps. Steps at the end of a row whose values are
 * all missing are padding, and are dropped.
 */
public final class Folding {
  private final String origin;
  private final Table steps;
  private final double[] step;
  private final IntStream.Builder ends = IntStream.builder();

  /** Prepares for steps of so many features. */
  public Folding(String origin, int features) {
    this.origin = origin;
    this.steps = new Table(origin, features, 0);
    this.step = new double[features];
  }

  /** Returns pictures as sequences of their lines. */
  public static Content lines(Content pictures, ImageShape shape) {
    Folding folding = new Folding(pictures.origin(), shape.width() * shape.channels());
    Table table = pictures.table();
    IntStream.range(0, table.rows()).forEach(row -> folding.add(table.row(row), row + 1));
    Content.Tones own = pictures.tones();
    Optional<Integer> background = pictures.background(pictures.white(table.range()));
    return folding
        .finish(
            Schema.of(pictures.schema().task(), pictures.shape()).ofSequences(Optional.of(shape)),
            pictures.names(),
            new Content.Tones(own.bytes(), own.sixteenBits(), background))
        .withLabels(pictures.labels());
  }

  /** Adds a sequence, step after step. A refusal calls it row {@code place}. */
  public void add(double[] values, long place) {
    int filled = values.length;
    while (filled > 0 && Double.isNaN(values[filled - 1])) {
      filled--;
    }
    if (filled == 0) {
      throw Refusal.of(
          "%s, row %d has no step with a value; fill it in or drop it.", origin, place);
    }
    for (int at = 0; at < filled; at += step.length) {
      System.arraycopy(values, at, step, 0, step.length);
      steps.add(step);
    }
    ends.add(steps.rows());
  }

  /** Returns sequences that came from no table. Their steps may be the lines of a picture. */
  public Content finish(Goal task, Optional<ImageShape> lines, Content.Tones tones) {
    return finish(Schema.of(task, shape()).ofSequences(lines), Content.Names.NONE, tones);
  }

  /** Returns the sequences, with the shape of a step in their schema. */
  public Content finish(Schema schema, Content.Names names, Content.Tones tones) {
    int[] end = ends.build().toArray();
    IntStream lengths = IntStream.range(0, end.length).map(i -> end[i] - (i > 0 ? end[i - 1] : 0));
    IntUnaryOperator sequenceOfRow = row -> Math.abs(Arrays.binarySearch(end, row) + 1);
    return Content.of(origin, schema.with(shape()), steps, tones)
        .withNames(names)
        .withSteps(new Sequences(lengths, sequenceOfRow.andThen(names.places())));
  }

  private Shape shape() {
    return Shape.flat(step.length, List.of());
  }
}
