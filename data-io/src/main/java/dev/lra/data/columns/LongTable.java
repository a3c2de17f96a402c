package dev.lra.data.columns;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Hints;
import dev.lra.data.cell.Dates;
import dev.lra.data.cell.Notation;
import dev.lra.data.cell.Numbers;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Content;
import dev.lra.data.content.Expected;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Schema;
import dev.lra.data.content.Sequences;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the rows of a table, each of which is a step, into sequences. The sequences are in the
 * order in which their ids first occur.
 *
 * <p>A sequence's label may stand in one of its rows or be repeated, and training leaves out a
 * sequence that has none. A sequence with two different labels is refused, as is a row without its
 * id or its time.
 *
 * <p>The time is in the columns headed {@code t}, {@code time}, {@code timestamp}, {@code step},
 * {@code frame}, {@code date} or the like, or else in those that hold dates, and is not learnt
 * from. If the user makes it a feature or ignores it, the file's order is kept. That order is also
 * kept, with a warning, where two steps have the same time or the times cannot tell: times of day
 * may pass midnight, and some dates could have the day or the month first.
 */
final class LongTable {
  private static final Pattern TIME =
      Pattern.compile(
          "t|step|frame|date|datetime|time(step|stamp|point|index|idx)?(s|ms|sec|seconds|min|h)?");

  private final Grid grid;
  private final Hints hints;

  /** The column that names each row's sequence. */
  private final Field sequence;

  /** Those that put the steps in order. A time of day comes after a date. */
  private final List<Field> dating;

  LongTable(Grid grid) {
    this.grid = grid;
    this.hints = grid.hints;
    Optional<Schema> trained =
        grid.request.model().map(Expected::schema).filter(schema -> schema.has(Role.SEQUENCE));
    String each = "with an id of its own for each sequence";
    sequence =
        hints.sequenceColumn().isPresent()
            ? grid.selectOne(hints.sequenceColumn().get(), Mentions.SEQUENCE_COLUMN, each)
            : sequenceOf(trained.orElseThrow());
    dating =
        trained.map(this::timesOf).orElseGet(this::guessTimes).stream()
            .sorted(Comparator.comparing(this::isClock))
            .toList();
  }

  Content read() {
    Plan found = plan();
    if (found.labels().contains(sequence)) {
      throw Refusal.of(
          "In %s, %s cannot be both the labels and the ids of the sequences; check %s and %s.",
          grid, sequence, Mentions.LABEL_COLUMN, Mentions.SEQUENCE_COLUMN);
    }
    Optional<Times> times = dating.stream().findAny().map(any -> new Times(grid, dating, true));
    List<Boolean> ways = times.map(Times::ways).orElse(List.of(true, false));
    if (ways.isEmpty()) {
      throw Refusal.of(
          "%s has some dates with the day first and some with the month first; write them all as"
              + " in 2024-01-31.",
          grid);
    }
    Notation notation =
        new Notation(grid.numbers.hasDecimalComma(), ways.size() == 1 ? ways.get(0) : null);
    Schema schema = found.schema().ofSequences(Optional.empty()).with(notation);
    Plan plan = new Plan(schema, found.features(), found.labels(), Optional.of(sequence));
    return gather(new Reading(grid, plan).rows(Optional.empty()), times, ways);
  }

  private Content gather(Content rows, Optional<Times> times, List<Boolean> ways) {

    Map<String, List<Integer>> rowsOfId = rowsOfId(rows);
    List<List<Integer>> groups = List.copyOf(rowsOfId.values());
    List<Labels> labels = rows.labels().stream().map(all -> oneEach(all, groups, rows)).toList();
    int[] places = groups.stream().mapToInt(group -> rows.place(group.get(0))).toArray();
    int[] order =
        times.map(known -> inOrder(groups, known, ways)).orElse(groups).stream()
            .flatMap(List::stream)
            .mapToInt(row -> row)
            .toArray();
    boolean moved = IntStream.range(0, order.length).anyMatch(row -> order[row] != row);
    Content steps = moved ? rows.select(order) : rows;
    return steps
        .withSteps(new Sequences(groups.stream().mapToInt(List::size), steps.names().places()))
        .withNames(
            new Content.Names(i -> places[i], sequence.heading, List.copyOf(rowsOfId.keySet())))
        .withLabels(labels);
  }

