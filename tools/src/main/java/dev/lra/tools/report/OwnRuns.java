package dev.lra.tools.report;

import dev.lra.run.AngleLog;
import dev.lra.sweep.Outcome;
import dev.lra.tools.page.Page;
import dev.lra.tools.page.VerdictPage;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The part of a report on runs that are not the paper's: what comes in which order. */
final class OwnRuns {
  /** More lines than this cannot be told apart in one panel. */
  private static final int PER_FIGURE = 6;

  private final List<NamedRun> runs;
  private final Page page;

  /** By the run's folder. Each file is read once, so that a damaged one gives one warning. */
  private final Map<Path, Optional<AngleLog>> logs = new HashMap<>();

  OwnRuns(List<NamedRun> runs, Page page) {
    this.runs = runs;
    this.page = page;
  }

  void add(boolean tsne) {
    for (int i = 0; i < runs.size(); i++) {
      NamedRun run = runs.get(i);
      String file = "predicted-" + (i + 1);
      page.unlessDamaged("the verdict on " + run.name(), run::verdict)
          .ifPresent(verdict -> new VerdictPage(run.name(), verdict).addTo(page, file));
    }
    addStudies();
    page.heading("Runs");
    page.table(new EachRun(runs).table());
    RunPictures pictures = new RunPictures(page);
    for (int from = 0, number = 1; from < runs.size(); from += PER_FIGURE, number++) {
      List<NamedRun> group = runs.subList(from, Math.min(runs.size(), from + PER_FIGURE));
      String file = "curves-" + number;
      new EachRun(group)
          .curves(this::angles)
          .ifPresent(
              figure ->
                  page.figure(file, figure, "Training figures are means over an epoch's batches."));
      pictures.addFilters("filters-" + number, group);
    }
    for (int i = 0; tsne && i < runs.size(); i++) {
      pictures.addEmbedding("tsne-" + (i + 1), runs.get(i));
    }
  }

  private void addStudies() {
    List<Study> studies = Study.all(runs);
    if (studies.size() > 1) {
      page.caution(
          "The runs of train read "
              + studies.size()
              + " different sets of data, which are kept apart.");
    }
    for (int i = 0; i < studies.size(); i++) {
      Study study = studies.get(i);
      new StudySection(study, new StudyFigures(study, this::angles)).addTo(page, i + 1);
    }
  }

  private Optional<AngleLog> angles(Outcome run) {
    return logs.computeIfAbsent(
        run.folder(),
        at -> page.unlessDamaged("the angles of " + at, () -> Optional.of(AngleLog.in(at))));
  }
}
