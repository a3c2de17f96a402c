package dev.lra.data.columns;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Goal;
import dev.lra.data.cell.Dates;
import dev.lra.data.cell.Notation;
import dev.lra.data.cell.Numbers;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Content;
import dev.lra.data.content.Expected;
import dev.lra.data.content.Folding;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Shape;
import dev.lra.data.content.Table;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.data.sheet.Row;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One pass through the rows of a grid, by a plan. It keeps the first fault of each column, to
 * report them all at once.
 */
final class Reading {
  private static final int MOST_REPORTED = 20;

  /** A part of a long table has so many rows, or fewer if they have more than so many values. */
  private static final int PART_ROWS = 10_000;

  private static final int PART_VALUES = 1 << 20;

  private final Grid grid;
  private final Plan plan;
  private final Optional<Expected> model;
  private final Map<Integer, String> faults = new TreeMap<>();
  private boolean hasWords;

  private final Map<Integer, Words> categories = new TreeMap<>();
  private final Optional<Words> classes;

  /** Whether two spellings of a number are one class. */
  private final boolean byValue;

  private final List<Labels> targets = new ArrayList<>();
  private Table values;
  private IntStream.Builder places = IntStream.builder();
  private List<String> ids = new ArrayList<>();

  Reading(Grid grid, Plan plan) {
    this.grid = grid;
    this.plan = plan;
    model = grid.request.model();
    boolean numbers = plan.schema().task() == Goal.REGRESS;
    classes = numbers ? Optional.empty() : plan.labels().stream().findFirst().map(Words::new);
    if (numbers) {
      plan.labels().forEach(field -> targets.add(new Labels()));
    }
    byValue = Collections.disjoint(plan.labels(), grid.present(grid.hints.categorical()));
    values = new Table(grid.toString(), Math.max(1, plan.features().size()), grid.sample().size());
  }

  /**
   * Reads an example or a step from each row. A long table goes to {@code earlier} part by part,
   * and only the last part is returned. Notes and refusals speak of the whole table.
   */
  Content rows(Optional<Consumer<Content>> earlier) {
    List<Field> features = plan.features();
    List<Role> roles = plan.schema().features().stream().map(Column::role).toList();
    IntStream.range(0, features.size())
        .filter(i -> roles.get(i) == Role.CATEGORY)
        .forEach(i -> categories.put(i, new Words(features.get(i))));
    int full = Math.min(PART_ROWS, 1 + PART_VALUES / features.size());
    double[] cells = new double[features.size()];
    grid.forEach(
        needed(),
        (row, place) -> {
          if (values.rows() == full) {
            earlier.ifPresent(this::handOn);
          }
          for (int i = 0; i < cells.length; i++) {
            if (roles.get(i) != Role.CATEGORY) {
              Field field = features.get(i);
              cells[i] = roles.get(i) == Role.CALENDAR ? date(row, field) : number(row, field);
            }
          }
          categories.values().forEach(column -> column.addCategory(row));
          values.add(cells);
          name(row, place);
        });
    requireSound(remedy());
    return content(grid.notes);
  }

  /**
   * Reads a series from each row. Missing cells at the end make it shorter. A row may also just
   * stop, unless the label or an id comes after the steps.
   */
  Content series() {
    int first = plan.features().stream().mapToInt(field -> field.index).min().orElseThrow();
    List<Field> others = Field.without(grid.columns, plan.features());
    Sentence remedy =
        Sentence.of(
            "Correct the cells, or name a word for a missing value with %s.", Mentions.MISSING);
    Folding folding = new Folding(grid.toString(), 1);
    grid.forEach(
        Field.reach(others) > first ? Field.reach(others) : 0,
        (row, place) -> {
          // Without a header, a row may go on beyond all that came before it.
          Stream<Field> steps =
              grid.hasHeader()
                  ? plan.features().stream()
                  : IntStream.range(first, row.cells().size())
                      .mapToObj(grid::field)
                      .filter(f -> !others.contains(f));
          double[] cells = steps.mapToDouble(field -> number(row, field)).toArray();
          if (DoubleStream.of(cells).allMatch(Double::isNaN)) {
            requireSound(remedy);
          }
          folding.add(cells, row.line());
          name(row, place);
        });
    requireSound(remedy);
    return labelled(folding.finish(plan.schema(), names(), Content.Tones.NONE), grid.notes);
  }

  /** Reads the labels alone. */
  List<Labels> labels() {
    grid.forEach(grid.last().index + 1, this::name);
    requireSound(remedy());
    return labelsSoFar(grid.request.notes());
  }

  /** Reads the features alone, as numbers. */
  Table quantities() {
    grid.forEach(
        row -> values.add(plan.features().stream().mapToDouble(c -> number(row, c)).toArray()));
    requireSound(
        Sentence.of("Correct the cells, or leave the column out with %s.", Mentions.IGNORE));
    return values;
  }

  /** A later file may end its rows before labels that it lacks, if a lost cell would still show. */
  private int needed() {
    int all = grid.last().index + 1;
    boolean wordLabels = !grid.request.classes().stream().allMatch(Spelling::isNumber);
    boolean mayEnd = model.isPresent() && (wordLabels || grid.width() < all);
    return mayEnd ? Math.min(grid.width(), Field.reach(plan.features())) : all;
  }