  private Plan plan() {
    Map<Field, Role> settled = new HashMap<>(Map.of(sequence, Role.SEQUENCE));
    dating.forEach(field -> settled.put(field, Role.TIME));
    if (grid.request.model().isEmpty()) {
      return new Roles(grid, settled).plan(grid.request.guess());
    }
    Schema schema = grid.request.model().get().schema();
    // The columns of a series in a row say nothing about those of a long table.
    Schema steps = schema.has(Role.STEP) ? Schema.of(schema.task(), schema.shape()) : schema;
    Set<Field> setAside = hints.sequenceColumn().isPresent() ? settled.keySet() : Set.of();
    return new Matching(grid, steps, setAside).plan();
  }

  private Field sequenceOf(Schema schema) {
    Column id = schema.columns(Role.SEQUENCE).get(0);
    Field found = find(schema.columns(), id);
    if (found == null) {
      throw Refusal.of(
          "%s lacks training's %s, which names each row's sequence; add it, or name another with %s.",
          grid, Schema.describe(id), Mentions.SEQUENCE_COLUMN);
    }
    return found;
  }

  private List<Field> timesOf(Schema schema) {
    List<Field> times = new ArrayList<>();
    for (Column time : schema.columns(Role.TIME)) {
      Field found = find(schema.columns(), time);
      if (found == null) {
        grid.notes.add(
            "Warning: %s lacks training's %s, so that cannot put the steps in order.",
            grid, Schema.describe(time));
      } else {
        times.add(found);
      }
    }
    return Field.without(times, grid.present(hints.ignored()));
  }

  /** Finds one of the columns of training: by heading, or else by position. */
  private @Nullable Field find(List<Column> all, Column wanted) {
    if (grid.hasHeader() && all.stream().anyMatch(column -> !column.heading().isEmpty())) {
      return grid.matchColumns(all).get(all.indexOf(wanted));
    }
    int count = grid.columns.size();
    List<Column> layout =
        all.stream().filter(c -> all.size() == count || c.role() != Role.LABEL).toList();
    return layout.size() == count ? grid.columns.get(layout.indexOf(wanted)) : null;
  }

  private List<Field> guessTimes() {
    List<String> told = new ArrayList<>(grid.request.labelColumn().stream().toList());
    List.of(hints.ignored(), hints.numeric(), hints.categorical()).forEach(told::addAll);
    List<Field> open = Field.without(grid.columns, List.of(sequence), grid.present(told));
    List<Field> named =
        open.stream()
            .filter(field -> TIME.matcher(Spelling.bare(field.heading)).matches())
            .filter(
                field -> field.sample().anyMatch(cell -> Numbers.isNumber(cell) || Dates.is(cell)))
            .toList();
    return named.isEmpty()
        ? open.stream().filter(c -> c.sample().allMatch(Dates::is)).toList()
        : named;
  }

  private boolean isClock(Field field) {
    return field.sample().limit(1).allMatch(Dates::isTimeOfDay);
  }

  private Map<String, List<Integer>> rowsOfId(Content rows) {
    List<String> ids = rows.names().ids().stream().map(Text::composed).toList();
    if (ids.contains("")) {
      throw Refusal.of(
          "%s, %s is empty in row %d of the data; give every row the id of its sequence.",
          grid, sequence, rows.place(ids.indexOf("")));
    }
    Map<String, List<Integer>> groups = Times.rowsBy(ids);
    note(
        groups.values().stream().filter(g -> g.get(g.size() - 1) - g.get(0) >= g.size()).count(),
        "%s: the rows of %d sequence(s) lie apart, and were gathered by %s.",
        List.of(sequence));
    return groups;
  }

