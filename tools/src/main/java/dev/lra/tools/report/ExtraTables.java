package dev.lra.tools.report;

import static dev.lra.recipe.Settings.LEARNING_RATE;
import static dev.lra.recipe.Settings.RULE;

import dev.lra.recipe.Settings;
import dev.lra.run.AngleLog;
import dev.lra.run.Columns;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.PlannedRun;
import dev.lra.sweep.Spread;
import dev.lra.sweep.Trial;
import dev.lra.tools.page.Page;
import dev.lra.tools.paper.Plan.Line;
import dev.lra.tools.text.Table;
import dev.lra.verdict.Tabulation;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Function;

/** The tables of the experiments that the paper does not have. */
record ExtraTables(Reproduction found) {
  void addTo(Page page) {
    page.heading("Past the paper");
    found.tasks("fair").forEach(lines -> page.table(fair(lines)));
    String jpeg = "CIFAR-10 is a copy saved as JPEG.";
    String starts =
        "LRA-fdbk, FA and DFA start from zero weights, except under sign feedback. The others start from Glorot's. ";
    page.table(contest("architectures", "Architectures: convolutional networks", starts + jpeg));
    page.table(depth());
    starts = "Fashion-MNIST. Backprop starts from Glorot weights, and the others from zero.";
    page.table(contest("depth", "Depth: each rule at a rate that suits it", starts));
    page.table(memory());
    starts = " LRA-fdbk starts from zero weights, and backprop from random ones.";
    String units = "Bits and nats are per character of the last tenth of the text.";
    page.table(contest("transformer", "A transformer on Tiny Shakespeare", units + starts));
    page.table(contest("residual", "Residual networks", jpeg + starts));
  }

  private Tabulation fair(List<Line> lines) {
    return new Table<Line>()
        .column("rule", line -> line.recipe().text(RULE))
        .column("start", Line::label)
        .column("rates run", line -> found.of(line).ended().size() + " of " + line.runs().size())
        .column("rate", line -> best(line).map(run -> rateOf(run, line.runs())))
        .column("valid", line -> best(line).flatMap(run -> found.of(run).validation()))
        .column("test", line -> test(found.of(best(line).orElse(line.runs().get(0)))))
        .column(
            "test at Table 1's rate", line -> ofTable1(line).map(found::of).map(ExtraTables::test))
        .of(
            lines,
            "A fair comparison: 8 × 128 " + lines.get(0).task() + " units on Fashion-MNIST",
            "Seed 1. The rate and the epoch are those with the lowest validation error. A rate marked"
                + " (edge) is the first or the last of its grid, so a better one may lie beyond.");
  }

  private Optional<PlannedRun> best(Line grid) {
    return grid.runs().stream()
        .filter(run -> found.of(run).validation().isPresent())
        .min(Comparator.comparing((PlannedRun run) -> found.of(run), Trial.BEST_FIRST));
  }

  private static Optional<PlannedRun> ofTable1(Line grid) {
    return grid.runs().stream().filter(run -> run.name().startsWith("table1")).findFirst();
  }

  private static String rateOf(PlannedRun run, List<PlannedRun> grid) {
    boolean atEdge = grid.indexOf(run) == 0 || grid.indexOf(run) == grid.size() - 1;
    return run.recipe().text(LEARNING_RATE) + (atEdge ? " (edge)" : "");
  }

  private Tabulation depth() {
    Collection<List<Line>> tasks = found.tasks("depth/table1");
    Table<List<Line>> table =
        new Table<List<Line>>()
            .column("rule", task -> task.get(0).recipe().text(RULE))
            .column("units", task -> task.get(0).recipe().text(Settings.ACTIVATION));
    List<Line> first = tasks.iterator().next();
    first.forEach(
        depth ->
            table.column(depth.label(), task -> test(found.of(task.get(first.indexOf(depth))))));
    return table.of(
        tasks,
        "Depth: layers of 128 units from zero on Fashion-MNIST",
        "Seed 1 with Table 1's settings: the test error at the best validation epoch.");
  }

  private Tabulation contest(String experiment, String title, String note) {
    List<Line> lines = found.plan.lines(experiment);
    Table<Line> table =
        contenders()
            .column("rate", line -> line.recipe().text(LEARNING_RATE))
            .column("seeds", line -> Style.outOf(found.of(line).ended().size(), found.of(line)));
    if (lines.get(0).classifies()) {
      table.column("valid", line -> found.of(line).validation());
      table.column("test", line -> test(found.of(line)));
    } else {
      table.column("bits", line -> loss(found.of(line), 1));
      table.column("nats", line -> loss(found.of(line), Math.log(2)));
    }
    table.column("angle", line -> meanAngle(found.of(line), AngleLog::hiddenDegrees));
    table.column("in layer 1", line -> meanAngle(found.of(line), log -> log.degrees(1)));
    return table.of(
        lines,
        title,
        note
            + " Errors are those of the best validation epoch, as mean ± deviation over the seeds."
            + " The angles to backprop's update are means over all epochs: of the hidden layers, and of"
            + " the first.");
  }

  private Tabulation memory() {
    return contenders()
        .column("each seed", this::eachSeed)
        .of(
            found.plan.lines("memory"),
            "Memory: recurrent networks",
            "Temporal order: the test error at the best validation epoch, where guessing gives 75."
                + " Recall: the error on held-out lines after the last epoch, where guessing gives"
                + " 87.5. Text: bits per character on the last tenth, after the last epoch.");
  }

  private static Table<Line> contenders() {
    return new Table<Line>().column("task", Line::task).column("rule", Line::label);
  }

  /** Returns the loss on a text, in the unit of which a bit is {@code bit}. */
  private static String loss(Trial trial, double bit) {
    return trial
        .figure(run -> run.validation().stream().map(bits -> bits * bit).findAny())
        .map(loss -> loss.toString(Columns.VALID_BITS) + Style.dagger(trial))
        .orElse(trial.runs().get(0).state().toString());
  }

  /** Each seed stands apart, since most end near 0 or near chance. */
  private String eachSeed(Line line) {
    StringJoiner seeds = new StringJoiner(", ");
    for (Outcome run : found.of(line).runs()) {
      OptionalDouble error =
          line.classifies()
              ? run.atBest(Columns.TEST_ERROR)
              : run.at(run.epochs(), Columns.RECALL_ERROR);
      double bits = run.at(run.epochs(), Columns.VALID_BITS).orElse(Double.NaN);
      String figure =
          error.isPresent() ? Spread.format(error) : String.format(Locale.ROOT, "%.3f", bits);
      seeds.add(run.state() == State.FINISHED ? figure : run.state().toString());
    }
    return seeds.toString();
  }

  /** Returns the test error at the best validation epoch, or why there is none. */
  private static String test(Trial trial) {
    return trial
        .figure(run -> run.atBest(Columns.TEST_ERROR))
        .map(error -> error + Style.dagger(trial))
        .orElse(trial.runs().get(0).state().toString());
  }

  private static String meanAngle(Trial trial, Function<AngleLog, Map<Integer, Double>> curve) {
    OptionalDouble mean =
        trial.ended().stream()
            .flatMap(run -> curve.apply(AngleLog.in(run.folder())).values().stream())
            .mapToDouble(degrees -> degrees)
            .average();
    return mean.isPresent() ? String.format(Locale.ROOT, "%.0f°", mean.getAsDouble()) : "";
  }
}