  /** Takes the labels, the place and the id of a row. */
  private void name(Row row, int place) {
    for (int i = 0; i < targets.size(); i++) {
      targets.get(i).add(number(row, plan.labels().get(i)));
    }
    if (classes.isPresent()) {
      Field field = plan.labels().get(0);
      String cell = field.cell(row);
      if (cell.contains("\n") || cell.contains("\r")) {
        fault(row, field, "a label of several lines; check for a quote that is not closed");
      } else if (byValue && !Double.isFinite(grid.numbers.parse(cell)) && Numbers.isNumber(cell)) {
        number(row, field);
      }
      classes.get().add(row);
    }
    places.add(place);
    plan.id().ifPresent(field -> ids.add(field.cell(row)));
  }

  /** After a fault, the rest of the table is only searched for more faults. */
  private void handOn(Consumer<Content> reader) {
    if (faults.isEmpty()) {
      reader.accept(content(new Notes())); // The last part makes the notes, for all parts.
    }
    Stream.concat(categories.values().stream(), classes.stream()).forEach(Words::startPart);
    targets.replaceAll(full -> new Labels());
    values = new Table(grid.toString(), values.columns(), 0);
    places = IntStream.builder();
    ids = new ArrayList<>();
  }

  private Content content(Notes notes) {
    Map<Integer, Labels> words = new TreeMap<>();
    categories.forEach((feature, column) -> words.put(feature, column.categories(notes)));
    List<String> headings = plan.schema().shape().headings();
    Shape shape =
        words.isEmpty() && !plan.schema().sequences()
            ? Shape.guessed(values, headings)
            : Shape.flat(values.columns(), headings);
    Content rows =
        Content.of(grid.toString(), plan.schema().with(shape), values, Content.Tones.NONE);
    return labelled(rows.withCategories(words).withNames(names()), notes);
  }

  private Content labelled(Content rows, Notes notes) {
    return rows.withLabels(labelsSoFar(notes)).withTies(TieColumns.of(grid, plan));
  }

  private List<Labels> labelsSoFar(Notes notes) {
    return classes
        .map(words -> List.of(words.classes(byValue, notes)))
        .orElse(List.copyOf(targets));
  }

  private Content.Names names() {
    int[] all = places.build().toArray();
    return new Content.Names(row -> all[row], plan.id().map(id -> id.heading).orElse(""), ids);
  }

  /** Returns the value of a cell, or NaN if it is missing or at fault. */
  private double number(Row row, Field field) {
    String cell = field.cell(row);
    double value = grid.numbers.parse(cell);
    if (Double.isNaN(value)) {
      value = Numbers.truth(cell);
    }
    if (Float.isFinite((float) value)) {
      Optional<Notation> training = grid.known.notation();
      if (training.isPresent() && grid.numbers.departsFrom(training.get(), cell)) {
        fault(
            row,
            field,
            Refusal.quote(cell)
                + ", whose mark could stand for decimals or for thousands, in a file that writes numbers"
                + " otherwise than training did; save it with decimal points, commas between cells and no thousands separators");
      }
      return grid.missing.is(value) ? Double.NaN : value;
    } else if (!faults.containsKey(field.index) && !grid.missing.isGap(cell)) {
      fault(row, field, Refusal.quote(cell) + ", " + whyNoNumber(cell));
    }
    return Double.NaN;
  }

  private String whyNoNumber(String cell) {
    if (!Numbers.isNumber(cell)) {
      hasWords = true;
      return cell.matches("(?i)[-+]?inf(inity)?") ? "which is non-finite" : "which is no number";
    } else if (grid.numbers.isAmbiguous(cell)) {
      return "whose mark could stand for decimals or for thousands; save it with commas between"
          + " cells and no thousands separators";
    } else if (Double.isNaN(grid.numbers.parse(cell))) {
      return "with another decimal mark than the rest; use one mark throughout, and in a workbook store numbers as numbers";
    }
    return "which is too large for float32; rescale the column";
  }

  /** Returns a date as seconds since 1970, or NaN if it is missing or at fault. */
  private double date(Row row, Field field) {
    String cell = field.cell(row);
    if (grid.missing.isGap(cell)) {
      return Double.NaN;
    }
    Boolean dayFirst = plan.schema().notation().map(Notation::dayFirst).orElse(null);
    double seconds = Dates.local(cell, dayFirst);
    if (Double.isNaN(seconds)) {
      String order =
          dayFirst == null ? "could be either way round" : "are not in the order of training";
      String why = Dates.is(cell) ? "whose day and month " + order : "which is no date";
      fault(row, field, Refusal.quote(cell) + ", " + why + "; write it as in 2024-01-31 23:59");
    }
    return seconds;
  }

  private void fault(Row row, Field field, String what) {
    faults.computeIfAbsent(
        field.index, first -> "row " + row.line() + ", " + field + " has " + what);
  }

  /** Refuses the file if any cell was at fault. The refusal of a word ends in {@code remedy}. */
  private void requireSound(Sentence remedy) {
    if (!faults.isEmpty()) {
      int more = faults.size() - MOST_REPORTED;
      throw Refusal.of(
          "%s, %s%s.%s",
          grid,
          faults.values().stream().limit(MOST_REPORTED).collect(Collectors.joining(". Also ")),
          more > 0 ? ". So do " + more + " more columns" : "",
          hasWords ? Sentence.of(" %s", remedy) : "");
    }
  }

  private Sentence remedy() {
    return model.isPresent()
        ? Sentence.of(
            "Training had numbers there; correct the cells, or name a word for a missing"
                + " value with %s.",
            Mentions.MISSING)
        : Sentence.of(
            "Correct the cells, name a word for a missing value with %s, or give the column"
                + " to %s or %s.",
            Mentions.MISSING, Mentions.CATEGORICAL, Mentions.IGNORE);
  }
}
