package dev.lra.data.table;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Hints;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Schema;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The columns of a long table that say where each row belongs. Each is counted from 0.
 *
 * @param sequence the one that names the row's sequence
 * @param times those that put its steps in order, if any
 */
record StepColumns(int sequence, List<Integer> times) {

  /** Finds them by the hints and the headings alone. */
  static StepColumns named(TableBody grid, Hints hints, Optional<String> labelColumn) {
    int sequence = given(grid, hints.sequenceColumn().orElseThrow());
    List<Integer> open = new ArrayList<>(grid.columns());
    open.remove(Integer.valueOf(sequence));
    for (List<String> told :
        List.of(
            hints.ignored(), hints.numeric(), hints.categorical(), labelColumn.stream().toList())) {
      open.removeAll(Headings.present(grid, told));
    }
    return new StepColumns(sequence, StepTimes.find(grid, open));
  }

  /** Finds those of training in a later file: by heading, or else by position. */
  static StepColumns asInTraining(
      TableBody grid, Hints hints, Schema schema, List<Sentence> notes) {
    Column id = schema.with(Role.SEQUENCE).get(0);
    int sequence =
        hints
            .sequenceColumn()
            .map(name -> given(grid, name))
            .or(() -> find(grid, schema, id))
            .orElseThrow(
                () ->
                    Refusal.of(
                        "%s lacks training's %s, which names each row's sequence; add it, or name"
                            + " another with %s.",
                        grid.file(),
                        Schema.describe(id.number(), id.heading()),
                        Mentions.SEQUENCE_COLUMN));
    List<Integer> times = new ArrayList<>();
    for (Column time : schema.with(Role.TIME)) {
      find(grid, schema, time)
          .ifPresentOrElse(
              times::add,
              () ->
                  notes.add(
                      Sentence.of(
                          "Warning: %s lacks training's %s, so that cannot put the steps in order.",
                          grid.file(), Schema.describe(time.number(), time.heading()))));
    }
    times.removeAll(Headings.present(grid, hints.ignored()));
    return new StepColumns(sequence, times);
  }

  /** Returns the role of each. */
  Map<Integer, Role> roles() {
    Map<Integer, Role> roles = new TreeMap<>(Map.of(sequence, Role.SEQUENCE));
    times.forEach(column -> roles.put(column, Role.TIME));
    return roles;
  }

  private static int given(TableBody grid, String name) {
    List<Integer> columns = Headings.select(grid, List.of(name), Mentions.SEQUENCE_COLUMN);
    if (columns.size() != 1) {
      throw Refusal.of(
          "Give %s one column, with an id of its own for each sequence.", Mentions.SEQUENCE_COLUMN);
    }
    return columns.get(0);
  }

  private static Optional<Integer> find(TableBody grid, Schema schema, Column wanted) {
    List<Column> layout = schema.columns();
    if (grid.hasHeader() && layout.stream().anyMatch(column -> !column.heading().isEmpty())) {
      int[] found = Headings.match(grid, layout.stream().map(Column::heading).toList());
      return Optional.of(found[layout.indexOf(wanted)]).filter(column -> column >= 0);
    }
    if (layout.size() != grid.columns().size()) {
      layout = layout.stream().filter(column -> column.role() != Role.LABEL).toList();
    }
    return layout.size() == grid.columns().size()
        ? Optional.of(grid.columns().get(layout.indexOf(wanted)))
        : Optional.empty();
  }
}
