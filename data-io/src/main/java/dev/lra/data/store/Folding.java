package dev.lra.data.store;

import dev.lra.data.ImageShape;
import dev.lra.data.io.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cuts rows that each hold a whole sequence into steps. Steps at the end of a row whose values are
 * all missing are padding, and are dropped.
 */
public final class Folding {
  private final String origin;
  private final Table steps;
  private final double[] step;
  private final IntStream.Builder lengths = IntStream.builder();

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
    double[] values = new double[table.columns()];
    for (int row = 0; row < table.rows(); row++) {
      for (int column = 0; column < values.length; column++) {
        values[column] = table.exact(row, column);
      }
      folding.add(values, row + 1);
    }
    Schema schema = Schema.of(pictures.frame().schema().task()).ofSequences(Optional.of(shape));
    Features read = pictures.features();
    Content lines =
        folding.finish(schema, pictures.labels(), pictures.frame(), read.storedAsBytes());
    Optional<Integer> background = read.background(White.of(read, Range.of(table)));
    return new Content(
        lines.origin(),
        new Features(
            lines.table(),
            lines.features().shape(),
            read.storedAsBytes(),
            read.sixteenBits(),
            background),
        lines.labels(),
        lines.frame(),
        lines.sequences());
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
    int length = (filled - 1) / step.length + 1;
    for (int i = 0; i < length; i++) {
      System.arraycopy(values, i * step.length, step, 0, step.length);
      steps.add(step);
    }
    lengths.add(length);
  }

  /** Returns the sequences. {@code names} has the place and the id of each. */
  public Content finish(Schema schema, List<Labels> labels, Frame names, boolean bytes) {
    Sequences sequences = new Sequences(lengths.build().toArray(), names);
    Shape shape = new Shape(step.length, Optional.empty(), List.of());
    return new Content(
        origin,
        new Features(steps, shape, bytes),
        labels,
        new Frame(schema, Map.of(), sequences::placeOfRow, "", List.of()),
        Optional.of(sequences));
  }
}
