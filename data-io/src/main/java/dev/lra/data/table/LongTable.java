package dev.lra.data.table;

import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.TextEncoding;
import dev.lra.data.store.Content;
import dev.lra.data.store.Frame;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Sequences;
import dev.lra.numeric.Sentence;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Gathers the rows of a table, each of which is a step, into sequences. The sequences are in the
 * order in which their ids first occur.
 *
 * <p>A sequence's label may stand in one of its rows or be repeated, and training leaves out a
 * sequence that has none. A sequence with two different labels is refused, as is a row without its
 * id or its time.
 *
 * @param notes where sentences for the user are added
 */
record LongTable(TableBody grid, StepColumns columns, StepTimes times, List<Sentence> notes) {

  /** Returns the sequences of {@code rows}, whose ids are the cells of the sequence column. */
  Content gather(Content rows) {
    Map<String, IntStream.Builder> rowsOfId = group(rows);
    List<String> ids = List.copyOf(rowsOfId.keySet());
    List<int[]> groups = rowsOfId.values().stream().map(all -> all.build().toArray()).toList();
    noteScattered(groups);
    List<Labels> labels =
        rows.labels().stream().map(l -> oneEach(l, groups, rows.frame())).toList();
    int[] places = groups.stream().mapToInt(g -> rows.frame().places().applyAsInt(g[0])).toArray();
    Frame names =
        new Frame(rows.frame().schema(), Map.of(), i -> places[i], rows.frame().idHeading(), ids);

    int[] order = groups.stream().map(times::inOrder).flatMapToInt(IntStream::of).toArray();
    notes.addAll(times.notes());
    Content steps =
        new Content(rows.origin(), rows.features(), List.of(), rows.frame().naming("", List.of()));
    if (IntStream.range(0, order.length).anyMatch(row -> order[row] != row)) {
      steps = steps.select(order);
    }
    Sequences sequences = new Sequences(groups.stream().mapToInt(g -> g.length).toArray(), names);
    return new Content(
        rows.origin(), steps.features(), labels, steps.frame(), Optional.of(sequences));
  }

  private Map<String, IntStream.Builder> group(Content rows) {
    Map<String, IntStream.Builder> rowsOfId = new LinkedHashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      String id = TextEncoding.composed(rows.frame().ids().get(row));
      if (id.isEmpty()) {
        throw Refusal.of(
            "%s, %s is empty in row %d of the data; give every row the id of its sequence.",
            grid.file(), grid.describe(columns.sequence()), rows.frame().places().applyAsInt(row));
      }
      rowsOfId.computeIfAbsent(id, key -> IntStream.builder()).add(row);
    }
    return rowsOfId;
  }

  private void noteScattered(List<int[]> groups) {
    long scattered = groups.stream().filter(g -> g[g.length - 1] - g[0] >= g.length).count();
    if (scattered > 0) {
      notes.add(
          Sentence.of(
              "%s: the rows of %d sequence(s) lie apart, and were gathered by %s.",
              grid.file(), scattered, grid.describe(columns.sequence())));
    }
  }

  /** A label may stand in any rows of its sequence, so long as they agree. */
  private Labels oneEach(Labels cells, List<int[]> groups, Frame frame) {
    int[] chosen = new int[groups.size()];
    for (int i = 0; i < chosen.length; i++) {
      int[] given = IntStream.of(groups.get(i)).filter(r -> cells.code(r) != Labels.NONE).toArray();
      chosen[i] = given.length == 0 ? groups.get(i)[0] : given[0];
      for (int row : given) {
        if (cells.code(row) != cells.code(given[0])) {
          throw Refusal.of(
              "In %s, the sequence %s has the label %s in row %d of the data and %s in row %d."
                  + " A sequence has one label; correct it, or check %s and %s.",
              grid.file(),
              Refusal.quote(frame.ids().get(row)),
              Refusal.quote(cells.names().get(cells.code(given[0]))),
              frame.places().applyAsInt(given[0]),
              Refusal.quote(cells.names().get(cells.code(row))),
              frame.places().applyAsInt(row),
              Mentions.LABEL_COLUMN,
              Mentions.SEQUENCE_COLUMN);
        }
      }
    }
    return cells.select(chosen);
  }
}
