package dev.lra.data.table;

import dev.lra.data.Column.Role;
import dev.lra.data.Hints;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.sheet.Sheet;
import dev.lra.data.store.Content;
import dev.lra.data.store.Expected;
import dev.lra.data.store.Folding;
import dev.lra.data.store.Notation;
import dev.lra.data.store.Schema;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads a table as sequences. It has a row for each step if a column names the sequences, and else
 * a series in each row.
 *
 * @param model what was decided at training; without it, that is decided now
 * @param choice the label column that the user named
 * @param guess whether to look for labels in a column whose heading does not announce them
 */
record SequenceTable(
    TableFile file, Hints hints, Optional<Expected> model, Optional<String> choice, boolean guess) {

  /** Returns the sequences, and adds sentences for the user to {@code notes}. */
  Content read(Sheet sheet, List<Sentence> notes) {
    Optional<Expected> pictures =
        model.filter(m -> m.shape().features() > 1).flatMap(Expected::pictures);
    boolean isLong = hints.sequenceColumn().isPresent() || modelHas(Role.SEQUENCE);
    if (!isLong && pictures.isPresent()) {
      Content rows = new TableFile(sheet, hints, pictures, notes).rows(choice, guess);
      return Folding.lines(rows, pictures.get().shape().image().orElseThrow());
    }
    TableBody grid =
        new TableBody(sheet, hints, model.map(Known::of).orElse(Known.NOTHING), !isLong);
    List<Sentence> own = new ArrayList<>();
    Content content = isLong ? longTable(grid, own) : seriesRows(grid, own);
    notes.addAll(grid.notes());
    notes.addAll(own);
    return content;
  }

  private Content longTable(TableBody grid, List<Sentence> notes) {
    StepColumns columns =
        modelHas(Role.SEQUENCE)
            ? StepColumns.asInTraining(grid, hints, model.orElseThrow().schema(), notes)
            : StepColumns.named(grid, hints, choice);
    ColumnPlan found =
        model.isEmpty()
            ? new Roles(grid, hints, columns.roles(), notes).plan(choice, guess)
            : matched(grid, model.get(), columns, notes);
    if (found.labels().contains(columns.sequence())) {
      throw Refusal.of(
          "In %s, %s cannot be both the labels and the ids of the sequences; check %s and %s.",
          grid.file(),
          grid.describe(columns.sequence()),
          Mentions.LABEL_COLUMN,
          Mentions.SEQUENCE_COLUMN);
    }
    StepTimes times = new StepTimes(grid, columns.times());
    Schema schema =
        found
            .schema()
            .ofSequences(Optional.empty())
            .with(new Notation(grid.numbers().hasDecimalComma(), times.dayFirst()));
    ColumnPlan plan =
        new ColumnPlan(
            schema,
            found.features(),
            found.labels(),
            Optional.of(columns.sequence()),
            found.headings());
    Content steps = file.read(grid, plan, notes);
    return file.tied(new LongTable(grid, columns, times, notes).gather(steps), grid, plan);
  }

  private ColumnPlan matched(
      TableBody grid, Expected expected, StepColumns columns, List<Sentence> notes) {
    List<String> ignored = new ArrayList<>(hints.ignored());
    if (hints.sequenceColumn().isPresent()) {
      columns.roles().keySet().forEach(column -> ignored.add(Integer.toString(column + 1)));
    }
    // The columns of a series in a row say nothing about those of a long table.
    Schema schema = modelHas(Role.STEP) ? Schema.of(expected.schema().task()) : expected.schema();
    Expected steps =
        new Expected(
            expected.shape(),
            schema,
            expected.classes(),
            expected.categories(),
            expected.white(),
            expected.background());
    return new Matching(grid, steps, choice, notes).plan(ignored, guess);
  }

  private Content seriesRows(TableBody grid, List<Sentence> notes) {
    ColumnPlan plan =
        modelHas(Role.STEP)
            ? new SeriesMatching(grid, model.orElseThrow(), choice, notes).plan(hints.ignored())
            : SeriesRows.asSteps(
                grid,
                new Roles(grid, hints, Map.of(), notes).plan(choice, guess && mayHaveLabels(grid)),
                notes);
    NumberCells cells =
        new NumberCells(
            grid,
            Sentence.of(
                "Correct the cells, or name a word for a missing value with %s.",
                Mentions.MISSING));
    LabelCells labels = file.labelCells(grid, cells, plan.labels(), notes);
    return file.tied(new SeriesRows(grid, plan, notes).read(cells, labels), grid, plan);
  }

  /** For a model that was trained on an array, only its classes can be labels. */
  private boolean mayHaveLabels(TableBody grid) {
    List<Integer> all = grid.columns();
    return model.isEmpty()
        || Stream.of(all.get(0), all.get(all.size() - 1))
            .anyMatch(c -> Positions.holdsClasses(grid, c, model.get()));
  }

  private boolean modelHas(Role role) {
    return model.filter(expected -> !expected.schema().with(role).isEmpty()).isPresent();
  }
}
