package dev.lra.data;

import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.store.Features;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Reads a text table as examples or as labels. */
final class CsvFile {

  private final CsvTable table;
  private final List<String> notes;

  /** The columns that are neither empty nor an index. */
  private final List<Integer> columns;

  CsvFile(Source source, List<String> notes) {
    this.table = new CsvTable(source);
    this.notes = notes;
    // Before an image, a bare 0, 1, 2, ... is a set with one row for each class.
    boolean image = !table.hasHeader() && Shape.square(table.columns().size() - 1).isPresent();
    List<Integer> kept = table.columns().stream().filter(c -> image || !table.isIndex(c)).toList();
    this.columns = kept.isEmpty() ? table.columns() : kept;
    notes.addAll(table.notes());
  }

  /**
   * Reads features and labels.
   *
   * @param choice the label column that the user named
   * @param guess whether to look for labels in a column whose heading does not announce them
   */
  Examples examples(Optional<String> choice, boolean guess, Optional<Expected> expected) {
    Optional<List<Integer>> matched = expected.flatMap(e -> byName(e.shape().columns()));
    List<Integer> open = new ArrayList<>(columns);
    matched.ifPresent(features -> open.removeAll(new HashSet<>(features)));
    Optional<Integer> label = label(open, choice, guess, expected);
    label.ifPresent(open::remove);
    List<Integer> features = matched.orElse(open);
    if (features.isEmpty()) {
      throw Refusal.of(
          "%s has no column of features; separate its cells by commas, semicolons or tabs.",
          table.file());
    }
    Set<Integer> read = new HashSet<>(features);
    label.ifPresent(read::add);
    table.columns().stream()
        .filter(column -> !read.contains(column))
        .forEach(
            c ->
                notes.add(
                    table.file() + ": " + table.describe(c) + " is no feature and was left out."));
    return read(features, label);
  }

  /** Reads a file that has labels alone, perhaps beside an index. */
  Labels labels() {
    int column =
        columns.size() == 1
            ? columns.get(0)
            : LabelColumn.named(table, columns)
                .orElseThrow(
                    () ->
                        Refusal.of(
                            "%s has %d columns, and labels are one; check that the data and the"
                                + " labels are not swapped, or head their column 'label'.",
                            table.file(), columns.size()));
    Labels labels = new Labels();
    table.forEach(row -> table.addLabel(row, column, labels));
    return labels;
  }

  private Optional<Integer> label(
      List<Integer> open, Optional<String> choice, boolean guess, Optional<Expected> expected) {
    boolean matched = open.size() < columns.size();
    boolean noneToSpare =
        matched
            ? open.isEmpty()
            : expected.filter(e -> e.shape().features() == open.size()).isPresent();
    if (choice.isPresent() && !noneToSpare) {
      return LabelColumn.given(table, choice.get(), columns);
    }
    Optional<Integer> named = LabelColumn.named(table, open);
    if (named.isPresent() || noneToSpare || !guess) {
      return named;
    } else if (matched) {
      return open.size() == 1 ? Optional.of(open.get(0)) : Optional.empty();
    }
    Optional<Integer> guessed =
        LabelColumn.guessed(table, open, expected.map(Expected::classes).orElse(List.of()));
    guessed.ifPresent(
        c -> notes.add(table.file() + ": the labels are taken from " + table.describe(c) + "."));
    return guessed;
  }

  /** Returns the columns with those headings. With other headings altogether, order decides. */
  private Optional<List<Integer>> byName(List<String> names) {
    Map<String, Integer> columnOfKey = new HashMap<>();
    table.columns().forEach(column -> columnOfKey.put(table.key(column), column));
    List<String> keys = names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    List<Integer> found = keys.stream().map(columnOfKey::get).filter(Objects::nonNull).toList();
    if (found.isEmpty() || !table.hasHeader() || new HashSet<>(keys).size() < keys.size()) {
      return Optional.empty();
    }
    for (int i = 0; i < keys.size(); i++) {
      if (!columnOfKey.containsKey(keys.get(i))) {
        throw Refusal.of(
            "%s has %d of the %d features that training had, and lacks the column %s; add it.",
            table.file(), found.size(), keys.size(), Refusal.quote(names.get(i)));
      }
    }
    return Optional.of(found);
  }

  private Examples read(List<Integer> features, Optional<Integer> label) {
    int[] places = features.stream().mapToInt(Integer::intValue).toArray();
    Table values = new Table(table.file(), places.length, 0);
    Labels labels = new Labels();
    float[] buffer = new float[places.length];
    table.forEach(
        row -> {
          for (int i = 0; i < places.length; i++) {
            buffer[i] = table.number(row, places[i]);
          }
          values.add(buffer);
          label.ifPresent(column -> table.addLabel(row, column, labels));
        });

    List<String> names =
        table.hasHeader() ? features.stream().map(table::name).toList() : List.of();
    return new Examples(
        table.file(), Features.flat(values, names, false), label.isPresent() ? labels : null);
  }
}
