package dev.lra.data.content;

import dev.lra.data.cell.Notation;
import dev.lra.data.cell.Numbers;
import dev.lra.data.cell.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The headings and the words of a model, by which a later file's header is told from its rows.
 *
 * @param hasNoHeader whether training had none
 * @param notation that of the training table
 */
public record Known(
    Collection<String> headings,
    Collection<String> words,
    boolean hasNoHeader,
    Optional<Notation> notation) {
  /** What is known before training. */
  public static final Known NOTHING = new Known(List.of(), List.of(), false, Optional.empty());

  /** Brings the names into the forms in which they are compared. */
  public Known {
    headings = headings.stream().map(Spelling::bare).collect(Collectors.toSet());
    words =
        words.stream()
            .filter(w -> !Numbers.isValue(w))
            .map(Spelling::word)
            .collect(Collectors.toSet());
  }

  /** Returns whether a row has most of the headings, or all of them if they could be data. */
  public boolean isHeader(List<String> cells) {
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
  public boolean isData(List<String> cells) {
    return !words.isEmpty() && cells.stream().map(Spelling::word).anyMatch(words::contains);
  }
}
