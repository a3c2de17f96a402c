package dev.lra.tools.report;

import dev.lra.data.DataException;
import dev.lra.run.SavedRun;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Outcome.State;
import dev.lra.tools.flags.Subcommand;
import dev.lra.tools.page.Page;
import dev.lra.tools.text.Wording;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lra report}. */
@Command(
    name = "report",
    description =
        "Compare the runs in some folders: one HTML page, with its figures as PNG and SVG and its tables as LaTeX and CSV.",
    footer = {
      "",
      "Examples:",
      "  lra report runs/zero runs/sweep",
      "  lra report docs/results/runs --out runs/paper-report"
    })
public final class ReportCommand extends Subcommand {
  @Parameters(
      paramLabel = "FOLDER",
      arity = "1..*",
      description = "A run, or a folder with runs under it, such as the --out of reproduce.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where the files go, in place of those of an earlier report. Default: runs/report.")
  private Path out = Path.of("runs", "report");

  @Option(
      names = "--tsne",
      description = "Also draw t-SNE for your own runs. It needs their models and their data.")
  private boolean tsne;

  @Option(
      names = "--overwrite",
      description = "Also replace files that no report wrote, or that you have edited.")
  private boolean overwrite;

  @Override
  protected void run() throws IOException {
    Page page = new Page(err()::println);
    addRuns(page);
    out().println("report: " + page.write(out, overwrite));
  }

  /** Adds the runs in and under the folders. The first folder of reproduce gives the tables. */
  private void addRuns(Page page) throws IOException {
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
    for (Path run : runsUnder()) {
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

  private List<Path> runsUnder() throws IOException {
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
