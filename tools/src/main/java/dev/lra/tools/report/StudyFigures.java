package dev.lra.tools.report;

import dev.lra.run.AngleLog;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Spread;
import dev.lra.sweep.Trial;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The figures of a {@link Study}. A rule is a line, in a band of one deviation over its seeds. */
record StudyFigures(Study study, Function<Outcome, Optional<AngleLog>> logs) {
  private static final String ANGLE = "angle to backprop (degrees)";

  /** Values that are longer than this need a panel of the figure's whole width. */
  private static final int SHORT_VALUE = 9;

  /** Returns the learning curves of each rule at its best setting. */
  Figure curves() {
    List<Panel> panels = new ArrayList<>();
    for (String column : study.drawnColumns()) {
      List<Plot> plots = ofBest(run -> run.curve(column));
      panels.add(Panel.errors(Style.title(column), "epoch", Style.label(column), plots));
    }
    return Figure.forPrint("Each rule at its best setting, on " + study.data(), 2, panels);
  }

  /** Returns the validation figure against each swept setting, at the best of the others. */
  Figure settings() {
    List<Panel> panels = new ArrayList<>();
    boolean wide = study.swept().size() == 1;
    for (String name : study.swept()) {
      List<RuleSearch> searches =
          study.searches().stream().filter(search -> search.names().contains(name)).toList();
      List<String> values =
          Ordering.sorted(
              searches.stream()
                  .flatMap(search -> search.trials().stream())
                  .map(trial -> trial.value(name))
                  .toList());
      wide |= values.stream().anyMatch(value -> value.length() > SHORT_VALUE);
      List<Plot> plots = searches.stream().map(search -> along(name, values, search)).toList();
      List<String> labels = values.stream().map(v -> v.isEmpty() ? "unset" : v).toList();
      panels.add(Panel.against(name, labels, Style.label(study.measures().get(0)), plots));
    }
    return Figure.forPrint("The swept settings, on " + study.data(), wide ? 1 : 2, panels);
  }

  /** Returns the angles and norms of each rule at its best setting, if any were recorded. */
  Optional<Figure> angles() {
    List<Plot> whole = ofBest(run -> logs.apply(run).map(AngleLog::degrees).orElse(Map.of()));
    List<Plot> norms = byLayer(AngleLog::norms, Outcome::epochs);
    List<Panel> panels = new ArrayList<>();
    if (!isEmpty(whole)) {
      panels.add(Panel.lines("all layers together", "epoch", ANGLE, whole));
    }
    if (!isEmpty(whole) && !isEmpty(norms)) {
      List<Plot> first = byLayer(AngleLog::degrees, run -> 1);
      List<Plot> last = byLayer(AngleLog::degrees, Outcome::epochs);
      panels.add(0, Panel.lines("after the first epoch", "layer", ANGLE, first));
      panels.add(1, Panel.lines("after the last epoch", "layer", ANGLE, last));
    }
    if (!isEmpty(norms)) {
      panels.add(Panel.logarithmic("norms after the last epoch", "layer", "update's norm", norms));
    }
    return Optional.of(panels)
        .filter(some -> !some.isEmpty())
        .map(some -> Figure.forPrint("Angles, on " + study.data(), Math.min(2, some.size()), some));
  }

  private Plot along(String name, List<String> values, RuleSearch search) {
    Map<Integer, Spread> figures = new TreeMap<>();
    for (String value : values) {
      search
          .bestWith(name, value)
          .flatMap(Trial::validation)
          .ifPresent(figure -> figures.put(values.indexOf(value), figure));
    }
    return plot(search, figures);
  }

  private List<Plot> ofBest(Function<Outcome, Map<Integer, Double>> curve) {
    return study.searches().stream()
        .map(search -> plot(search, search.best().map(t -> t.mean(curve)).orElse(Map.of())))
        .toList();
  }

  /** Returns a column of the angles in one epoch, with a point for each layer. */
  List<Plot> byLayer(
      BiFunction<AngleLog, Integer, Map<Integer, Double>> column,
      Function<Outcome, Integer> epoch) {
    return ofBest(
        run -> {
          Map<Integer, Double> layers = new TreeMap<>();
          Optional<AngleLog> log = logs.apply(run);
          for (int layer = 1; layer <= log.map(AngleLog::layers).orElse(0); layer++) {
            Double value = column.apply(log.orElseThrow(), layer).get(epoch.apply(run));
            if (value != null) {
              layers.put(layer, value);
            }
          }
          return layers;
        });
  }

  private Plot plot(RuleSearch search, Map<Integer, Spread> figures) {
    List<String> rules = study.searches().stream().map(RuleSearch::rule).toList();
    return Style.plot(search.rule(), Style.penAmong(rules, search.rule(), 0), figures);
  }

  private static boolean isEmpty(List<Plot> plots) {
    return plots.stream().allMatch(Plot::isEmpty);
  }
}
