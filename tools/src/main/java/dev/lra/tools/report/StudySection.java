package dev.lra.tools.report;

import dev.lra.run.AngleLog;
import dev.lra.run.RunPlan;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.Trial;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Plot;
import dev.lra.tools.page.Page;
import dev.lra.tools.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of a report that compares the rules of a {@link Study}, with what to beware of. In its
 * figures a rule is a line, in a band of one deviation over its seeds.
 */
record StudySection(Study study, Function<Outcome, AngleLog> logs) {

  /** Values that are longer than this need a panel of the figure's whole width. */
  private static final int SHORT_VALUE = 9;

  private static final String BAND = " A band is one standard deviation over seeds.";

  /** Adds the section, whose files end in {@code -number}. One run alone has only its angles. */
  void addTo(Page page, int number) {
    StudyTables tables = new StudyTables(study);
    boolean compares = study.runs().count() > 1;
    if (compares) {
      page.heading("The rules on " + study.data());
      warnings().forEach(page::warning);
      if (!study.hasTestRows()) {
        page.caution(
            "The data has no test rows, so there is no test figure. The validation figure chose the"
                + " setting and the epoch, which makes it too good. --test-data gives test rows.");
      }
      page.table("rules-" + number, tables.best());
      String how = "The mean over seeds, for the epochs that all of them reached.";
      page.figure("rules-" + number, curves(), how + BAND);
    }
    if (!study.swept().isEmpty()) {
      String how =
          "Each point is the best that a rule did with that value, over its other settings.";
      page.figure("settings-" + number, settings(), how + BAND);
    }
    String caption =
        "Each rule at its best setting. Layer 1 is the lowest, and the last is the"
            + " output layer. A zero update has no angle and is not drawn.";
    angles().ifPresent(figure -> page.figure("angles-" + number, figure, caption + BAND));
    if (compares) {
      page.table("chosen-" + number, tables.chosen());
      page.table("settings-" + number, tables.all());
    }
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    String of = " of the runs on " + study.data();
    long unfinished = study.runs().filter(run -> run.state() == State.UNFINISHED).count();
    if (unfinished > 0) {
      warnings.add("Left out of the means as unfinished: " + unfinished + of + ".");
    }
    if (study.repeats() > 0) {
      warnings.add(
          "Left out of the means for repeating the settings and the seed of another run: "
              + study.repeats()
              + of
              + ".");
    }
    study.searches().forEach(search -> warnings.addAll(warnings(search)));
    return warnings;
  }

  private List<String> warnings(RuleSearch search) {
    String subject = search.rule() + " on " + study.data();
    if (search.tried().allMatch(trial -> trial.seeds() == 0)) {
      return List.of(subject + " has no run that ended with a figure.");
    } else if (search.tried().allMatch(trial -> trial.validation().isEmpty())) {
      return List.of(
          subject
              + " has no validation figure, "
              + (search.best().isEmpty()
                  ? "so no setting is chosen."
                  : "so a test figure is that of the last epoch."));
    }
    Trial best = search.best().orElseThrow();
    List<String> warnings = new ArrayList<>();
    for (String name : search.swept().stream().filter(search::isAtEdge).toList()) {
      warnings.add(
          "%s is best at the edge of its grid, at --%s %s. Try a value beyond it."
              .formatted(subject, name, best.value(name)));
    }
    if (search.swept().contains(RunPlan.PLUGIN)) {
      warnings.add(
          subject + " has runs from several plugin jars. Each jar counts as another setting.");
    }
    if (search.tried().anyMatch(trial -> trial.seeds() > best.seeds())) {
      warnings.add(
          subject + " has fewer seeds at its best setting than at another, so it may be luck.");
    }
    return warnings;
  }

  /** Returns the learning curves of each rule at its best setting. */
  private Figure curves() {
    List<Panel> panels =
        study.drawnColumns().stream()
            .map(column -> best().metric(Wording.column(column), column))
            .toList();
    return Figure.forPrint("Each rule at its best setting, on " + study.data(), 2, panels);
  }

  /** Returns the validation figure against each swept setting, at the best of the others. */
  private Figure settings() {
    List<Panel> panels = new ArrayList<>();
    boolean wide = study.swept().size() == 1;
    for (String name : study.swept()) {
      List<String> values =
          Ordering.sorted(study.searches().stream().flatMap(it -> it.valuesOf(name)).toList());
      wide |= values.stream().anyMatch(value -> value.length() > SHORT_VALUE);
      List<Plot> plots =
          IntStream.range(0, study.searches().size())
              .mapToObj(rule -> best().plot(rule, study.searches().get(rule).along(name, values)))
              .toList();
      List<String> labels = values.stream().map(v -> v.isEmpty() ? "unset" : v).toList();
      panels.add(Panel.against(name, labels, Style.label(study.measures().get(0)), plots));
    }
    return Figure.forPrint("The swept settings, on " + study.data(), wide ? 1 : 2, panels);
  }

  /** Returns the angles and norms of each rule at its best setting, if any were recorded. */
  private Optional<Figure> angles() {
    Curves best = best();
    BiPredicate<Outcome, Integer> last = (run, epoch) -> epoch == run.epochs();
    List<Panel> panels =
        Stream.of(
                best.anglesByLayer("after the first epoch", (run, epoch) -> epoch == 1),
                best.anglesByLayer("after the last epoch", last),
                best.angles("all layers together", AngleLog::degrees),
                best.normsByLayer("norms after the last epoch", last))
            .filter(Panel::hasPoints)
            .toList();
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(Figure.forPrint("Angles, on " + study.data(), 2, panels));
  }

  /** Returns a line for each rule, at its best setting. */
  Curves best() {
    return new Curves(study.searches().stream().map(RuleSearch::curve).toList(), logs);
  }
}
