package dev.lra.data.columns;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.cell.Notation;
import dev.lra.data.cell.Numbers;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Expected;
import dev.lra.data.content.Schema;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The headings and the words of a model, by which a later file's header is told from its rows.
 *
 * @param hasNoHeader whether training had none
 * @param notation that of the training table
 */
record Known(
    Collection<String> headings,
    Collection<String> words,
    boolean hasNoHeader,
    Optional<Notation> notation) {
  /** What is known before training. */
  static final Known NOTHING = new Known(List.of(), List.of(), false, Optional.empty());

  Known {
    headings = headings.stream().map(Spelling::bare).collect(Collectors.toSet());
    words =
        words.stream()
            .filter(w -> !Numbers.isValue(w))
            .map(Spelling::word)
            .collect(Collectors.toSet());
  }

  static Known of(Expected model) {
    Schema schema = model.schema();
    List<String> headings =
        schema.has(Role.STEP)
            ? schema.columns().stream().map(Column::heading).filter(h -> !h.isEmpty()).toList()
            : model.shape().headings();
    List<String> words =
        Stream.concat(model.classes().stream(), model.categories().stream()).toList();
    return new Known(headings, words, headings.isEmpty(), schema.notation());
  }

  /** Returns whether a row has most of the headings, or all of them if they could be data. */
  boolean isHeader(List<String> cells) {
    if (headings.isEmpty()) {
      return false;
    }
    List<String> found =
        cells.stream().map(Spelling::bare).filter(headings::contains).distinct().toList();
    boolean telling =
        found.stream().anyMatch(h -> !h.isEmpty() && !Numbers.isNumber(h) && !words.contains(h));
    return telling
        ? 2 * found.size() > headings.size()
        : found.size() == headings.size()
            && !isData(cells)
            && !(headings.contains("0") || headings.contains("1"));
  }

  /** Returns whether a row has one of the classes or categories. */
  boolean isData(List<String> cells) {
    return !words.isEmpty() && cells.stream().map(Spelling::word).anyMatch(words::contains);
  }
}
