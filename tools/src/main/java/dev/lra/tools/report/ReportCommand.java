package dev.lra.tools.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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
public final class ReportCommand implements Callable<Integer> {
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

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException {
    Report report = new Report(spec.commandLine().getErr()::println);
    report.addRuns(folders, tsne);
    Path page = report.write(out, overwrite);
    spec.commandLine().getOut().println("report: " + page);
    return ExitCode.OK;
  }
}
