package dev.lra.data.columns;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.cell.Numbers;
import dev.lra.data.content.Schema;
import dev.lra.data.content.Shape;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the columns of a schema in a later file: by heading, or else by position. The file may have
 * all columns of training, or lack the labels, or lack those that were left out.
 */
final class Matching {
  private final Grid grid;
  private final Schema schema;
  private final Optional<String> choice;

  /** The columns that the user has not left out. */
  private final List<Field> kept;

  /** Prepares the search among all columns but those {@code setAside}. */
  Matching(Grid grid, Schema schema, Collection<Field> setAside) {
    this.grid = grid;
    this.schema = schema;
    this.choice = grid.request.labelColumn();
    kept = Field.without(grid.columns, setAside, grid.present(grid.hints.ignored()));
  }

  /** Refuses a table in which only some of the headings were found. */
  static void requireAll(Grid grid, List<String> headings, Map<Integer, Field> found) {
    List<String> lacking =
        IntStream.range(0, headings.size())
            .filter(i -> !found.containsKey(i))
            .mapToObj(headings::get)
            .toList();
    if (!lacking.isEmpty()) {
      throw Refusal.of(
          "%s has %d of the %d features that training had, and lacks the column%s %s; add %s.",
          grid,
          found.size(),
          headings.size(),
          lacking.size() > 1 ? "s" : "",
          Refusal.list(lacking),
          lacking.size() > 1 ? "them" : "it");
    }
  }

  /** Notes any columns that were left out because training did not have them. */
  static void noteUnknown(Grid grid, List<Field> columns) {
    if (!columns.isEmpty()) {
      String names = Refusal.list(Field.headings(columns));
      grid.notes.add("%s: training had no column %s, which was left out.", grid, names);
    }
  }

  /** Warns that columns were taken for those of training by their order. */
  static void noteByPosition(Grid grid, List<Field> columns, List<String> headings) {
    grid.notes.add(
        "Warning: %s has other headings than training had, so its columns %s were taken"
            + " for %s, in that order; check that they are the same.",
        grid, Refusal.list(Field.headings(columns)), Refusal.list(headings));
  }

  Plan plan() {
    List<String> headings = schema.shape().headings();
    SortedMap<Integer, Field> found = grid.match(grid.hasHeader() ? headings : List.of());
    if (!found.isEmpty()) {
      requireAll(grid, headings, found);
      return byHeading(List.copyOf(found.values()));
    }
    // A column without a value is a feature that is missing throughout, or it is nothing.
    List<Field> all = IntStream.range(0, grid.width()).mapToObj(grid::field).toList();
    boolean tooFew = schema.shape().features() > kept.size();
    Plan plan =
        asInTraining(grid.columns, Stream.of(role -> true))
            .or(() -> tooFew ? asInTraining(all, Stream.of(role -> true)) : Optional.empty())
            .or(() -> asInTraining(kept, shortenings()))
            .orElseGet(() -> rearranged(tooFew ? all : kept));
    if (grid.hasHeader() && !headings.isEmpty()) {
      noteByPosition(grid, plan.features(), headings);
    } else if (grid.hasHeader() && schema.shape().image().isEmpty()) {
      grid.notes.add("%s: training had no headings, so the columns are taken by position.", grid);
    }
    return plan;
  }

  private Plan byHeading(List<Field> features) {
    List<Field> others = Field.without(kept, features);
    Optional<Field> id =
        Stream.concat(find(Role.ID::equals, others).stream(), others.stream().filter(Field::isId))
            .findFirst();
    List<Field> spare =
        Field.without(others, find(role -> !role.isFeature() && role != Role.LABEL, others));
    List<Field> open = Field.without(spare, id.stream().toList());
    List<Field> labels = labels(spare, open);
    noteUnknown(grid, Field.without(open, labels));
    return new Plan(labelledBy(labels), features, labels, id);
  }

  /** Looks among the {@code spare} columns, of which the {@code open} ones are not the id. */
  private List<Field> labels(List<Field> spare, List<Field> open) {
    int wanted = schema.columns(Role.LABEL).size();
    List<Field> same = find(Role.LABEL::equals, spare);
    if (choice.isPresent() && !spare.isEmpty()) {
      return wanted > 1 && same.size() == wanted ? same : LabelColumn.given(grid).orElseThrow();
    } else if (wanted > 1 || !same.isEmpty()) {
      return same.size() == wanted ? same : List.of();
    }
    Optional<Field> named = LabelColumn.named(spare);
    if (named.isPresent() || !grid.request.guess()) {
      return named.stream().toList();
    }
    // Under another heading, labels show by being the model's classes.
    List<Field> fitting = open.stream().filter(Field::holdsClasses).toList();
    if (fitting.size() == 1 && wanted > 0) {
      grid.notes.add("%s: the labels are taken from %s.", grid, fitting.get(0));
    }
    return fitting.size() == 1 ? fitting : List.of();
  }

