package dev.lra.data;

import dev.lra.data.cell.Spelling;
import dev.lra.data.columns.TableFile;
import dev.lra.data.content.Content;
import dev.lra.data.content.Folding;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Request;
import dev.lra.data.content.Schema;
import dev.lra.data.content.Shape;
import dev.lra.data.content.Table;
import dev.lra.data.message.Refusal;
import dev.lra.data.sheet.MemorySheet;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Data in memory, for {@link DataSet#of}: an array of numbers, or records or maps whose values are
 * numbers, words, booleans or constants. Null and NaN are missing cells. Immutable.
 */
public final class Cells {
  private final Function<Request, Content> reader;
  private final Optional<String> labelColumn;
  private final List<Labels> labels;

  private Cells(
      Function<Request, Content> reader, Optional<String> labelColumn, List<Labels> labels) {
    this.reader = reader;
    this.labelColumn = labelColumn;
    this.labels = labels;
  }

  private Cells(Function<Request, Content> reader) {
    this(reader, Optional.empty(), List.of());
  }

  /** Copies rows of numbers, all of which are features. */
  public static Cells of(double[][] rows) {
    Table table = table(rows);
    Shape shape = Shape.guessed(table, List.of());
    return new Cells(
        request ->
            request.sequences()
                ? fold(table, IntStream.generate(() -> 1).limit(table.rows()).toArray(), 1, request)
                : Content.of(
                    MemorySheet.NAME, Schema.of(request.task(), shape), table, Content.Tones.NONE));
  }

  /** Copies rows of numbers, all of which are features. */
  public static Cells of(float[][] rows) {
    return of(
        Stream.of(rows)
            .map(row -> IntStream.range(0, row.length).mapToDouble(c -> row[c]).toArray())
            .toArray(double[][]::new));
  }

  /**
   * Copies sequences for a recurrent network, as {@code sequences[sequence][step][feature]}. They
   * may differ in length.
   */
  public static Cells ofSequences(double[][][] sequences) {
    Table table = table(Stream.of(sequences).flatMap(Stream::of).toArray(double[][]::new));
    int[] lengths = Stream.of(sequences).mapToInt(sequence -> sequence.length).toArray();
    return new Cells(request -> fold(table, lengths, table.columns(), request));
  }

  /** Copies records. The names of their components are the headings. */
  public static Cells ofRecords(List<? extends Record> rows) {
    return ofSheet(MemorySheet.ofRecords(rows));
  }

  /**
   * Copies maps from headings to values. A heading that a map lacks is a missing cell. The columns
   * are in the order of a {@code LinkedHashMap}, and else sorted, with x2 before x10.
   */
  public static Cells ofMaps(List<? extends Map<String, ?>> rows) {
    return ofSheet(MemorySheet.ofMaps(rows));
  }

  /** Returns these records or maps with the heading of their labels, which is otherwise guessed. */
  public Cells withLabelColumn(String column) {
    return new Cells(reader, Optional.of(column), List.of());
  }

  /** Returns these rows with a label for each: a class, or a number to predict. */
  public Cells withLabels(List<?> values) {
    Labels column = new Labels();
    for (Object value : values) {
      String cell = MemorySheet.cell(value);
      if (cell.isEmpty()) {
        column.addNone();
      } else if (value instanceof Number && !cell.endsWith("Infinity")) {
        column.add(Spelling.of(new BigDecimal(cell)));
      } else {
        column.add(cell);
      }
    }
    return new Cells(reader, Optional.of("none"), List.of(column));
  }

  /** Returns these rows with the number of each one's class. */
  public Cells withLabels(int[] values) {
    return withLabels(IntStream.of(values).boxed().toList());
  }

  /** Returns these rows with a number to predict for each. */
  public Cells withLabels(double[] values) {
    return withLabels(DoubleStream.of(values).boxed().toList());
  }

  Content read(Request request) {
    Content rows = reader.apply(request.withLabels(labelColumn, true));
    if (!labels.isEmpty() && labels.get(0).size() != rows.size()) {
      throw Refusal.of(
          "There are %,d rows in memory, but %,d labels; give a label for each row.",
          rows.size(), labels.get(0).size());
    }
    return labels.isEmpty() ? rows : rows.withLabels(labels);
  }

  private static Cells ofSheet(MemorySheet sheet) {
    return new Cells(request -> TableFile.rows(sheet, request, Optional.empty()));
  }

  /** Makes a sequence of each run of so many rows, with {@code features} values to a step. */
  private static Content fold(Table table, int[] runs, int features, Request request) {
    Folding folding = new Folding(MemorySheet.NAME, features);
    for (int i = 0, row = 0; i < runs.length; row += runs[i++]) {
      Stream<double[]> steps = IntStream.range(row, row + runs[i]).mapToObj(table::row);
      folding.add(steps.flatMapToDouble(DoubleStream::of).toArray(), i + 1);
    }
    return folding.finish(request.task(), Optional.empty(), Content.Tones.NONE);
  }

  private static Table table(double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    if (width == 0) {
      throw new DataException("The array has no values; give it at least one row and one column.");
    }
    Table table = new Table(MemorySheet.NAME, width, rows.length);
    for (int row = 0; row < rows.length; row++) {
      double[] values = rows[row];
      if (values.length != width) {
        throw Refusal.of(
            "Row %d of the array has %d values, and row 1 has %d; make them equal.",
            row + 1, values.length, width);
      } else if (DoubleStream.of(values).anyMatch(value -> Float.isInfinite((float) value))) {
        throw Refusal.of(
            "Row %d of the array has a value that is too large for float32; use NaN for a missing"
                + " one.",
            row + 1);
      }
      table.add(values);
    }
    return table;
  }
}
