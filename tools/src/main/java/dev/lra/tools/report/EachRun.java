package dev.lra.tools.report;

import dev.lra.run.AngleLog;
import dev.lra.run.Columns;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Spread;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Plot;
import dev.lra.verdict.Tabulation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The user's runs one by one: a row in a table for each, and a line in each panel. */
record EachRun(List<NamedRun> runs) {
  Tabulation table() {
    List<String> measures = columns().stream().filter(c -> c.matches("(valid|test)_.*")).toList();
    List<String> header =
        new ArrayList<>(List.of("run", "data", "rule", "state", "epochs", "kept epoch"));
    measures.forEach(column -> header.add(Style.label(column)));
    List<List<String>> rows = new ArrayList<>();
    for (NamedRun run : runs) {
      Outcome outcome = run.outcome();
      List<String> row = new ArrayList<>(List.of(run.name(), run.data("name"), run.rule()));
      row.add(outcome.state().toString());
      row.add(Integer.toString(outcome.epochs()));
      row.add(run.saved().record().modelEpoch().map(String::valueOf).orElse(""));
      measures.forEach(column -> row.add(Spread.format(column, run.saved().ofModel(column))));
      rows.add(row);
    }
    return new Tabulation(
        "Results", "The figures are those of the epoch kept as the model.", header, rows);
  }

  /** Returns a panel for each thing that the runs measured, if they measured any. */
  Optional<Figure> curves(Function<Outcome, Optional<AngleLog>> logs) {
    List<Panel> panels = new ArrayList<>();
    for (String column : columns()) {
      List<Plot> lines = lines(run -> run.curve(column));
      panels.add(
          column.equals(Columns.MEAN_DEPTH)
              ? Panel.lines(Style.title(column), "epoch", Style.label(column), lines)
              : Panel.errors(Style.title(column), "epoch", Style.label(column), lines));
    }
    List<Plot> angles = lines(run -> logs.apply(run).map(AngleLog::degrees).orElse(Map.of()));
    if (angles.stream().anyMatch(line -> !line.isEmpty())) {
      panels.add(Panel.lines("angle to backprop", "epoch", "angle (degrees)", angles));
    }
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(new Figure("Learning curves", Math.min(2, panels.size()), panels));
  }

  private List<String> columns() {
    return runs.stream().flatMap(NamedRun::columns).distinct().toList();
  }

  private List<Plot> lines(Function<Outcome, Map<Integer, Double>> curve) {
    List<String> rules = runs.stream().map(NamedRun::rule).distinct().toList();
    Map<String, Integer> perRule = new HashMap<>();
    List<Plot> lines = new ArrayList<>();
    for (NamedRun run : runs) {
      int variant = perRule.merge(run.rule(), 1, Integer::sum) - 1;
      lines.add(
          Plot.line(
              run.name(), Style.penAmong(rules, run.rule(), variant), curve.apply(run.outcome())));
    }
    return lines;
  }
}
