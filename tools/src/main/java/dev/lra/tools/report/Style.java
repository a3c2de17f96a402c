package dev.lra.tools.report;

import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.Trial;
import dev.lra.tools.text.Wording;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The words and marks that all tables and figures share. */
final class Style {
  private Style() {}

  /** Returns a column of the metrics in words, with its unit. */
  static String label(String column) {
    return Wording.column(column)
        .replaceFirst(" error$", " error (%)")
        .replace(" bits", " bits per character")
        .replace(" depth", " depth (layers)");
  }

  /** Returns what follows the figure of a trial in which a run diverged. */
  static String dagger(Trial trial) {
    return trial.count(State.DIVERGED) > 0 ? " †" : "";
  }

  /** Returns a number of a trial's runs, with that of all if they are more. */
  static String outOf(int some, Trial trial) {
    return some + (some < trial.runs().size() ? " of " + trial.runs().size() : "");
  }

  /** Returns the things that share a key, in the order in which the keys first come. */
  static <T, K> Collection<List<T>> groups(List<T> things, Function<T, K> key) {
    return things.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }
}
