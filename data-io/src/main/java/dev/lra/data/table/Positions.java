package dev.lra.data.table;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Expected;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the columns of a schema by their order. The file may have all columns of training, or lack
 * the labels, or lack those that were left out.
 *
 * @param choice the label column that the user named
 */
record Positions(TableBody grid, Expected model, Optional<String> choice) {
  ColumnPlan plan(List<Integer> ignored, boolean guess) {
    List<Integer> all = IntStream.range(0, grid.width()).boxed().toList();
    List<Integer> kept = grid.columns().stream().filter(c -> !ignored.contains(c)).toList();
    // A column without a value is a feature that is missing throughout, or it is nothing.
    return asInTraining(grid.columns(), false)
        .or(() -> model.shape().features() > kept.size() ? asInTraining(all, false) : none())
        .or(() -> asInTraining(kept, true))
        .orElseGet(() -> rearranged(model.shape().features() > kept.size() ? all : kept, guess));
  }

  /** Returns whether most labels in the first rows of a column are classes of the model. */
  static boolean holdsClasses(TableBody grid, int column, Expected model) {
    Set<String> classes = model.classes().stream().map(Spelling::word).collect(Collectors.toSet());
    Numbers numbers = grid.numbers().copy();
    return grid.sample().stream()
            .map(row -> row.cell(column))
            .filter(cell -> !grid.missing().is(cell))
            .map(cell -> numbers.name(cell).orElseGet(() -> Spelling.word(cell)))
            .mapToInt(name -> classes.contains(name) ? 1 : -1)
            .sum()
        > 0;
  }

  private static Optional<ColumnPlan> none() {
    return Optional.empty();
  }

  /** Lays the columns of training, or some of them, over those of the file. */
  private Optional<ColumnPlan> asInTraining(List<Integer> columns, boolean shortened) {
    List<Predicate<Role>> ways =
        shortened
            ? List.of(
                role -> role != Role.LABEL,
                role -> role.isFeature() || role == Role.LABEL,
                Role::isFeature)
            : List.of(role -> true);
    List<List<Column>> fitting =
        ways.stream()
            .map(way -> model.schema().columns().stream().filter(c -> way.test(c.role())).toList())
            .filter(layout -> layout.size() == columns.size())
            .distinct()
            .toList();
    if (fitting.size() > 1) {
      fitting = fitting.stream().filter(layout -> fitsValues(layout, columns)).toList();
      if (fitting.size() != 1) {
        throw Refusal.of(
            "%s has %d columns, and could lack either the labels or what training left out; give"
                + " it all %d columns of training, or only the %d features.",
            grid.file(), columns.size(), model.schema().columns().size(), model.shape().features());
      }
    }
    return fitting.stream()
        .map(
            layout ->
                plan(
                    having(layout, columns, Role::isFeature),
                    having(layout, columns, Role.LABEL::equals),
                    having(layout, columns, Role.ID::equals).stream().findFirst()))
        .filter(this::agreesWithNames)
        .findAny();
  }

  /** The labels are not where training had them if the user or a heading says otherwise. */
  private boolean agreesWithNames(ColumnPlan plan) {
    List<Integer> named =
        choice
            .map(c -> Headings.present(grid, List.of(c)))
            .orElseGet(
                () ->
                    grid.columns().stream().filter(c -> LabelColumn.isName(grid.key(c))).toList());
    return plan.labels().isEmpty()
        || (named.isEmpty()
            ? plan.labels().stream().noneMatch(c -> Headings.isIndex(grid, c))
            : choice.isPresent()
                ? plan.labels().containsAll(named)
                : !Collections.disjoint(plan.labels(), named));
  }

  private boolean fitsValues(List<Column> layout, List<Integer> columns) {
    List<Integer> labels = having(layout, columns, Role.LABEL::equals);
    return (model.classes().isEmpty()
            || labels.stream().allMatch(c -> holdsClasses(grid, c, model)))
        && having(layout, columns, Role.NUMBER::equals).stream()
            .flatMap(column -> grid.sample().stream().map(row -> row.cell(column)))
            .allMatch(c -> Numbers.isValue(c) || Missing.isNoNumber(c) || grid.missing().is(c));
  }

  /** Sets aside ids and labels, but only for as long as the file has columns to spare. */
  private ColumnPlan rearranged(List<Integer> columns, boolean guess) {
    int wanted = model.shape().features();
    List<Integer> open = new ArrayList<>(columns);
    List<Integer> ids = open.stream().filter(c -> Headings.isId(grid, c)).toList();
    Optional<Integer> id = ids.stream().findFirst().filter(c -> open.size() > wanted);
    ids.stream().limit(Math.max(0, open.size() - wanted)).forEach(open::remove);
    List<Integer> labels = LabelColumn.named(grid, open).stream().toList();
    if (open.size() > wanted && choice.isPresent()) {
      labels = LabelColumn.given(grid, choice.get(), model.schema().task());
    }
    open.removeAll(labels);
    if (open.size() > wanted) {
      Map<Integer, Tally> tallies = Tally.of(grid, open);
      boolean spareLabel = guess && labels.isEmpty();
      Tally first = Objects.requireNonNull(tallies.get(open.get(0)));
      boolean image = Shape.square(wanted).isPresent() && spareLabel;
      if (open.size() > wanted + (spareLabel ? 1 : 0) || (!image && first.countsUp())) {
        if (first.rises() || first.namesEachRow()) {
          id = Optional.of(open.remove(0));
        }
      }
      if (open.size() > wanted && spareLabel) {
        labels = LabelColumn.guessed(grid, open, tallies, model.classes()).stream().toList();
        open.removeAll(labels);
      }
    }
    if (open.size() != wanted) {
      throw Refusal.of(
          "%s has %s, and the model takes %s; give it the columns of training, or name the"
              + " others with %s and %s.",
          grid.file(),
          new Shape(open.size(), Optional.empty(), List.of()),
          model.shape(),
          Mentions.LABEL_COLUMN,
          Mentions.IGNORE);
    }
    return plan(open, labels, id);
  }

  private ColumnPlan plan(List<Integer> features, List<Integer> labels, Optional<Integer> id) {
    return new ColumnPlan(model.schema(), features, labels, id, model.shape().columns());
  }

  private static List<Integer> having(
      List<Column> layout, List<Integer> columns, Predicate<Role> test) {
    return IntStream.range(0, layout.size())
        .filter(i -> test.test(layout.get(i).role()))
        .mapToObj(columns::get)
        .toList();
  }
}
