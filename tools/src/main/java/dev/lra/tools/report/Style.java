package dev.lra.tools.report;

import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.Spread;
import dev.lra.sweep.Trial;
import dev.lra.tools.chart.Pen;
import dev.lra.tools.chart.Plot;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What all tables and figures share: one colour for each rule, and the names of things. */
final class Style {
  /** In the order of {@link Pen#COLOURS}. */
  private static final List<String> RULES =
      List.of(
          "lra-fdbk",
          "lra-diff",
          "dfa",
          "backprop",
          "fa",
          "dtp",
          "lra-e",
          "ste",
          "ste-sigmoid",
          "ste-annealed",
          "reinforce",
          "reinforce-baseline");

  private static final int OTHER_RULE = 0x777777;

  private Style() {}

  /** Returns a rule's pen. Its variants, from 0, differ in their dashes. */
  static Pen pen(String rule, int variant) {
    int place = RULES.indexOf(rule);
    return new Pen(place < 0 ? OTHER_RULE : Pen.COLOURS.get(place), variant);
  }

  /** As {@link #pen}, but a rule without a colour takes one that no other of {@code rules} has. */
  static Pen penAmong(List<String> rules, String rule, int variant) {
    List<Integer> free = new ArrayList<>(Pen.COLOURS);
    // The warm colours first, since LRA is known by its blues and backprop by black.
    Collections.rotate(free, -RULES.indexOf("fa"));
    free.removeAll(rules.stream().map(other -> pen(other, 0).colour()).toList());
    int place = rules.stream().filter(other -> !RULES.contains(other)).toList().indexOf(rule);
    return place < 0 || place >= free.size()
        ? pen(rule, variant + Math.max(0, place - free.size()))
        : new Pen(free.get(place), variant);
  }

  /** Returns a line through means, in a band of one deviation. */
  static Plot plot(String name, Pen pen, Map<Integer, Spread> figures) {
    List<Plot.Point> points = new ArrayList<>();
    figures.forEach((x, y) -> points.add(new Plot.Point(x, y.mean(), y.deviation().orElse(0))));
    return new Plot(name, pen, points);
  }

  /** Returns a column of the metrics in words. */
  static String title(String column) {
    return column.replace("valid_", "validation_").replace('_', ' ').replace(" rmse", " RMSE");
  }

  /** As {@link #title}, with the unit. */
  static String label(String column) {
    return title(column)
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

  static List<String> row(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  /** Returns the things that share a key, in the order in which the keys first come. */
  static <T, K> Collection<List<T>> groups(List<T> things, Function<T, K> key) {
    return things.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }
}
