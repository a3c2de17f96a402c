package dev.lra.tools.report;

import dev.lra.tools.flags.Subcommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    Report report = new Report(err()::println);
    report.addRuns(folders, tsne);
    Path page = report.write(out, overwrite);
    out().println("report: " + page);
  }
}
