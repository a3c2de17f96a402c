package dev.lra.tools.report;

import dev.lra.run.RunPlan;
import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.Trial;
import dev.lra.tools.page.Page;
import java.util.ArrayList;
import java.util.List;

/** The part of a report that compares the rules of a {@link Study}, with what to beware of. */
record StudySection(Study study, StudyFigures figures) {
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
      page.figure(
          "rules-" + number,
          figures.curves(),
          "The mean over seeds, for the epochs that all of them reached." + BAND);
    }
    if (!study.swept().isEmpty()) {
      page.figure(
          "settings-" + number,
          figures.settings(),
          "Each point is the best that a rule did with that value, over its other settings."
              + BAND);
    }
    figures
        .angles()
        .ifPresent(
            figure ->
                page.figure(
                    "angles-" + number,
                    figure,
                    "Each rule at its best setting. Layer 1 is the lowest, and the last is the"
                        + " output layer. A zero update has no angle and is not drawn."
                        + BAND));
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
}