  /** Returns the schema with these labels in place of the model's, if they are other columns. */
  private Schema labelledBy(List<Field> labels) {
    if (schema.columns().isEmpty() || labels.equals(find(Role.LABEL::equals, labels))) {
      return schema;
    }
    Predicate<Column> stays =
        c ->
            c.role() != Role.LABEL
                && Collections.disjoint(grid.matchColumns(List.of(c)).values(), labels);
    Stream<Column> all =
        Stream.concat(
            schema.columns().stream().filter(c -> c.role().isFeature() || stays.test(c)),
            labels.stream().map(field -> field.as(Role.LABEL)));
    return schema.with(all.sorted(Comparator.comparing(Column::number)).toList(), schema.task());
  }

  /** Returns those of some columns that have the heading of one in such a role. */
  private List<Field> find(Predicate<Role> role, List<Field> among) {
    List<Column> wanted = among.isEmpty() ? List.of() : layout(role);
    return grid.matchColumns(wanted).values().stream().filter(among::contains).toList();
  }

  private List<Column> layout(Predicate<Role> role) {
    return schema.columns().stream().filter(column -> role.test(column.role())).toList();
  }

  /** Returns the roles that a file may have kept, if it lacks some of training's columns. */
  private static Stream<Predicate<Role>> shortenings() {
    return Stream.of(
        role -> role != Role.LABEL,
        role -> role.isFeature() || role == Role.LABEL,
        Role::isFeature);
  }

  /** Lays the columns of training, in one of some selections, over those of the file. */
  private Optional<Plan> asInTraining(List<Field> columns, Stream<Predicate<Role>> ways) {
    List<List<Column>> fitting =
        ways.map(this::layout)
            .filter(layout -> layout.size() == columns.size())
            .distinct()
            .toList();
    if (fitting.size() > 1) {
      fitting = fitting.stream().filter(layout -> fitsValues(layout, columns)).toList();
      if (fitting.size() != 1) {
        throw Refusal.of(
            "%s has %d columns, and could lack either the labels or what training left out; give"
                + " it all %d columns of training, or only the %d features.",
            grid, columns.size(), schema.columns().size(), schema.shape().features());
      }
    }
    return fitting.stream()
        .map(
            layout ->
                new Plan(
                    schema,
                    having(layout, columns, Role::isFeature).toList(),
                    having(layout, columns, Role.LABEL::equals).toList(),
                    having(layout, columns, Role.ID::equals).findFirst()))
        .filter(plan -> plan.labels().isEmpty() || agreeWithNames(plan.labels()))
        .findAny();
  }

  /** The labels are not where training had them if the user or a heading says otherwise. */
  private boolean agreeWithNames(List<Field> labels) {
    List<Field> named =
        choice.isPresent()
            ? grid.present(List.of(choice.get()))
            : grid.columns.stream().filter(field -> LabelColumn.isName(field.key)).toList();
    if (named.isEmpty()) {
      return labels.stream().noneMatch(Field::isIndex);
    }
    return choice.isPresent() ? labels.containsAll(named) : !Collections.disjoint(labels, named);
  }

  private boolean fitsValues(List<Column> layout, List<Field> columns) {
    return (grid.request.classes().isEmpty()
            || having(layout, columns, Role.LABEL::equals).allMatch(Field::holdsClasses))
        && having(layout, columns, Role.NUMBER::equals)
            .flatMap(Field::sample)
            .allMatch(cell -> Numbers.isValue(cell) || grid.missing.isGap(cell));
  }

  /** Sets aside ids and labels, but only for as long as the file has columns to spare. */
  private Plan rearranged(List<Field> columns) {
    int wanted = schema.shape().features();
    List<Field> ids =
        columns.stream().filter(Field::isId).limit(Math.max(0, columns.size() - wanted)).toList();
    Optional<Field> id = ids.stream().findFirst();
    List<Field> open = new ArrayList<>(Field.without(columns, ids));
    List<Field> labels = LabelColumn.named(open).stream().toList();
    if (open.size() > wanted) {
      labels = LabelColumn.given(grid).orElse(labels);
    }
    open.removeAll(labels);
    boolean spareLabel = grid.request.guess() && labels.isEmpty();
    if (open.size() > wanted && namesRows(open.get(0).tally(), open.size() - wanted, spareLabel)) {
      id = Optional.of(open.remove(0));
    }
    if (open.size() > wanted && spareLabel) {
      labels = LabelColumn.guessed(open, Set.copyOf(grid.request.classes())).stream().toList();
      open.removeAll(labels);
    }
    if (open.size() != wanted) {
      throw Refusal.of(
          "%s has %s, and the model takes %s; give it the columns of training, or name the"
              + " others with %s and %s.",
          grid,
          Shape.flat(open.size(), List.of()),
          schema.shape(),
          Mentions.LABEL_COLUMN,
          Mentions.IGNORE);
    }
    return new Plan(schema, open, labels, id);
  }

  /** A first column that could be the labels is an id only if it counts up, and beside no image. */
  private boolean namesRows(Tally first, int spare, boolean spareLabel) {
    return (spare > 1 || !spareLabel)
        ? first.rises() || first.namesEachRow()
        : first.countsUp() && Shape.square(schema.shape().features()).isEmpty();
  }

  private static Stream<Field> having(
      List<Column> layout, List<Field> columns, Predicate<Role> test) {
    return IntStream.range(0, layout.size())
        .filter(i -> test.test(layout.get(i).role()))
        .mapToObj(columns::get);
  }
}
