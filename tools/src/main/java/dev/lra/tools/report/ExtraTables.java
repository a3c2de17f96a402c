package dev.lra.tools.report;

import dev.lra.tools.experiment.Outcome;
import dev.lra.tools.experiment.Outcome.State;
import dev.lra.tools.experiment.PlannedRun;
import dev.lra.tools.experiment.Spread;
import dev.lra.tools.page.Page;
import dev.lra.tools.paper.Plan;
import dev.lra.tools.paper.Protocol;
import dev.lra.tools.train.Columns;
import dev.lra.verdict.Tabulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The tables of the experiments that the paper does not have. */
record ExtraTables(Reproduction found) {
  void addTo(Page page) {
    page.heading("Past the paper");
    Plan.ACTIVATIONS.forEach(activation -> page.table(fair(activation)));
    page.table(
        new EntrantTable(found, "architectures")
            .table(
                "Architectures: convolutional networks",
                "LRA-fdbk, FA and DFA start from zero weights, except under sign feedback. The"
                    + " others start from Glorot's. CIFAR-10 is a copy saved as JPEG."));
    page.table(depth());
    page.table(
        new EntrantTable(found, "depth")
            .table(
                "Depth: each rule at a rate that suits it",
                "Fashion-MNIST. Backprop starts from Glorot weights, and the others from zero."));
    page.table(new MemoryTable(found).table());
  }

  private Tabulation fair(String activation) {
    List<List<String>> rows = new ArrayList<>();
    for (String rule : Plan.RULES) {
      for (String start : Plan.fairStarts(rule)) {
        List<PlannedRun> grid = found.experiments().fair(rule, activation, start);
        List<PlannedRun> scored = grid.stream().filter(run -> validation(run).isPresent()).toList();
        Optional<PlannedRun> best =
            scored.stream().min(Comparator.comparingDouble(run -> validation(run).orElseThrow()));
        rows.add(
            List.of(
                rule,
                start.equals("glorot") ? "Glorot" : "σ = " + start,
                grid.stream().filter(run -> found.of(run).hasEnded()).count()
                    + " of "
                    + grid.size(),
                best.map(run -> rate(run, grid)).orElse(""),
                best.map(run -> Spread.format(validation(run))).orElse(""),
                test(best.orElse(grid.get(0))),
                start.equals("glorot")
                    ? ""
                    : test(found.experiments().table1("fashion", rule, activation, start, 1))));
      }
    }
    return new Tabulation(
        "A fair comparison: 8 × 128 " + activation + " units on Fashion-MNIST",
        "Seed 1. The rate and the epoch are those with the lowest validation error. A rate marked"
            + " (edge) is the first or the last of its grid, so a better one may lie beyond.",
        List.of("rule", "start", "rates run", "rate", "valid", "test", "test at Table 1's rate"),
        rows);
  }

  private Tabulation depth() {
    List<String> header = new ArrayList<>(List.of("rule", "units"));
    Plan.DEPTHS.forEach(layers -> header.add(layers + " layers"));
    List<List<String>> rows = new ArrayList<>();
    for (String rule : Plan.DEPTH_RULES) {
      for (String unit : Plan.ACTIVATIONS) {
        List<String> row = new ArrayList<>(List.of(rule, unit));
        Plan.DEPTHS.forEach(layers -> row.add(test(found.experiments().depth(rule, unit, layers))));
        rows.add(row);
      }
    }
    return new Tabulation(
        "Depth: layers of 128 units from zero on Fashion-MNIST",
        "Seed 1 with Table 1's settings: the test error at the best validation epoch.",
        header,
        rows);
  }

  private static String rate(PlannedRun run, List<PlannedRun> grid) {
    boolean edge = grid.indexOf(run) == 0 || grid.indexOf(run) == grid.size() - 1;
    return run.flags().values().get("--learning-rate") + (edge ? " (edge)" : "");
  }

  private OptionalDouble validation(PlannedRun run) {
    return Protocol.BEST_VALIDATION.error(found.of(run), "valid");
  }

  private String test(PlannedRun run) {
    Outcome outcome = found.of(run);
    OptionalDouble error = outcome.atLowest(Columns.VALID_ERROR, Columns.TEST_ERROR);
    return outcome.hasEnded() && error.isPresent()
        ? Spread.format(error) + (outcome.state() == State.DIVERGED ? PaperTables.DIVERGED : "")
        : outcome.state().toString();
  }
}
