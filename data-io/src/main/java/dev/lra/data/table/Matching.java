package dev.lra.data.table;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.store.Expected;
import dev.lra.data.store.Schema;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a schema in a later file: by heading, or else by position. */
final class Matching {
  private final TableBody grid;
  private final Expected model;
  private final Schema schema;
  private final Optional<String> choice;
  private final List<Sentence> notes;

  /**
   * Prepares the search.
   *
   * @param choice the label column that the user named
   */
  Matching(TableBody grid, Expected model, Optional<String> choice, List<Sentence> notes) {
    this.grid = grid;
    this.model = model;
    this.schema = model.schema();
    this.choice = choice;
    this.notes = notes;
  }

  /**
   * Returns where the schema's columns are.
   *
   * @param ignored the columns that the user left out
   * @param guess whether to look for labels in a column whose heading does not announce them
   */
  ColumnPlan plan(List<String> ignored, boolean guess) {
    List<String> headings = model.shape().columns();
    if (grid.hasHeader() && !headings.isEmpty()) {
      int[] found = Headings.match(grid, headings);
      if (IntStream.of(found).anyMatch(column -> column >= 0)) {
        return byHeading(found, Headings.present(grid, ignored), guess);
      }
    }
    ColumnPlan plan =
        new Positions(grid, model, choice).plan(Headings.present(grid, ignored), guess);
    if (grid.hasHeader() && !headings.isEmpty()) {
      notes.add(Headings.byPosition(grid, plan.features(), headings));
    } else if (grid.hasHeader() && model.shape().image().isEmpty()) {
      notes.add(
          Sentence.of(
              "%s: training had no headings, so the columns are taken by position.", grid.file()));
    }
    return plan;
  }

  private ColumnPlan byHeading(int[] found, List<Integer> ignored, boolean guess) {
    Headings.requireAll(grid, model.shape().columns(), found);
    List<Integer> places = IntStream.of(found).boxed().toList();
    List<Integer> spare = new ArrayList<>(grid.columns());
    spare.removeAll(new HashSet<>(places));
    spare.removeAll(ignored);
    Optional<Integer> id =
        find(schema.with(Role.ID), spare).stream()
            .findFirst()
            .or(() -> spare.stream().filter(column -> Headings.isId(grid, column)).findFirst());
    spare.removeAll(find(schema.columns().stream().filter(Matching::isLeftOut).toList(), spare));
    List<Integer> labels = labels(spare, id, guess);
    spare.removeAll(labels);
    id.ifPresent(spare::remove);
    if (!spare.isEmpty()) {
      notes.add(Headings.unknown(grid, spare));
    }
    return new ColumnPlan(labelledBy(labels), places, labels, id, model.shape().columns());
  }

  /** Returns the schema with these labels in place of the model's, if they are other columns. */
  private Schema labelledBy(List<Integer> labels) {
    if (labels.isEmpty()
        || schema.columns().isEmpty()
        || labels.equals(find(schema.with(Role.LABEL), labels))) {
      return schema;
    }
    Stream<Column> kept =
        schema.columns().stream()
            .filter(
                c ->
                    c.role().isFeature()
                        || (c.role() != Role.LABEL && find(List.of(c), labels).isEmpty()));
    Stream<Column> added = labels.stream().map(c -> new Column(c + 1, grid.name(c), Role.LABEL));
    return schema.with(
        Stream.concat(kept, added).sorted(Comparator.comparing(Column::number)).toList(),
        schema.task());
  }

  private List<Integer> labels(List<Integer> spare, Optional<Integer> id, boolean guess) {
    List<Column> wanted = schema.with(Role.LABEL);
    List<Integer> same = find(wanted, spare);
    if (choice.isPresent() && !spare.isEmpty()) {
      boolean asTrained = wanted.size() > 1 && same.size() == wanted.size();
      return asTrained ? same : LabelColumn.given(grid, choice.get(), schema.task());
    } else if (wanted.size() > 1 || !same.isEmpty()) {
      return same.size() == wanted.size() ? same : List.of();
    }
    Optional<Integer> named = LabelColumn.named(grid, spare);
    if (named.isPresent() || !guess) {
      return named.stream().toList();
    }
    // Under another heading, labels show by being the model's classes.
    List<Integer> fitting =
        spare.stream()
            .filter(c -> !id.equals(Optional.of(c)) && Positions.holdsClasses(grid, c, model))
            .toList();
    if (fitting.size() == 1 && !wanted.isEmpty()) {
      notes.add(
          Sentence.of(
              "%s: the labels are taken from %s.", grid.file(), grid.describe(fitting.get(0))));
    }
    return fitting.size() == 1 ? fitting : List.of();
  }

  private List<Integer> find(List<Column> columns, List<Integer> among) {
    return IntStream.of(Headings.match(grid, columns.stream().map(Column::heading).toList()))
        .boxed()
        .filter(among::contains)
        .toList();
  }

  private static boolean isLeftOut(Column column) {
    return !column.role().isFeature() && column.role() != Role.LABEL;
  }
}
