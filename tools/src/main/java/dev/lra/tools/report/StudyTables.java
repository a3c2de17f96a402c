package dev.lra.tools.report;

import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.Spread;
import dev.lra.sweep.Trial;
import dev.lra.tools.text.Table;
import dev.lra.verdict.Tabulation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tables of a {@link Study}: the best of each rule, its settings, and all that was tried. */
record StudyTables(Study study) {
  private static final String EDGE = " (edge)";

  /** Stands for a setting that a rule does not have. */
  private static final String NONE = "–";

  Tabulation best() {
    Table<RuleSearch> table = new Table<RuleSearch>().column("rule", RuleSearch::rule);
    for (String name : study.swept()) {
      table.column(name, search -> chosen(search, name) + (search.isAtEdge(name) ? EDGE : ""));
    }
    table.column("settings tried", search -> search.tried().count());
    table.column(
        "seeds", search -> search.best().map(it -> Style.outOf(it.seeds(), it)).orElse(NONE));
    for (String column : study.measures()) {
      table.column(
          Style.label(column), search -> search.best().map(it -> figure(it, column)).orElse(NONE));
    }
    Tabulation shown = table.of(study.searches());
    String note =
        "Each rule has the setting with the lowest mean validation figure, and each run its best"
            + " validation epoch. ± is the sample standard deviation over seeds."
            + (study.hasTestRows() ? "" : " The data has no test rows.")
            + otherDifferences()
            + ifShown(shown, EDGE, " (edge) marks the lowest or highest value that was tried.")
            + ifShown(shown, " †", " † marks a setting at which a run diverged.");
    return table.of(study.searches(), "Each rule at its best setting, on " + study.data(), note);
  }

  Tabulation chosen() {
    Table<String> table = new Table<String>().column("setting", name -> name);
    study.searches().forEach(search -> table.column(search.rule(), name -> chosen(search, name)));
    List<String> names = study.names().toList();
    String hashes = ifShown(table.of(names), "#", " # begins the hash of a file.");
    String note = "Every setting of each rule's best runs." + hashes;
    return table.of(names, "The chosen settings, on " + study.data(), note);
  }

  Tabulation all() {
    Map<Trial, String> rules = new LinkedHashMap<>();
    study.searches().forEach(search -> search.trials().forEach(it -> rules.put(it, search.rule())));
    Table<Trial> table = new Table<Trial>().column("rule", rules::get);
    study.swept().forEach(name -> table.column(name, trial -> trial.value(name)));
    table.column("seeds", Trial::seeds);
    Stream.of(State.DIVERGED, State.UNFINISHED)
        .forEach(state -> table.column(state.toString(), trial -> trial.count(state)));
    for (String column : study.measures()) {
      Function<Trial, List<String>> cells = it -> Spread.cells(column, atChosenEpoch(it, column));
      table.column(Style.label(column), trial -> cells.apply(trial).get(0));
      table.column(
          column.startsWith("test") ? "test sd" : "validation sd",
          trial -> cells.apply(trial).get(1));
    }
    return table.of(
        rules.keySet(),
        "Every setting, on " + study.data(),
        "Means and sample standard deviations (sd) over seeds, from each rule's best setting down."
            + " A run that diverged counts with its best epoch until then; an unfinished one does"
            + " not count.");
  }

  /** Returns a sentence on settings that were not swept, and yet are not the same for all. */
  private String otherDifferences() {
    List<String> swept = study.swept();
    List<String> names =
        study.names().filter(name -> !swept.contains(name) && differs(name)).toList();
    return names.isEmpty() ? "" : " The rules also differ in " + String.join(", ", names) + ".";
  }

  private boolean differs(String name) {
    Stream<String> values = study.searches().stream().map(search -> chosen(search, name));
    return values.filter(value -> !value.equals(NONE)).distinct().count() > 1;
  }

  private static String chosen(RuleSearch search, String name) {
    return search.best().map(trial -> trial.value(name)).filter(it -> !it.isEmpty()).orElse(NONE);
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

  private static String ifShown(Tabulation table, String mark, String meaning) {
    return table.rows().stream().flatMap(List::stream).anyMatch(it -> it.contains(mark))
        ? meaning
        : "";
  }
}
