package dev.lra.tools.report;

import static dev.lra.recipe.Settings.LEARNING_RATE;

import dev.lra.network.Activation;
import dev.lra.recipe.Rule;
import dev.lra.run.AngleLog;
import dev.lra.run.Columns;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.PlannedRun;
import dev.lra.sweep.Spread;
import dev.lra.sweep.Trial;
import dev.lra.tools.page.Page;
import dev.lra.tools.paper.Entrant;
import dev.lra.tools.paper.Plan;
import dev.lra.tools.paper.Start;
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

/** The tables of the experiments that the paper does not have. */
record ExtraTables(Reproduction found) {
  void addTo(Page page) {
    page.heading("Past the paper");
    Plan.ACTIVATIONS.forEach(unit -> page.table(fair(unit)));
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
            found.entrants("memory").stream().map(this::memory).toList()));
    String starts = " LRA-fdbk starts from zero weights, and backprop from random ones.";
    page.table(
        contest(
            "transformer",
            "A transformer on Tiny Shakespeare",
            "Bits and nats are per character of the last tenth of the text." + starts));
    page.table(
        contest("residual", "Residual networks", "CIFAR-10 is a copy saved as JPEG." + starts));
  }

  private Tabulation fair(Activation unit) {
    return new Tabulation(
        "A fair comparison: 8 × 128 " + unit.name() + " units on Fashion-MNIST",
        "Seed 1. The rate and the epoch are those with the lowest validation error. A rate marked"
            + " (edge) is the first or the last of its grid, so a better one may lie beyond.",
        List.of("rule", "start", "rates run", "rate", "valid", "test", "test at Table 1's rate"),
        Plan.RULES.stream()
            .flatMap(rule -> Plan.fairStarts(rule).stream().map(start -> fair(rule, unit, start)))
            .toList());
  }

  private List<String> fair(Rule rule, Activation unit, Start start) {
    List<PlannedRun> grid = found.experiments.fair(rule, unit, start);
    Optional<PlannedRun> best =
        grid.stream()
            .filter(run -> found.of(List.of(run)).validation().isPresent())
            .min(Comparator.comparing(run -> found.of(List.of(run)), Trial.BEST_FIRST));
    int place = best.map(grid::indexOf).orElse(0);
    String edge = place == 0 || place == grid.size() - 1 ? " (edge)" : "";
    boolean glorot = start.equals(Start.GLOROT);
    return List.of(
        rule.name(),
        glorot ? "Glorot" : "σ = " + start.name(),
        found.of(grid).ended().size() + " of " + grid.size(),
        best.map(run -> run.recipe().text(LEARNING_RATE) + edge).orElse(""),
        best.map(run -> Spread.format(found.of(run).validation())).orElse(""),
        test(List.of(grid.get(place))),
        glorot ? "" : test(List.of(found.experiments.table1("fashion", rule, unit, start, 1))));
  }

  private Tabulation depth() {
    List<String> header = new ArrayList<>(List.of("rule", "units"));
    Plan.DEPTHS.forEach(layers -> header.add(layers + " layers"));
    List<List<String>> rows = new ArrayList<>();
    for (Rule rule : Plan.DEPTH_RULES) {
      for (Activation unit : Plan.ACTIVATIONS) {
        List<String> row = new ArrayList<>(List.of(rule.name(), unit.name()));
        Plan.DEPTHS.forEach(n -> row.add(test(List.of(found.experiments.depth(rule, unit, n)))));
        rows.add(row);
      }
    }
    return new Tabulation(
        "Depth: layers of 128 units from zero on Fashion-MNIST",
        "Seed 1 with Table 1's settings: the test error at the best validation epoch.",
        header,
        rows);
  }

  private Tabulation contest(String experiment, String title, String note) {
    List<Entrant> entrants = found.entrants(experiment);
    String figures = entrants.get(0).classifies() ? "valid,test" : "bits,nats";
    return new Tabulation(
        title,
        note
            + " Errors are those of the best validation epoch, as mean ± deviation over the seeds."
            + " The angles to backprop's update are means over all epochs: of the hidden layers, and of"
            + " the first.",
        List.of(("task,rule,rate,seeds," + figures + ",angle,in layer 1").split(",")),
        entrants.stream().map(this::contest).toList());
  }

  private List<String> contest(Entrant entrant) {
    Trial trial = found.of(entrant.runs());
    boolean ofRows = entrant.classifies();
    return List.of(
        entrant.task(),
        entrant.contender(),
        entrant.recipe().text(LEARNING_RATE),
        Style.outOf(trial.ended().size(), trial),
        ofRows ? trial.validation().map(Spread::toString).orElse("") : loss(trial, 1),
        ofRows ? test(entrant.runs()) : loss(trial, Math.log(2)),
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
  private List<String> memory(Entrant entrant) {
    StringJoiner seeds = new StringJoiner(", ");
    for (Outcome run : found.of(entrant.runs()).runs()) {
      OptionalDouble error =
          entrant.classifies()
              ? run.atBest(Columns.TEST_ERROR)
              : run.at(run.epochs(), Columns.RECALL_ERROR);
      double bits = run.at(run.epochs(), Columns.VALID_BITS).orElse(Double.NaN);
      String figure =
          error.isPresent() ? Spread.format(error) : String.format(Locale.ROOT, "%.3f", bits);
      seeds.add(run.state() == State.FINISHED ? figure : run.state().toString());
    }
    return List.of(entrant.task(), entrant.contender(), seeds.toString());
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
