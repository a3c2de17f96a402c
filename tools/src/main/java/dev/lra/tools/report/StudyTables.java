package dev.lra.tools.report;

import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.Spread;
import dev.lra.sweep.Trial;
import dev.lra.verdict.Tabulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables of a {@link Study}: the best of each rule, its settings, and all that was tried. */
record StudyTables(Study study) {
  private static final String EDGE = " (edge)";

  /** Stands for a setting that a rule does not have. */
  private static final String NONE = "–";

  Tabulation best() {
    List<String> header = new ArrayList<>(List.of("rule"));
    header.addAll(study.swept());
    header.addAll(List.of("settings tried", "seeds"));
    study.measures().forEach(column -> header.add(Style.label(column)));
    List<List<String>> rows = study.searches().stream().map(this::bestOf).toList();
    String note =
        "Each rule has the setting with the lowest mean validation figure, and each run its best"
            + " validation epoch. ± is the sample standard deviation over seeds."
            + (study.hasTestRows() ? "" : " The data has no test rows.")
            + otherDifferences()
            + ifShown(rows, EDGE, " (edge) marks the lowest or highest value that was tried.")
            + ifShown(rows, " †", " † marks a setting at which a run diverged.");
    return new Tabulation("Each rule at its best setting, on " + study.data(), note, header, rows);
  }

  Tabulation chosen() {
    List<RuleSearch> searches = study.searches();
    List<List<String>> rows =
        study
            .names()
            .map(name -> Style.row(name, searches.stream().map(search -> chosen(search, name))))
            .toList();
    return new Tabulation(
        "The chosen settings, on " + study.data(),
        "Every setting of each rule's best runs."
            + ifShown(rows, "#", " # begins the hash of a file."),
        Style.row("setting", searches.stream().map(RuleSearch::rule)),
        rows);
  }

  Tabulation all() {
    List<String> header = new ArrayList<>(List.of("rule"));
    header.addAll(study.swept());
    header.addAll(List.of("seeds", "diverged", "unfinished"));
    study
        .measures()
        .forEach(column -> header.addAll(List.of(Style.label(column), deviation(column))));
    return new Tabulation(
        "Every setting, on " + study.data(),
        "Means and sample standard deviations (sd) over seeds, from each rule's best setting down."
            + " A run that diverged counts with its best epoch until then; an unfinished one does"
            + " not count.",
        header,
        study.searches().stream()
            .flatMap(search -> search.trials().stream().map(trial -> inFull(search, trial)))
            .toList());
  }

  private List<String> bestOf(RuleSearch search) {
    List<String> row = new ArrayList<>(List.of(search.rule()));
    for (String name : study.swept()) {
      row.add(chosen(search, name) + (search.isAtEdge(name) ? EDGE : ""));
    }
    row.add(Long.toString(search.tried().count()));
    Optional<Trial> best = search.best();
    row.add(best.map(trial -> Style.outOf(trial.seeds(), trial)).orElse(NONE));
    study
        .measures()
        .forEach(column -> row.add(best.map(trial -> figure(trial, column)).orElse(NONE)));
    return row;
  }

  private List<String> inFull(RuleSearch search, Trial trial) {
    List<String> row = new ArrayList<>(List.of(search.rule()));
    study.swept().forEach(name -> row.add(search.names().contains(name) ? trial.value(name) : ""));
    row.add(Integer.toString(trial.seeds()));
    Stream.of(State.DIVERGED, State.UNFINISHED).forEach(s -> row.add("" + trial.count(s)));
    study
        .measures()
        .forEach(column -> row.addAll(Spread.cells(column, atChosenEpoch(trial, column))));
    return row;
  }

  /** Returns a sentence on settings that were not swept, and yet are not the same for all. */
  private String otherDifferences() {
    List<String> swept = study.swept();
    List<String> names =
        study
            .names()
            .filter(name -> !swept.contains(name))
            .filter(
                name ->
                    study.searches().stream()
                            .map(search -> chosen(search, name))
                            .filter(value -> !value.equals(NONE))
                            .distinct()
                            .count()
                        > 1)
            .toList();
    return names.isEmpty() ? "" : " The rules also differ in " + String.join(", ", names) + ".";
  }

  private static String chosen(RuleSearch search, String name) {
    return search
        .best()
        .map(trial -> trial.value(name))
        .filter(value -> !value.isEmpty() && search.names().contains(name))
        .orElse(NONE);
  }

  private static String figure(Trial trial, String column) {
    return atChosenEpoch(trial, column).map(figure -> figure.toString(column)).orElse(NONE)
        + Style.dagger(trial);
  }

  /** Returns a column at each seed's best validation epoch, or without one at its last. */
  private static Optional<Spread> atChosenEpoch(Trial trial, String column) {
    return trial.figure(
        run -> run.validation().isPresent() ? run.atBest(column) : run.at(run.epochs(), column));
  }

  private static String deviation(String column) {
    return column.startsWith("test") ? "test sd" : "validation sd";
  }

  private static String ifShown(List<List<String>> rows, String mark, String meaning) {
    return rows.stream().flatMap(List::stream).anyMatch(cell -> cell.contains(mark)) ? meaning : "";
  }
}
