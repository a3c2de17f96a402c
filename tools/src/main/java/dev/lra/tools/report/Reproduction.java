package dev.lra.tools.report;

import dev.lra.data.DataException;
import dev.lra.numeric.Sentence;
import dev.lra.run.AngleLog;
import dev.lra.run.Metrics;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.PlannedRun;
import dev.lra.sweep.Trial;
import dev.lra.tools.figuredata.Extras;
import dev.lra.tools.page.Page;
import dev.lra.tools.paper.Plan;
import dev.lra.tools.text.Wording;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a folder of {@code reproduce} holds of each planned run. */
public final class Reproduction {
  final Plan plan;
  private final Map<String, Outcome> outcomes = new LinkedHashMap<>();

  /** Reads the runs. */
  public Reproduction(Plan plan) {
    this.plan = plan;
    plan.all().forEach(run -> outcomes.put(run.name(), read(run)));
  }

  /** Reads a folder as a full or a quick reproduction, whichever more of its runs belong to. */
  static Optional<Reproduction> in(Path root) {
    return Stream.of(false, true)
        .map(quick -> new Reproduction(new Plan(root, quick)))
        .filter(found -> found.named(State.NOT_RUN).size() < found.outcomes.size())
        .min(Comparator.comparingInt(found -> found.named(State.OTHER_SETTINGS).size()));
  }

  Trial of(List<PlannedRun> seeds) {
    return new Trial(Map.of(), seeds.stream().map(run -> outcomes.get(run.name())).toList());
  }

  Trial of(Plan.Line line) {
    return of(line.runs());
  }

  Trial of(PlannedRun run) {
    return of(List.of(run));
  }

  /** Returns, for a terminal, each cell of the paper to which one of some runs contributes. */
  public List<String> cellsOf(List<PlannedRun> runs) {
    return Measured.all(this).stream()
        .filter(it -> !Collections.disjoint(plan.runsOf(it.cell()), runs))
        .map(Measured::toLine)
        .toList();
  }

  /** Returns the lines of a table or a figure, by their task. */
  Collection<List<Plan.Line>> tasks(String part) {
    return Style.groups(plan.lines(part), Plan.Line::task);
  }

  List<Outcome> outcomes() {
    return List.copyOf(outcomes.values());
  }

  /** Adds what is missing or not comparable, and then the tables and the figures. */
  public void addTo(Page page) {
    outcomes.values().stream()
        .filter(run -> run.state() == State.DAMAGED)
        .forEach(run -> page.leftOut(run.folder().toString(), Wording.of(run.conflict())));
    if (plan.isQuick()) {
      page.warning(
          "Not comparable with the paper: these are quick runs of two epochs, and the embedded"
              + " sample stands in for both data sets.");
    }
    List<String> conflicts = named(State.OTHER_SETTINGS);
    if (!conflicts.isEmpty()) {
      page.warning(
          "Left out, because their settings are not the declared ones: "
              + Sentence.first(3, conflicts)
              + ". 'lra reproduce --overwrite' replaces them.");
    }
    page.paragraph(progress());
    new PaperTables(Measured.all(this), !plan.isQuick()).addTo(page);
    new ExtraTables(this).addTo(page);
    new PaperFigures(this, page).add();
  }

  private String progress() {
    List<Outcome> ended = outcomes.values().stream().filter(Outcome::hasEnded).toList();
    double seconds =
        ended.stream()
            .flatMap(outcome -> outcome.curve(Metrics.SECONDS).values().stream())
            .reduce(0.0, Double::sum);
    return String.format(
        Locale.ROOT,
        "%d of the %d runs that reproduce arXiv:1803.01834 and go past it have ended, %d of them"
            + " by diverging. Their training took %.0f minutes in all, without evaluation.",
        ended.size(),
        outcomes.size(),
        named(State.DIVERGED).size(),
        seconds / 60);
  }

  private List<String> named(State state) {
    return outcomes.entrySet().stream()
        .filter(run -> run.getValue().state() == state)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Here a damaged file, of a figure's data too, is only a state. */
  private Outcome read(PlannedRun run) {
    Path folder = run.folder(plan.root());
    try {
      Outcome outcome = Outcome.of(run, plan.root());
      Extras.requireReadable(folder);
      AngleLog.in(folder);
      return outcome;
    } catch (DataException | IllegalArgumentException e) {
      return Outcome.without(folder, State.DAMAGED, Sentence.from(e));
    }
  }
}
