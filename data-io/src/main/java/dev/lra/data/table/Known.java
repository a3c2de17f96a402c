package dev.lra.data.table;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.sheet.Row;
import dev.lra.data.store.Expected;
import dev.lra.data.store.Notation;
import dev.lra.data.store.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The headings and the words of a model, by which a later file's header is told from its rows. */
final class Known {
  /** What is known before training. */
  static final Known NOTHING = new Known(List.of(), List.of(), false);

  private final Set<String> headings;
  private final Set<String> words;
  private final boolean hasNoHeader;
  private final Optional<Notation> notation;

  Known(List<String> headings, List<String> words, boolean hasNoHeader) {
    this(headings, words, hasNoHeader, Optional.empty());
  }

  private Known(
      List<String> headings, List<String> words, boolean hasNoHeader, Optional<Notation> notation) {
    this.notation = notation;
    this.headings = headings.stream().map(Spelling::bare).collect(Collectors.toSet());
    this.words =
        words.stream()
            .filter(word -> !Numbers.isValue(word))
            .map(Spelling::word)
            .collect(Collectors.toSet());
    this.hasNoHeader = hasNoHeader;
  }

  static Known of(Expected model) {
    List<String> headings =
        model.schema().with(Role.STEP).isEmpty()
            ? model.shape().columns()
            : model.schema().columns().stream()
                .map(Column::heading)
                .filter(h -> !h.isEmpty())
                .toList();
    return new Known(
        headings,
        Stream.concat(model.classes().stream(), model.categories().stream()).toList(),
        headings.isEmpty(),
        model.schema().notation());
  }

  Optional<Notation> notation() {
    return notation;
  }

  /** Returns whether a row has most of the headings, or all of them if they could be data. */
  boolean isHeader(Row row) {
    if (headings.isEmpty()) {
      return false;
    }
    Set<String> found =
        row.cells().stream()
            .map(Spelling::bare)
            .filter(headings::contains)
            .collect(Collectors.toSet());
    boolean telling =
        found.stream().anyMatch(h -> !h.isEmpty() && !Numbers.isNumber(h) && !words.contains(h));
    return telling
        ? 2 * found.size() > headings.size()
        : found.size() == headings.size()
            && !isData(row)
            && !(headings.contains("0") || headings.contains("1"));
  }

  /** Returns whether a row has one of the classes or categories. */
  boolean isData(Row row) {
    return !words.isEmpty() && row.cells().stream().map(Spelling::word).anyMatch(words::contains);
  }

  /** Returns whether training had no header. */
  boolean hasNoHeader() {
    return hasNoHeader;
  }
}
