package dev.lra.tools.report;

import dev.lra.run.AngleLog;
import dev.lra.run.Columns;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Spread;
import dev.lra.sweep.Trial;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Pen;
import dev.lra.tools.chart.Plot;
import dev.lra.tools.chart.Plot.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The lines that some panels share. Each is the mean of its seeds, in a band of one deviation. It
 * has the colour of its rule, and each further line of a rule has other dashes.
 */
record Curves(List<Curve> lines, Function<Outcome, AngleLog> logs) {
  private static final String ANGLE = "angle to backprop (degrees)";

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

  private static final int GREY = 0x777777;

  /** One line. It is {@code dashed} where it would hide another. */
  record Curve(String label, String rule, Trial seeds, boolean dashed) {}

  /** Returns the panel of a column of the metrics. */
  Panel metric(String title, String column) {
    List<Plot> plots = plots(run -> run.curve(column));
    return column.equals(Columns.MEAN_DEPTH)
        ? Panel.lines(title, "epoch", Style.label(column), plots)
        : Panel.errors(title, "epoch", Style.label(column), plots);
  }

  /** Returns the panel of an angle in each epoch. */
  Panel angles(String title, Function<AngleLog, Map<Integer, Double>> angle) {
    return Panel.lines(title, "epoch", ANGLE, plots(logs.andThen(angle)));
  }

  /** Returns the panel of each layer's mean angle over some of a run's epochs. */
  Panel anglesByLayer(String title, BiPredicate<Outcome, Integer> epochs) {
    return Panel.lines(title, "layer", ANGLE, byLayer(AngleLog::degrees, epochs));
  }

  /** Returns the same for the norm of its update. */
  Panel normsByLayer(String title, BiPredicate<Outcome, Integer> epochs) {
    return Panel.logarithmic(title, "layer", "update's norm", byLayer(AngleLog::norms, epochs));
  }

  List<Plot> byLayer(
      BiFunction<AngleLog, Integer, Map<Integer, Double>> column,
      BiPredicate<Outcome, Integer> epochs) {
    return plots(run -> logs.apply(run).byLayer(column, epoch -> epochs.test(run, epoch)));
  }

  List<Plot> plots(Function<Outcome, Map<Integer, Double>> curve) {
    return IntStream.range(0, lines.size())
        .mapToObj(i -> plot(i, lines.get(i).seeds.mean(curve)))
        .toList();
  }

  /** Returns any figures under the name and with the pen of one of the lines. */
  Plot plot(int line, Map<Integer, Spread> figures) {
    List<Point> points = new ArrayList<>();
    figures.forEach((x, y) -> points.add(new Point(x, y.mean(), y.deviation().orElse(0))));
    Curve curve = lines.get(line);
    long earlier =
        lines.stream().limit(line).filter(it -> it.rule.equals(curve.rule) && !it.dashed).count();
    List<String> rules = lines.stream().map(Curve::rule).distinct().toList();
    return new Plot(curve.label, pen(rules, curve.rule, curve.dashed ? 1 : (int) earlier), points);
  }

  /** A rule without a colour of its own takes one that no other of {@code rules} has. */
  static Pen pen(List<String> rules, String rule, int dashes) {
    if (RULES.contains(rule)) {
      return new Pen(Pen.COLOURS.get(RULES.indexOf(rule)), dashes);
    }
    List<Integer> free = new ArrayList<>(Pen.COLOURS);
    // The warm colours first, since LRA is known by its blues and backprop by black.
    Collections.rotate(free, -RULES.indexOf("fa"));
    free.removeIf(colour -> rules.contains(RULES.get(Pen.COLOURS.indexOf(colour))));
    int place = rules.stream().filter(other -> !RULES.contains(other)).toList().indexOf(rule);
    return place < free.size()
        ? new Pen(free.get(place), dashes)
        : new Pen(GREY, dashes + place - free.size());
  }
}