  /** A label may stand in any rows of its sequence, so long as they agree. */
  private Labels oneEach(Labels cells, List<List<Integer>> groups, Content rows) {
    int[] chosen = new int[groups.size()];
    for (int i = 0; i < chosen.length; i++) {
      List<Integer> given =
          groups.get(i).stream().filter(r -> cells.code(r) != Labels.NONE).toList();
      chosen[i] = (given.isEmpty() ? groups.get(i) : given).get(0);
      for (int row : given) {
        if (cells.code(row) != cells.code(chosen[i])) {
          throw Refusal.of(
              "In %s, the sequence %s has the label %s in row %d of the data and %s in row %d."
                  + " A sequence has one label; correct it, or check %s and %s.",
              grid,
              Refusal.quote(rows.names().ids().get(row)),
              Refusal.quote(cells.name(chosen[i])),
              rows.place(chosen[i]),
              Refusal.quote(cells.name(row)),
              rows.place(row),
              Mentions.LABEL_COLUMN,
              Mentions.SEQUENCE_COLUMN);
        }
      }
    }
    return cells.select(chosen);
  }

  /** Returns the rows of each sequence from the first step to the last. Ties keep their order. */
  private List<List<Integer>> inOrder(List<List<Integer>> groups, Times times, List<Boolean> ways) {
    List<List<Integer>> ordered = new ArrayList<>();
    int moved = 0;
    int tied = 0;
    int unclear = 0;
    for (List<Integer> rows : groups) {
      Optional<List<Integer>> sorted = sorted(rows, times, waysFor(rows, times, ways));
      List<Integer> steps = sorted.orElse(rows);
      if (ways.size() == 1 && !steps.equals(sorted(rows, times, ways).orElse(rows))) {
        throw Refusal.of(
            "%s has dates that could have the day or the month first, and does not write them as"
                + " training did; write them as in 2024-01-31.",
            grid);
      }
      ordered.add(steps);
      moved += steps.equals(rows) ? 0 : 1;
      tied +=
          sorted.isPresent() && times.changes(steps, ways.get(0)).anyMatch(by -> by == 0) ? 1 : 0;
      unclear += sorted.isEmpty() ? 1 : 0;
    }
    note(moved, "%s: the steps of %d sequence(s) were put in the order of %s.", dating);
    note(
        tied,
        "Warning: in %s, %d sequence(s) have several steps at the same time in %s, which"
            + " keep the order of the file; check that no two sequences share an id.",
        dating);
    note(
        unclear,
        "Warning: in %s, %d sequence(s) keep the order of the file, although %s does not"
            + " rise; write times as in 2024-01-31 23:59 to have them put in order.",
        dating);
    return ordered;
  }

  /** In a later file, only training and a sequence's own dates say how to read them. */
  private List<Boolean> waysFor(List<Integer> rows, Times times, List<Boolean> ofFile) {
    Optional<Notation> training = grid.known.notation();
    List<Boolean> own = training.isEmpty() ? ofFile : times.ways(rows);
    return training.map(Notation::dayFirst).filter(own::contains).map(List::of).orElse(own);
  }

  /** A time of day alone comes round again, so it cannot put anything in order. */
  private Optional<List<Integer>> sorted(List<Integer> rows, Times times, List<Boolean> ways) {
    return times.run(rows, ways)
        ? Optional.of(rows)
        : times.sorted(rows, ways).filter(all -> !isClock(dating.get(0)));
  }

  private void note(long sequences, String template, List<Field> by) {
    if (sequences > 0) {
      String columns = by.stream().map(Field::toString).collect(Collectors.joining(" and "));
      grid.notes.add(template, grid, sequences, columns);
    }
  }
}
