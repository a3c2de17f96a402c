package dev.lra.data.table;

import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.sheet.Row;
import dev.lra.data.store.Labels;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Collects the labels of a table: one column of classes, or columns of numbers to predict. */
final class LabelCells {
  private final TableBody grid;
  private final NumberCells cells;
  private final List<Integer> columns;
  private final List<String> classes;
  private final boolean byValue;
  private final List<Sentence> notes;
  private final List<Words> words = new ArrayList<>();
  private final List<Labels> targets = new ArrayList<>();

  /** Prepares for the rows. {@code classes} are a model's, whose spelling wins. */
  LabelCells(
      TableBody grid,
      NumberCells cells,
      List<Integer> columns,
      Goal task,
      List<String> classes,
      Hints hints,
      List<Sentence> notes) {
    this.grid = grid;
    this.cells = cells;
    this.columns = columns;
    this.classes = classes;
    this.byValue = Collections.disjoint(columns, Headings.present(grid, hints.categorical()));
    this.notes = notes;
    for (int column : columns) {
      if (task == Goal.REGRESS) {
        targets.add(new Labels());
      } else {
        words.add(new Words(grid, column, notes));
      }
    }
  }

  void add(Row row) {
    for (int i = 0; i < targets.size(); i++) {
      double value = cells.value(row, columns.get(i));
      if (Double.isNaN(value)) {
        targets.get(i).addNone();
      } else {
        targets.get(i).add(value);
      }
    }
    for (Words column : words) {
      requireClass(row, columns.get(0));
      column.add(row);
    }
  }

  /** Returns the labels of each column, with {@link Labels#NONE} where a row has none. */
  List<Labels> finish() {
    if (words.isEmpty()) {
      return List.copyOf(targets);
    }
    Labels labels = words.get(0).classes(classes, byValue);
    List<String> couldBeClasses =
        words.get(0).missing().stream()
            .filter(word -> word.matches("\\p{L}+") && !labels.names().contains(word))
            .toList();
    if (classes.isEmpty() && !couldBeClasses.isEmpty() && !labels.names().isEmpty()) {
      notes.add(
          Sentence.of(
              "%s: the label %s is read as missing; to keep it as a class, add %s.",
              grid.file(), Refusal.list(couldBeClasses), Mentions.NOTHING_MISSING));
    }
    return List.of(labels);
  }

  /** Drops the labels so far, which have been handed on. */
  void startPart() {
    targets.replaceAll(full -> new Labels());
    words.forEach(Words::startPart);
  }

  private void requireClass(Row row, int column) {
    String cell = row.cell(column);
    if (cell.contains("\n") || cell.contains("\r")) {
      cells.fault(row, column, "a label of several lines; check for a quote that is not closed");
    } else if (byValue && !Double.isFinite(grid.numbers().parse(cell)) && Numbers.isNumber(cell)) {
      cells.value(row, column);
    }
  }
}
