package dev.lra.data.columns;

import dev.lra.data.Column.Role;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Content;
import dev.lra.data.content.Expected;
import dev.lra.data.content.Folding;
import dev.lra.data.content.Known;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Request;
import dev.lra.data.message.Refusal;
import dev.lra.data.sheet.Row;
import dev.lra.data.sheet.Sheet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads a sheet as rows, as sequences or as labels. */
public final class TableFile {
  private TableFile() {}

  /**
   * Reads features and labels. A table of sequences has a row for each step if a column names the
   * sequences, and else a series in each row.
   *
   * @param earlier takes all but the last part of a long table, unless it holds sequences
   */
  public static Content rows(Sheet sheet, Request request, Optional<Consumer<Content>> earlier) {
    Optional<Expected> model = request.model();
    boolean rowIsStep =
        request.hints().sequenceColumn().isPresent() || request.modelHas(Role.SEQUENCE);
    boolean rowIsSeries = request.sequences() && !rowIsStep;
    Optional<Expected> pictures =
        model.filter(m -> m.shape().features() > 1).flatMap(Expected::pictures);
    if (rowIsSeries && pictures.isPresent()) {
      Content whole = rows(sheet, request.with(pictures.get()), Optional.empty());
      return Folding.lines(whole, pictures.get().shape().image().orElseThrow());
    }
    Grid grid =
        new Grid(sheet, request, model.map(Expected::known).orElse(Known.NOTHING), rowIsSeries);
    Content rows;
    if (rowIsSeries) {
      rows = new Reading(grid, SeriesRows.plan(grid)).series();
    } else if (rowIsStep) {
      rows = new LongTable(grid).read();
    } else {
      Plan plan =
          model.isPresent()
              ? new Matching(grid, model.get().schema(), List.of()).plan()
              : new Roles(grid, Map.of()).plan(request.guess());
      rows = new Reading(grid, plan).rows(earlier);
    }
    grid.report();
    return rows;
  }

  /** Reads a file that has labels alone, perhaps beside an index, for so many rows. */
  public static List<Labels> labels(Sheet sheet, Request request, int rows) {
    // The other hints are about the file of the rows.
    Hints task = Hints.NONE.withTask(request.task());
    Hints hints = request.hints().missing().map(task::withMissing).orElse(task);
    List<Labels> guessed = labels(sheet, request.with(hints));
    // Above a column of words only the count shows for certain whether there is a heading.
    int surplus = guessed.get(0).size() - rows;
    return Math.abs(surplus) == 1 && isOneColumnOfWords(sheet.sample().get(0), guessed.get(0))
        ? labels(sheet, request.with(hints.withHeader(surplus > 0)))
        : guessed;
  }

  private static List<Labels> labels(Sheet sheet, Request request) {
    Grid grid = new Grid(sheet, request, Known.NOTHING, false);
    Predicate<Field> isId = field -> field.isId() || (field.isFirst() && field.tally().countsUp());
    List<Field> open =
        grid.columns.stream().filter(c -> grid.columns.size() == 1 || !isId.test(c)).toList();
    List<Field> columns =
        open.size() == 1 || request.task() == Goal.REGRESS
            ? open
            : LabelColumn.named(open).stream().toList();
    if (columns.isEmpty()) {
      throw Refusal.of(
          "%s has %d columns, and labels are one; check that the data and the labels are not"
              + " swapped, or head their column 'label'.",
          grid, grid.columns.size());
    }
    return new Reading(grid, Plan.of(request.task(), List.of(), columns)).labels();
  }

  private static boolean isOneColumnOfWords(Row top, Labels labels) {
    return top.filled() == 1
        && !labels.names().stream().allMatch(Spelling::isNumber)
        && !LabelColumn.isName(Spelling.folded(top.cell(0)))
        && (labels.code(0) == Labels.NONE
            || !labels.name(0).equals(top.cell(0))
            || labels.counts()[labels.code(0)] == 1);
  }
}
