package dev.lra.data.table;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Goal;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Expected;
import dev.lra.data.store.Spelling;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds the steps, the labels and the ids in a later table with a series in each row. Its series
 * may have any length, so the number of columns alone does not tell whether it has labels.
 */
final class SeriesMatching {
  private final TableBody grid;
  private final Expected model;
  private final Optional<String> choice;
  private final List<Sentence> notes;
  private final List<Column> trained;
  private final List<Integer> open;
  private final List<Integer> labels = new ArrayList<>();
  private final List<Integer> ids = new ArrayList<>();

  /** Prepares the search. {@code choice} is the label column that the user named. */
  SeriesMatching(TableBody grid, Expected model, Optional<String> choice, List<Sentence> notes) {
    this.grid = grid;
    this.model = model;
    this.choice = choice;
    this.notes = notes;
    this.trained = model.schema().columns();
    this.open = new ArrayList<>(grid.columns());
  }

  /** Returns where the columns are. {@code ignored} are those that the user left out. */
  ColumnPlan plan(List<String> ignored) {
    open.removeAll(Headings.present(grid, ignored));
    choice.ifPresent(named -> labels.addAll(LabelColumn.given(grid, named, model.schema().task())));
    open.removeAll(labels);
    Set<String> stems =
        model.schema().with(Role.STEP).stream()
            .filter(column -> !column.heading().isEmpty())
            .map(column -> SeriesRows.stem(column.heading()))
            .collect(Collectors.toSet());
    Predicate<Integer> isStep = column -> stems.contains(SeriesRows.stem(grid.name(column)));
    if (grid.hasHeader() && open.stream().anyMatch(isStep)) {
      byHeading(isStep.and(column -> !grid.name(column).isEmpty()));
    } else {
      byPosition(!Headings.present(grid, ignored).isEmpty());
    }
    if (open.isEmpty()) {
      throw Refusal.of(
          "%s has no column left for the steps; check %s and %s.",
          grid.file(), Mentions.IGNORE, Mentions.LABEL_COLUMN);
    }
    return new ColumnPlan(model.schema(), open, labels, ids.stream().findFirst(), List.of());
  }

  private void byHeading(Predicate<Integer> isStep) {
    int[] found = Headings.match(grid, trained.stream().map(Column::heading).toList());
    List<Integer> steps = new ArrayList<>();
    for (int i = 0; i < found.length; i++) {
      if (open.remove(Integer.valueOf(found[i]))) {
        if (trained.get(i).role() == Role.STEP) {
          steps.add(found[i]);
        } else {
          use(found[i], trained.get(i).role());
        }
      }
    }
    // Among headings that training lacked, only the file can tell the order.
    if (open.stream().anyMatch(isStep)) {
      open.stream().filter(isStep).forEach(steps::add);
      open.removeIf(isStep);
      Collections.sort(steps);
    }
    setAsideByHeading();
    if (!open.isEmpty()) {
      notes.add(Headings.unknown(grid, open));
    }
    open.clear();
    open.addAll(steps);
  }

  private void setAsideByHeading() {
    if (labels.isEmpty()) {
      LabelColumn.named(grid, open).ifPresent(column -> use(column, Role.LABEL));
    }
    LabelColumn.named(grid, open).ifPresent(open::remove);
    open.stream().filter(column -> Headings.isId(grid, column)).forEach(ids::add);
    open.removeAll(ids);
  }

  /** What stood before the last step is counted from the front, and the rest from the back. */
  private void byPosition(boolean ignoring) {
    setAsideByHeading();
    boolean settled = choice.isPresent() || !labels.isEmpty();
    List<Column> layout =
        trained.stream()
            .filter(
                c ->
                    !(settled && c.role() == Role.LABEL) && !(ignoring && c.role() == Role.IGNORED))
            .filter(c -> ids.isEmpty() || c.role() != Role.ID)
            .toList();
    int end = layout.stream().map(Column::role).toList().lastIndexOf(Role.STEP) + 1;
    for (int i = 0, at = 0; i < end; i++) {
      Role role = layout.get(i).role();
      if (role == Role.STEP) {
        at++;
      } else if (at < open.size()) {
        take(at, role);
      }
    }
    for (int i = layout.size() - 1; i >= end && !open.isEmpty(); i--) {
      take(open.size() - 1, layout.get(i).role());
    }
    Collections.sort(labels);
    if (!settled && layout.stream().anyMatch(column -> column.role() == Role.LABEL)) {
      notes.add(
          labels.isEmpty()
              ? Sentence.of(
                  "%s: no column is taken for labels; %s names one.",
                  grid.file(), Mentions.LABEL_COLUMN)
              : Sentence.of(
                  "%s: the labels are taken from %s; %s makes it a step.",
                  grid.file(), grid.describe(labels.get(0)), Mentions.NO_LABEL_COLUMN));
    }
  }

  /** Takes an open column if it can have that role. */
  private void take(int at, Role role) {
    int column = open.get(at);
    boolean there =
        switch (role) {
          case LABEL -> holdsLabels(at);
          case ID -> !has(column, this::isFraction);
          case TEXT, DATE, EMPTY ->
              !has(column, Numbers::isNumber) && has(column, c -> !c.isEmpty());
          default -> true;
        };
    if (there) {
      use(open.remove(at), role);
    }
    if (there && role != Role.LABEL) {
      notes.add(
          Sentence.of("%s: %s is left out, as in training.", grid.file(), grid.describe(column)));
    }
  }

  private boolean holdsLabels(int at) {
    int column = open.get(at);
    int width = grid.columns().size();
    boolean classes = model.schema().task() == Goal.CLASSIFY;
    if (classes && !model.classes().stream().allMatch(Spelling::isNumber)) {
      return Positions.holdsClasses(grid, column, model) || !has(column, Numbers::isNumber);
    } else if (classes && open.stream().anyMatch(c -> c != column && has(c, this::isFraction))) {
      return Positions.holdsClasses(grid, column, model)
          || (width == trained.size() && !has(column, this::isFraction));
    } else if (classes && width != trained.size() && !Positions.holdsClasses(grid, column, model)) {
      return false;
    }
    // The labels look like steps, so only series of training's own length can tell.
    boolean full = grid.sample().stream().allMatch(row -> row.filled() == width);
    if (full
        && (width == trained.size()
            || width == trained.size() - model.schema().with(Role.LABEL).size())) {
      return width == trained.size();
    }
    throw Refusal.of(
        "In %s, %s could hold labels or steps; name the labels with %s, or give it none.",
        grid.file(), grid.describe(column), Mentions.LABEL_COLUMN);
  }

  private void use(int column, Role role) {
    if (role == Role.LABEL && choice.isEmpty()) {
      labels.add(column);
    } else if (role == Role.ID) {
      ids.add(column);
    }
  }

  private boolean has(int column, Predicate<String> test) {
    return grid.sample().stream().map(row -> row.cell(column)).anyMatch(test);
  }

  private boolean isFraction(String cell) {
    return Math.abs(grid.numbers().copy().parse(cell) % 1) > 0;
  }
}
