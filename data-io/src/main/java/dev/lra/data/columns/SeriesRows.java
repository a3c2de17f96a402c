package dev.lra.data.columns;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Goal;
import dev.lra.data.cell.Numbers;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Request;
import dev.lra.data.content.Schema;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the steps, the labels and the ids in a table with a series in each row. Every cell from the
 * first step on is a step, unless its column has another use. The series of a later table may have
 * any length, so the number of columns alone does not tell whether it has labels.
 */
final class SeriesRows {
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

  private final Grid grid;
  private final Schema schema;
  private final List<Column> trained;
  private final boolean labelsAreGiven;
  private final List<Field> labels = new ArrayList<>();
  private final List<Field> ids = new ArrayList<>();

  /** The columns that have no other use so far. */
  private final List<Field> open;

  private SeriesRows(Grid grid, Schema schema) {
    this.grid = grid;
    this.schema = schema;
    trained = schema.columns();
    labelsAreGiven = grid.request.labelColumn().isPresent();
    LabelColumn.given(grid).ifPresent(labels::addAll);
    open = new ArrayList<>(Field.without(grid.columns, labels));
  }

  /** Returns a plan whose features are the steps that the first rows show. */
  static Plan plan(Grid grid) {
    Request request = grid.request;
    if (request.modelHas(Role.STEP)) {
      return new SeriesRows(grid, request.model().orElseThrow().schema()).match();
    }
    // For a model that was trained on an array, only its classes can be labels.
    boolean mayHaveLabels =
        request.model().isEmpty()
            || grid.columns.get(0).holdsClasses()
            || grid.last().holdsClasses();
    return asSteps(grid, new Roles(grid, Map.of()).plan(request.guess() && mayHaveLabels));
  }

  /** Turns the features that were found in a training file into the steps of one series. */
  private static Plan asSteps(Grid grid, Plan found) {
    List<Column> columns = new ArrayList<>();
    List<Field> steps = new ArrayList<>();
    for (Column column : found.schema().columns()) {
      Field field = grid.field(column.number() - 1);
      if (column.role() == Role.CATEGORY) {
        throw Refusal.of(
            "In %s each row is read as a series of numbers, and %s holds categories; leave it"
                + " out with %s, or add %s if each row is one step.",
            grid, field, Mentions.IGNORE, Mentions.SEQUENCE_COLUMN);
      }
      boolean step =
          column.role() == Role.NUMBER || (column.role() == Role.EMPTY && !steps.isEmpty());
      columns.add(step ? field.as(Role.STEP) : column);
      if (step) {
        steps.add(field);
      }
    }
    String names = Refusal.list(steps.stream().map(field -> field.as(Role.STEP).name()).toList());
    if (steps.size() == 1
        || Field.headings(steps).stream().map(Spelling::stem).distinct().count() > 1) {
      grid.notes.add(
          "Warning: each row of %s is read as one series, with the steps %s; if each row is"
              + " one step, add %s.",
          grid, names, Mentions.SEQUENCE_COLUMN);
    }
    if (isNumberedOutOfOrder(steps)) {
      grid.notes.add(
          "Warning: the steps of %s are read from left to right, as %s; check that this is"
              + " their order.",
          grid, names);
    }
    Schema schema = found.schema().with(columns, found.schema().task());
    return new Plan(schema.ofSequences(Optional.empty()), steps, found.labels(), Optional.empty());
  }

  /** Headings sorted as text give t1, t10, t2. Only the user knows if a countdown is meant. */
  private static boolean isNumberedOutOfOrder(List<Field> steps) {
    double[] numbers =
        steps.stream()
            .flatMap(field -> NUMBER.matcher(field.heading).results().limit(1))
            .mapToDouble(number -> Double.parseDouble(number.group()))
            .toArray();
    return IntStream.range(1, numbers.length).anyMatch(i -> numbers[i] < numbers[i - 1]);
  }

  private Plan match() {
    List<Field> ignored = grid.present(grid.hints.ignored());
    open.removeAll(ignored);
    Set<String> stems =
        schema.columns(Role.STEP).stream()
            .filter(column -> !column.heading().isEmpty())
            .map(column -> Spelling.stem(column.heading()))
            .collect(Collectors.toSet());
    Predicate<Field> isStep = field -> stems.contains(Spelling.stem(field.heading));
    List<Field> steps =
        grid.hasHeader() && open.stream().anyMatch(isStep)
            ? byHeading(isStep.and(field -> !field.heading.isEmpty()))
            : byPosition(!ignored.isEmpty());
    if (steps.isEmpty()) {
      throw Refusal.of(
          "%s has no column left for the steps; check %s and %s.",
          grid, Mentions.IGNORE, Mentions.LABEL_COLUMN);
    }
    return new Plan(schema, steps, labels, ids.stream().findFirst());
  }

