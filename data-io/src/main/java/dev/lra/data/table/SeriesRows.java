package dev.lra.data.table;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.sheet.Row;
import dev.lra.data.store.Content;
import dev.lra.data.store.Folding;
import dev.lra.data.store.Frame;
import dev.lra.data.store.Schema;
import dev.lra.data.store.Spelling;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Reads a table with a series in each row. Every cell from the first step on is a step, unless its
 * column has another use.
 *
 * <p>Missing cells at the end make a series shorter. A row may also just stop, unless the label or
 * an id comes after the steps.
 *
 * @param plan its features are the steps that the first rows of the file show
 * @param notes where sentences for the user are added
 */
record SeriesRows(TableBody grid, ColumnPlan plan, List<Sentence> notes) {
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

  /** Turns the features that were found in a training file into the steps of one series. */
  static ColumnPlan asSteps(TableBody grid, ColumnPlan found, List<Sentence> notes) {
    List<Column> columns = new ArrayList<>();
    for (Column column : found.schema().columns()) {
      if (column.role() == Role.CATEGORY) {
        throw Refusal.of(
            "In %s each row is read as a series of numbers, and %s holds categories; leave it"
                + " out with %s, or add %s if each row is one step.",
            grid.file(),
            grid.describe(column.number() - 1),
            Mentions.IGNORE,
            Mentions.SEQUENCE_COLUMN);
      }
      boolean gap = column.role() == Role.EMPTY && column.number() > found.features().get(0);
      columns.add(
          gap || column.role() == Role.NUMBER
              ? new Column(column.number(), column.heading(), Role.STEP)
              : column);
    }
    Schema schema =
        new Schema(
            columns,
            found.schema().missing(),
            found.schema().task(),
            true,
            Optional.empty(),
            found.schema().notation());
    List<Column> steps = schema.with(Role.STEP);
    if (steps.size() == 1 || steps.stream().map(c -> stem(c.heading())).distinct().count() > 1) {
      notes.add(
          Sentence.of(
              "Warning: each row of %s is read as one series, with the steps %s; if each row is"
                  + " one step, add %s.",
              grid.file(),
              Refusal.list(steps.stream().map(Column::name).toList()),
              Mentions.SEQUENCE_COLUMN));
    }
    if (isNumberedOutOfOrder(steps)) {
      notes.add(
          Sentence.of(
              "Warning: the steps of %s are read from left to right, as %s; check that this is"
                  + " their order.",
              grid.file(), Refusal.list(steps.stream().map(Column::name).toList())));
    }
    List<Integer> places = steps.stream().map(column -> column.number() - 1).toList();
    return new ColumnPlan(schema, places, found.labels(), Optional.empty(), List.of());
  }

  /** Returns what the headings of a series share, such as the t of t1 and t2. */
  static String stem(String heading) {
    return Spelling.bare(heading).replaceAll("[\\d.]", "");
  }

  Content read(NumberCells cells, LabelCells labels) {
    int first = Collections.min(plan.features());
    List<Integer> others = new ArrayList<>(grid.columns());
    others.removeAll(new HashSet<>(plan.features()));
    int needed = others.stream().filter(c -> c > first).reduce(-1, Math::max) + 1;
    Folding folding = new Folding(grid.file(), 1);
    IntStream.Builder places = IntStream.builder();
    List<String> ids = new ArrayList<>();
    int[] count = {0};
    grid.forEach(
        needed,
        row -> {
          double[] values =
              steps(row, first, others).mapToDouble(c -> cells.value(row, c)).toArray();
          if (DoubleStream.of(values).allMatch(Double::isNaN)) {
            cells.requireSound();
          }
          folding.add(values, row.line());
          labels.add(row);
          places.add(grid.place(row, count[0]++));
          plan.id().ifPresent(column -> ids.add(row.cell(column)));
        });
    cells.requireSound();
    int[] placeOfRow = places.build().toArray();
    String idHeading = plan.id().map(grid::name).orElse("");
    Frame names = new Frame(plan.schema(), Map.of(), row -> placeOfRow[row], idHeading, ids);
    return folding.finish(plan.schema(), labels.finish(), names, false);
  }

  /** Without a header, a row may go on beyond all that came before it. */
  private IntStream steps(Row row, int first, List<Integer> others) {
    if (grid.hasHeader()) {
      return plan.features().stream().mapToInt(Integer::intValue);
    }
    return IntStream.range(first, row.cells().size()).filter(column -> !others.contains(column));
  }

  /**
   * Sorting the headings as text gives t1, t10, t2. Only the user knows if a countdown is meant.
   */
  private static boolean isNumberedOutOfOrder(List<Column> steps) {
    double[] numbers =
        steps.stream()
            .map(column -> NUMBER.matcher(column.heading()))
            .filter(Matcher::find)
            .mapToDouble(number -> Double.parseDouble(number.group()))
            .toArray();
    return IntStream.range(1, numbers.length).anyMatch(i -> numbers[i] < numbers[i - 1]);
  }
}
