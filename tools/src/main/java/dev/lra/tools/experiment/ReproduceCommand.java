package dev.lra.tools.experiment;

import dev.lra.numeric.BadInputException;
import dev.lra.sweep.PlannedRun;
import dev.lra.sweep.Sweep;
import dev.lra.tools.flags.Subcommand;
import dev.lra.tools.page.Page;
import dev.lra.tools.paper.Plan;
import dev.lra.tools.report.Reproduction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lra reproduce}. */
@Command(
    name = "reproduce",
    description = "Run the paper's experiments, and report them beside its figures.",
    footer = {
      "",
      "Finished runs are skipped and interrupted ones resumed. Examples:",
      "  lra reproduce --quick",
      "  lra reproduce all",
      "  lra reproduce table1/fashion/lra-fdbk/tanh/0",
      "  lra reproduce 'table1/*/lra-fdbk/*/seed-1' figure7"
    })
public final class ReproduceCommand extends Subcommand {
  @Parameters(
      paramLabel = "NAME",
      description =
          "all, table1 to table4, figure2 to figure7, fair, architectures, depth, memory,"
              + " transformer, residual, a cell, a run, or the first parts of a name. * stands for"
              + " any one part, and ** for several. Runs start in this order.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--quick",
      description = "Two epochs on the embedded sample: a check, not comparable with the paper.")
  private boolean quick;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the runs and their report go. Default: runs/paper, or runs/quick.")
  private @Nullable Path out;

  @Mixin final JobOptions jobs = new JobOptions();

  @Override
  protected void run() throws IOException {
    if (names.isEmpty() && !quick && !jobs.lists()) {
      throw new BadInputException(
          "Nothing is named; give all, which takes hours, one experiment such as table4, or --quick");
    }
    Path root = out != null ? out : Path.of("runs", quick ? "quick" : "paper");
    Plan plan = new Plan(root, quick);
    List<PlannedRun> runs = plan.select(names.isEmpty() ? List.of("all") : names);

    if (jobs.execute(runs, root, spec.commandLine(), this::leaveOutMissing)) {
      Page page = new Page(err()::println);
      Reproduction found = new Reproduction(plan);
      found.addTo(page);
      found.cellsOf(runs).forEach(out()::println);
      out().println("report: " + page.write(root.resolve("report"), jobs.overwrites()));
    }
  }

  private void leaveOutMissing(Sweep sweep) {
    for (Path file : sweep.leaveOutMissingInputs()) {
      err().println("Warning: the runs on " + file + " are left out until you put it there.");
    }
  }
}
