package dev.lra.tools.report;

import dev.lra.data.DataException;
import dev.lra.run.SavedRun;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.PlannedRun;
import dev.lra.tools.page.Page;
import dev.lra.tools.paper.Plan;
import dev.lra.tools.text.Wording;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A report on at most one reproduction of the paper, and on any other runs. */
public final class Report {
  private final Page page;

  /** Makes an empty report. {@code warn} hears each warning that its page shows. */
  public Report(Consumer<String> warn) {
    this.page = new Page(warn);
  }

  /**
   * Adds a folder of {@code reproduce}.
   *
   * @return a line for each cell of the paper to which one of {@code runs} contributes
   */
  public List<String> addPaper(Plan plan, List<PlannedRun> runs) {
    Reproduction found = new Reproduction(plan);
    found.addTo(page);
    return Measured.all(found).stream()
        .filter(m -> !Collections.disjoint(plan.runsOf(m.cell()), runs))
        .map(Measured::toLine)
        .toList();
  }

  /** Writes the page, the pictures and the tables into a folder, and returns the page's file. */
  public Path write(Path folder, boolean overwrite) throws IOException {
    return page.write(folder, overwrite);
  }

  /** Adds the runs in and under some folders. The first folder of reproduce gives the tables. */
  void addRuns(List<Path> folders, boolean tsne) throws IOException {
    Optional<Reproduction> paper =
        folders.stream().map(Reproduction::in).flatMap(Optional::stream).findFirst();
    Set<Path> seen = new HashSet<>();
    for (Outcome outcome : paper.map(Reproduction::outcomes).orElse(List.of())) {
      if (outcome.state() != State.NOT_RUN) {
        seen.add(outcome.folder().toRealPath());
      }
    }
    Map<String, String> damaged = new LinkedHashMap<>();
    List<SavedRun> others = new ArrayList<>();
    for (Path run : runsUnder(folders)) {
      try {
        if (seen.add(run.toRealPath())) {
          others.add(SavedRun.read(run));
        }
      } catch (DataException e) {
        damaged.put(run.toString(), Wording.of(e));
      }
    }
    if (paper.isEmpty() && others.isEmpty()) {
      throw new DataException("No run can be read. " + damaged.values().iterator().next());
    }
    damaged.forEach(page::leftOut);
    paper.ifPresent(found -> found.addTo(page));
    if (!others.isEmpty()) {
      new OwnRuns(NamedRun.all(others), page).add(tsne);
    }
  }

  private static List<Path> runsUnder(List<Path> folders) throws IOException {
    String remedy = "; give the --out of train, sweep or reproduce.";
    List<Path> runs = new ArrayList<>();
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw new DataException(folder + " is no folder" + remedy);
      }
      try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
        if (!runs.addAll(paths.filter(SavedRun::isIn).sorted().toList())) {
          throw new DataException(folder + " holds no run.json" + remedy);
        }
      }
    }
    return runs;
  }
}
