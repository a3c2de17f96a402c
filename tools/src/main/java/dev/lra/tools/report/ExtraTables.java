package dev.lra.tools.report;

import static dev.lra.recipe.Settings.LEARNING_RATE;
import static dev.lra.recipe.Settings.RULE;

import dev.lra.run.AngleLog;
import dev.lra.run.Columns;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.PlannedRun;
import dev.lra.sweep.Spread;
import dev.lra.sweep.Trial;
import dev.lra.tools.page.Page;
import dev.lra.tools.paper.Plan.Line;
import dev.lra.verdict.Tabulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tables of the experiments that the paper does not have. */
record ExtraTables(Reproduction found) {
  void addTo(Page page) {
    page.heading("Past the paper");
    found.tasks("fair").forEach(lines -> page.table(fair(lines)));
    page.table(
        contest(
            "architectures",
            "Architectures: convolutional networks",
            "LRA-fdbk, FA and DFA start from zero weights, except under sign feedback. The"
                + " others start from Glorot's. CIFAR-10 is a copy saved as JPEG."));
    page.table(depth());
    page.table(
        contest(
            "depth",
            "Depth: each rule at a rate that suits it",
            "Fashion-MNIST. Backprop starts from Glorot weights, and the others from zero."));
    page.table(
        new Tabulation(
            "Memory: recurrent networks",
            "Temporal order: the test error at the best validation epoch, where guessing gives 75."
                + " Recall: the error on held-out lines after the last epoch, where guessing gives"
                + " 87.5. Text: bits per character on the last tenth, after the last epoch.",
            List.of("task", "rule", "each seed"),
            found.plan.lines("memory").stream().map(this::memory).toList()));
    String starts = " LRA-fdbk starts from zero weights, and backprop from random ones.";
    page.table(
        contest(
            "transformer",
            "A transformer on Tiny Shakespeare",
            "Bits and nats are per character of the last tenth of the text." + starts));
    page.table(
        contest("residual", "Residual networks", "CIFAR-10 is a copy saved as JPEG." + starts));
  }

  private Tabulation fair(List<Line> lines) {
    return new Tabulation(
        "A fair comparison: 8 × 128 " + lines.get(0).task() + " units on Fashion-MNIST",
        "Seed 1. The rate and the epoch are those with the lowest validation error. A rate marked"
            + " (edge) is the first or the last of its grid, so a better one may lie beyond.",
        List.of("rule", "start", "rates run", "rate", "valid", "test", "test at Table 1's rate"),
        lines.stream().map(this::fair).toList());
  }

  private List<String> fair(Line line) {
    List<List<PlannedRun>> grid = line.runs().stream().map(List::of).toList();
    Optional<List<PlannedRun>> best =
        grid.stream()
            .filter(run -> found.of(run).validation().isPresent())
            .min(Comparator.comparing(found::of, Trial.BEST_FIRST));
    int place = best.map(grid::indexOf).orElse(0);
    String edge = place == 0 || place == grid.size() - 1 ? " (edge)" : "";
    List<PlannedRun> shared =
        line.runs().stream().filter(run -> run.name().startsWith("table1")).toList();
    return List.of(
        line.recipe().text(RULE),
        line.label(),
        found.of(line.runs()).ended().size() + " of " + grid.size(),
        best.map(run -> run.get(0).recipe().text(LEARNING_RATE) + edge).orElse(""),
        best.flatMap(run -> found.of(run).validation()).map(Spread::toString).orElse(""),
        test(grid.get(place)),
        shared.isEmpty() ? "" : test(shared));
  }

  private Tabulation depth() {
    List<List<String>> rows = new ArrayList<>();
    for (List<Line> task : found.tasks("depth/table1")) {
      Stream<String> names = Stream.of(task.get(0).task().split("/"));
      rows.add(Stream.concat(names, task.stream().map(line -> test(line.runs()))).toList());
    }
    Stream<String> depths = found.plan.lines("depth/table1").stream().map(Line::label).distinct();
    return new Tabulation(
        "Depth: layers of 128 units from zero on Fashion-MNIST",
        "Seed 1 with Table 1's settings: the test error at the best validation epoch.",
        Stream.concat(Stream.of("rule", "units"), depths).toList(),
        rows);
  }

  private Tabulation contest(String experiment, String title, String note) {
    List<Line> lines = found.plan.lines(experiment);
    String figures = lines.get(0).classifies() ? "valid,test" : "bits,nats";
    return new Tabulation(
        title,
        note
            + " Errors are those of the best validation epoch, as mean ± deviation over the seeds."
            + " The angles to backprop's update are means over all epochs: of the hidden layers, and of"
            + " the first.",
        List.of(("task,rule,rate,seeds," + figures + ",angle,in layer 1").split(",")),
        lines.stream().map(this::contest).toList());
  }

  private List<String> contest(Line line) {
    Trial trial = found.of(line.runs());
    boolean ofRows = line.classifies();
    return List.of(
        line.task(),
        line.label(),
        line.recipe().text(LEARNING_RATE),
        Style.outOf(trial.ended().size(), trial),
        ofRows ? trial.validation().map(Spread::toString).orElse("") : loss(trial, 1),
        ofRows ? test(line.runs()) : loss(trial, Math.log(2)),
        meanAngle(trial, AngleLog::hiddenDegrees),
        meanAngle(trial, log -> log.degrees(1)));
  }

  /** Returns the loss on a text, in the unit of which a bit is {@code bit}. */
  private static String loss(Trial trial, double bit) {
    return trial
        .figure(run -> run.validation().stream().map(bits -> bits * bit).findAny())
        .map(loss -> loss.toString(Columns.VALID_BITS) + Style.dagger(trial))
        .orElse(trial.runs().get(0).state().toString());
  }

  /** Each seed stands apart, since most end near 0 or near chance. */
  private List<String> memory(Line line) {
    StringJoiner seeds = new StringJoiner(", ");
    for (Outcome run : found.of(line.runs()).runs()) {
      OptionalDouble error =
          line.classifies()
              ? run.atBest(Columns.TEST_ERROR)
              : run.at(run.epochs(), Columns.RECALL_ERROR);
      double bits = run.at(run.epochs(), Columns.VALID_BITS).orElse(Double.NaN);
      String figure =
          error.isPresent() ? Spread.format(error) : String.format(Locale.ROOT, "%.3f", bits);
      seeds.add(run.state() == State.FINISHED ? figure : run.state().toString());
    }
    return List.of(line.task(), line.label(), seeds.toString());
  }

  /** Returns the test error at the best validation epoch, or why there is none. */
  private String test(List<PlannedRun> seeds) {
    Trial trial = found.of(seeds);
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
