package dev.lra.tools.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The figures that judge some answers, as classes or as numbers. */
public interface Measures {
  /** Returns the error with its interval, beside that of simpler models. */
  List<String> summary();

  /** Returns a sentence for each reason not to trust the model. */
  List<String> warnings();

  /** Returns the precision and recall of each class, if there are classes and not too many. */
  Optional<Tabulation> byClass();

  /** Returns how often each class was taken for each other, if there are classes. */
  Optional<Tabulation> confusion();

  /** Returns all of that for a terminal, with or without the confusion matrix. */
  default List<String> lines(boolean withConfusion) {
    List<String> lines = new ArrayList<>(summary());
    Stream.of(confusion().filter(table -> withConfusion), byClass())
        .flatMap(Optional::stream)
        .forEach(
            table -> {
              lines.add("");
              lines.addAll(table.lines());
            });
    List<String> warnings = warnings();
    if (!warnings.isEmpty()) {
      lines.add("");
      warnings.forEach(warning -> lines.add("Warning: " + warning));
    }
    return lines;
  }
}