  private List<Field> byHeading(Predicate<Field> isStep) {
    List<Field> steps = new ArrayList<>();
    grid.matchColumns(trained)
        .forEach(
            (i, field) -> {
              if (trained.get(i).role() != Role.STEP) {
                use(field, trained.get(i).role());
              } else if (open.remove(field)) {
                steps.add(field);
              }
            });
    // Among headings that training lacked, only the file can tell the order.
    if (steps.addAll(open.stream().filter(isStep).toList())) {
      open.removeIf(isStep);
      steps.sort(Comparator.comparing(field -> field.index));
    }
    setAsideByHeading();
    Matching.noteUnknown(grid, open);
    return steps;
  }

  private void setAsideByHeading() {
    if (labels.isEmpty()) {
      LabelColumn.named(open).ifPresent(field -> use(field, Role.LABEL));
    }
    LabelColumn.named(open).ifPresent(open::remove);
    open.stream().filter(Field::isId).toList().forEach(field -> use(field, Role.ID));
  }

  /** What stood before the last step is counted from the front, and the rest from the back. */
  private List<Field> byPosition(boolean ignoring) {
    setAsideByHeading();
    List<Role> layout =
        trained.stream()
            .map(Column::role)
            .filter(role -> role != Role.LABEL || (!labelsAreGiven && labels.isEmpty()))
            .filter(
                role -> (role != Role.IGNORED || !ignoring) && (role != Role.ID || ids.isEmpty()))
            .toList();
    int end = layout.lastIndexOf(Role.STEP) + 1;
    for (int i = 0, at = 0; i < end; i++) {
      if (layout.get(i) == Role.STEP) {
        at++;
      } else if (at < open.size()) {
        take(open.get(at), layout.get(i));
      }
    }
    for (int i = layout.size() - 1; i >= end && !open.isEmpty(); i--) {
      take(open.get(open.size() - 1), layout.get(i));
    }
    labels.sort(Comparator.comparing(field -> field.index));
    if (layout.contains(Role.LABEL) && labels.isEmpty()) {
      grid.notes.add(
          "%s: no column is taken for labels; %s names one.", grid, Mentions.LABEL_COLUMN);
    } else if (layout.contains(Role.LABEL)) {
      grid.notes.add(
          "%s: the labels are taken from %s; %s makes it a step.",
          grid, labels.get(0), Mentions.NO_LABEL_COLUMN);
    }
    return open;
  }

  /** Takes an open column if it can have that role. */
  private void take(Field field, Role role) {
    boolean there =
        switch (role) {
          case LABEL -> holdsLabels(field);
          case ID -> !hasFractions(field);
          case TEXT, DATE, EMPTY -> !hasNumbers(field) && !field.sample().allMatch(String::isEmpty);
          default -> true;
        };
    if (there) {
      use(field, role);
    }
    if (there && role != Role.LABEL) {
      grid.notes.add("%s: %s is left out, as in training.", grid, field);
    }
  }

  private boolean holdsLabels(Field field) {
    int width = grid.columns.size();
    boolean classes = schema.task() == Goal.CLASSIFY;
    if (classes && !grid.request.classes().stream().allMatch(Spelling::isNumber)) {
      return field.holdsClasses() || !hasNumbers(field);
    } else if (classes && open.stream().anyMatch(c -> !c.equals(field) && hasFractions(c))) {
      return field.holdsClasses() || (width == trained.size() && !hasFractions(field));
    } else if (classes && width != trained.size() && !field.holdsClasses()) {
      return false;
    }
    // The labels look like steps, so only series of training's own length can tell.
    int lacking = trained.size() - width;
    if (grid.sample().stream().allMatch(row -> row.filled() == width)
        && (lacking == 0 || lacking == schema.columns(Role.LABEL).size())) {
      return lacking == 0;
    }
    throw Refusal.of(
        "In %s, %s could hold labels or steps; name the labels with %s, or give it none.",
        grid, field, Mentions.LABEL_COLUMN);
  }

  /** Gives a column a use, if it is open. */
  private void use(Field field, Role role) {
    if (open.remove(field) && (role == Role.ID || (role == Role.LABEL && !labelsAreGiven))) {
      (role == Role.ID ? ids : labels).add(field);
    }
  }

  private static boolean hasNumbers(Field field) {
    return field.sample().anyMatch(Numbers::isNumber);
  }

  private boolean hasFractions(Field field) {
    return field.sample().anyMatch(cell -> Math.abs(grid.numbers.copy().parse(cell) % 1) > 0);
  }
}
