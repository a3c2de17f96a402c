package dev.lra.tools.report;

import dev.lra.sweep.Spread;
import dev.lra.sweep.Trial;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Every setting at which one rule was tried. It chooses by validation, and never by the test. */
record RuleSearch(String rule, List<Trial> trials) {
  /** Puts the trials in order, from the best. */
  RuleSearch {
    trials = trials.stream().sorted(Trial.BEST_FIRST).toList();
  }

  /** Returns the best trial, unless there is a choice and no validation figure to make it by. */
  Optional<Trial> best() {
    return Optional.of(trials.get(0))
        .filter(first -> trials.size() == 1 || first.validation().isPresent());
  }

  /** Returns the line of the best trial. */
  Curves.Curve curve() {
    return new Curves.Curve(rule, rule, best().orElse(new Trial(Map.of(), List.of())), false);
  }

  /** Returns a setting's value in each trial, or none if the rule has no such setting. */
  Stream<String> valuesOf(String name) {
    return names().contains(name)
        ? trials.stream().map(trial -> trial.value(name))
        : Stream.empty();
  }

  /** Returns the best validation figure with each of a setting's values, by the value's place. */
  Map<Integer, Spread> along(String name, List<String> values) {
    Map<Integer, Spread> figures = new TreeMap<>();
    for (Trial trial : tried().filter(any -> names().contains(name)).toList()) {
      trial
          .validation()
          .ifPresent(it -> figures.putIfAbsent(values.indexOf(trial.value(name)), it));
    }
    return figures;
  }

  /** Returns the trials of which a run has ended. */
  Stream<Trial> tried() {
    return trials.stream().filter(trial -> !trial.ended().isEmpty());
  }

  /** Returns the names of its settings. */
  List<String> names() {
    return trials.stream().flatMap(trial -> trial.settings().keySet().stream()).distinct().toList();
  }

  /** Returns the names of the settings in which the trials differ. */
  List<String> swept() {
    return names().stream().filter(name -> valuesOf(name).distinct().count() > 1).toList();
  }

  /**
   * Returns whether the best trial has the lowest or the highest value of a setting. It is held
   * against the trials that differ from it in nothing else, or if there are none, against those
   * that differ only in numbers. So a default that follows from another kind of network or
   * optimiser makes no grid.
   */
  boolean isAtEdge(String name) {
    Trial best = trials.get(0);
    List<String> line = values(name, tried().filter(trial -> differOnlyIn(name, trial, best)));
    List<String> grid =
        line.size() > 1
            ? line
            : values(name, tried().filter(trial -> differOnlyInNumbers(trial, best)));
    return best().isPresent() && Ordering.isEdge(best.value(name), grid);
  }

  private boolean differOnlyIn(String name, Trial one, Trial other) {
    return names().stream()
        .allMatch(key -> key.equals(name) || one.value(key).equals(other.value(key)));
  }

  private boolean differOnlyInNumbers(Trial one, Trial other) {
    return names().stream()
        .allMatch(name -> Ordering.form(one.value(name)).equals(Ordering.form(other.value(name))));
  }

  private static List<String> values(String name, Stream<Trial> trials) {
    return trials.map(trial -> trial.value(name)).distinct().toList();
  }
}
