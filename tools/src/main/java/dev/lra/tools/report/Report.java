package dev.lra.tools.report;

import dev.lra.data.AtomicFile;
import dev.lra.data.DataException;
import dev.lra.tools.experiment.Outcome;
import dev.lra.tools.experiment.Outcome.State;
import dev.lra.tools.experiment.PlannedRun;
import dev.lra.tools.page.Page;
import dev.lra.tools.page.VerdictPage;
import dev.lra.tools.paper.Experiments;
import dev.lra.tools.run.Metrics;
import dev.lra.tools.run.SavedRun;
import dev.lra.verdict.Verdict;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A report on at most one reproduction of the paper, and on any other runs. */
public final class Report {
  private final Optional<Reproduction> paper;
  private final List<NamedRun> others;
  private final List<String> damaged;
  private final boolean tsne;

  private Report(
      Optional<Reproduction> paper, List<NamedRun> others, List<String> damaged, boolean tsne) {
    this.paper = paper;
    this.others = others;
    this.damaged = damaged;
    this.tsne = tsne;
  }

  /** Reads a folder of {@code reproduce}. */
  public static Report ofReproduction(Path root, Experiments experiments) {
    return new Report(
        Optional.of(new Reproduction(root, experiments)), List.of(), List.of(), false);
  }

  /** Writes the verdict on a run of {@code fit} as a page in its folder, and returns the file. */
  public static Path writeVerdict(SavedRun run, dev.lra.tools.verdict.Verdict unused)
      throws IOException {
    String data = run.record().data().getOrDefault("name", "");
    return new VerdictPage("the model of " + data, Verdict.read(run.folder())).write(run.folder());
  }

  /** Reads the runs in and under some folders. The first folder of reproduce gives the tables. */
  static Report of(List<Path> folders, boolean tsne) throws IOException {
    Optional<Reproduction> paper =
        folders.stream().map(Reproduction::in).flatMap(Optional::stream).findFirst();
    Set<Path> seen = new HashSet<>();
    for (Outcome outcome : paper.map(Reproduction::outcomes).orElse(List.of())) {
      if (outcome.state() != State.NOT_RUN) {
        seen.add(outcome.folder().toRealPath());
      }
    }
    List<String> damaged = new ArrayList<>();
    List<SavedRun> others = new ArrayList<>();
    for (Path folder : folders) {
      for (Path run : runsUnder(folder)) {
        if (seen.add(run.toRealPath())) {
          try {
            others.add(SavedRun.read(run));
          } catch (DataException e) {
            damaged.add("Left out: " + run + ". " + e.getMessage());
          }
        }
      }
    }
    if (paper.isEmpty() && others.isEmpty()) {
      throw new DataException("No run can be read. " + damaged.get(0));
    }
    return new Report(paper, NamedRun.all(others), damaged, tsne);
  }

  /** Returns a line for each cell of the paper to which one of {@code runs} contributes. */
  public List<String> cellsOf(List<PlannedRun> runs) {
    Reproduction found = paper.orElseThrow();
    return Measured.all(found).stream()
        .filter(m -> !Collections.disjoint(m.cell().runs(found.experiments()), runs))
        .map(Measured::toLine)
        .toList();
  }

  /** Returns what a reader must know before the figures. */
  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(damaged);
    paper.stream()
        .flatMap(found -> found.outcomes().stream())
        .filter(outcome -> outcome.state() == State.DAMAGED)
        .forEach(
            outcome -> warnings.add("Left out: " + outcome.folder() + ". " + outcome.conflict()));
    if (paper.filter(Reproduction::isQuick).isPresent()) {
      warnings.add(
          "Not comparable with the paper: these are quick runs of two epochs, and the embedded"
              + " sample stands in for both data sets.");
    }
    List<String> conflicts =
        paper.map(found -> found.named(State.OTHER_SETTINGS)).orElse(List.of());
    if (!conflicts.isEmpty()) {
      warnings.add(
          "Left out, because their settings are not the declared ones: "
              + String.join(", ", conflicts.subList(0, Math.min(3, conflicts.size())))
              + (conflicts.size() > 3 ? " and " + (conflicts.size() - 3) + " more" : "")
              + ". 'lra reproduce --overwrite' replaces them.");
    }
    return warnings;
  }

  /**
   * Writes the page, the pictures and the tables into a folder, and returns the page's file.
   *
   * @param warn hears each warning that the page shows
   */
  public Path write(Path folder, Consumer<String> warn) throws IOException {
    Page page = new Page(warn);
    warnings().forEach(page::warning);
    if (paper.isPresent()) {
      page.paragraph(progress(paper.get()));
      new PaperTables(paper.get()).addTo(page);
      new ExtraTables(paper.get()).addTo(page);
      new PaperFigures(paper.get(), page).add();
    }
    if (!others.isEmpty()) {
      new OwnRuns(others, page).add(tsne);
    }
    Path file = page.write(folder);
    if (paper.isPresent()) {
      AtomicFile.write(folder.resolve(Summary.FILE), Summary.of(paper.get()));
    }
    return file;
  }

  private static String progress(Reproduction found) {
    List<Outcome> ended = found.outcomes().stream().filter(Outcome::hasEnded).toList();
    double seconds =
        ended.stream()
            .flatMap(outcome -> outcome.curve(Metrics.SECONDS).values().stream())
            .mapToDouble(value -> value)
            .sum();
    return String.format(
        Locale.ROOT,
        "%d of the %d runs that reproduce arXiv:1803.01834 and go past it have ended, %d of them"
            + " by diverging. Their training took %.0f minutes in all, without evaluation.",
        ended.size(),
        found.size(),
        found.named(State.DIVERGED).size(),
        seconds / 60);
  }

  private static List<Path> runsUnder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new DataException(
          folder + " is no folder; give the --out of train, sweep or reproduce.");
    }
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> runs = paths.filter(SavedRun::isIn).sorted().toList();
      if (runs.isEmpty()) {
        throw new DataException(
            folder + " holds no run.json; give the --out of train, sweep or reproduce.");
      }
      return runs;
    }
  }
}
