package dev.lra.tools.paper;

import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.OptimizerKind.ADAM;
import static dev.lra.recipe.OptimizerKind.SGD;
import static dev.lra.recipe.RuleSettings.FEEDBACK_STD;
import static dev.lra.recipe.RuleSettings.TARGET_STEPS;
import static dev.lra.recipe.Rules.BACKPROP;
import static dev.lra.recipe.Rules.DFA;
import static dev.lra.recipe.Rules.LRA_DIFF;
import static dev.lra.recipe.Rules.LRA_FDBK;
import static dev.lra.recipe.Settings.ANGLES;
import static dev.lra.recipe.Settings.EPOCHS;
import static dev.lra.recipe.Settings.INIT;
import static dev.lra.recipe.Settings.LEARNING_RATE;
import static dev.lra.recipe.Settings.RULE;
import static dev.lra.tools.paper.Unsaid.descent;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.recipe.Numbers;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Rule;
import dev.lra.recipe.RuleSettings;
import dev.lra.recipe.Rules;
import dev.lra.recipe.Settings;
import dev.lra.rule.LocalLoss;
import dev.lra.sweep.PlannedRun;
import dev.lra.tools.figuredata.Extras;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The runs of each experiment. The settings written here are those that the paper states. They are
 * applied last, so nothing in {@link Unsaid} can change them.
 */
final class Experiments {
  /** The task of each line that is a cell of the paper. */
  static final String CELLS = "the paper's tables";

  private static final String FASHION = "fashion";

  private static final Recipe WIDE = sized("3x800", 20).with(Settings.OPTIMIZER, ADAM);

  private static final Recipe TUNED = sized("3x256", 50).withActivation(Activation.TANH);

  private static final List<String> SETS = List.of("mnist", FASHION);
  private static final List<Rule> RULES = List.of(BACKPROP, Rules.FA, DFA, Rules.DTP, LRA_FDBK);
  private static final List<Activation> UNITS = List.of(Activation.SIGMOID, Activation.TANH);
  private static final int LRA_SEEDS = 3;

  private final boolean isQuick;
  private final List<Plan.Line> lines = new ArrayList<>();

  Experiments(boolean isQuick) {
    this.isQuick = isQuick;
  }

  List<Plan.Line> all(Path root) {
    PaperCell.all()
        .forEach(cell -> lines.add(new Plan.Line(cell.table(), CELLS, cell.name(), runsOf(cell))));
    for (Activation unit : UNITS) {
      for (Rule rule : List.of(BACKPROP, LRA_FDBK)) {
        add("table1/zero", unit.name() + " units", rule, table1(FASHION, rule, unit, "0", 1));
      }
    }
    figures2And3();
    figures4And5();
    figures6And7();
    UNITS.forEach(unit -> RULES.forEach(rule -> fair(rule, unit)));
    List.of(DFA, LRA_FDBK).forEach(rule -> UNITS.forEach(unit -> depth(rule, unit)));
    for (Entrant full : Entrants.all(root)) {
      Entrant one = isQuick ? full.inBrief() : full;
      lines.add(new Plan.Line(one.experiment(), one.task(), one.contender(), one.runs()));
      if (one.contender().endsWith("shortcut")) {
        add("depth/shortcut", "", "shortcut feedback", one.runs().get(0));
      }
    }
    return List.copyOf(lines);
  }

  private List<PlannedRun> runsOf(PaperCell cell) {
    return switch (cell.table()) {
      case "table1" ->
          IntStream.rangeClosed(1, cell.rule().equals(LRA_FDBK) ? LRA_SEEDS : 1)
              .mapToObj(
                  seed ->
                      table1(
                          cell.data(),
                          cell.rule(),
                          Activation.named(cell.unit()),
                          cell.deviation(),
                          seed))
              .toList();
      case "table2" -> List.of(table2(cell.data(), cell.row()));
      case "table3" -> List.of(table3(cell.data(), cell.rule()));
      default -> List.of(cell.isPretrained() ? pretrained(cell.rule()) : finetuned(cell.rule()));
    };
  }

  /** Table 1 (§3.2): deep, thin networks from weights of several deviations. */
  private PlannedRun table1(String data, Rule rule, Activation unit, String start, int seed) {
    return run(
        name("table1", data, rule, unit.name() + "-" + start), seed, data, deep(rule, unit, start));
  }

  /** Table 2 (§3.3): wide networks from zero weights, with eight kinds of unit. */
  private PlannedRun table2(String data, String unit) {
    Activation bounded = unit.endsWith("-2") ? Activation.HARD_TANH : Activation.TANH;
    Recipe units =
        switch (unit) {
          case "lwta-1", "lwta-2" -> WIDE.withActivation(bounded).withGate(Gate.named("lwta"));
          case "slwta-1", "slwta-2" ->
              WIDE.withActivation(bounded).withGate(Gate.named("soft-lwta"));
          case "signum" -> WIDE.withActivation(bounded).withGate(Gate.STEP);
          default -> WIDE.withActivation(Activation.named(unit));
        };
    Recipe recipe = Unsaid.TABLE2.with(units).with(RULE, LRA_FDBK).with(INIT, Initializer.ZERO);
    PlannedRun run = run(name("table2", data, unit), 1, data, recipe);
    return data.equals(FASHION) && unit.equals("relu6") ? run.keeping(Extras.TSNE) : run;
  }

  /** Table 3 (§3.4): Bernoulli units. Evaluating them costs more than training, so it is rare. */
  private PlannedRun table3(String data, Rule rule) {
    Recipe recipe =
        Unsaid.table3(rule)
            .withHidden("2x200")
            .withActivation(Activation.SIGMOID)
            .withGate(Gate.BERNOULLI)
            .with(EPOCHS, 500)
            .with(Settings.EVAL_SAMPLES, 100)
            .with(Settings.EVAL_EVERY, 10);
    return run(name("table3", data, rule), 1, data, recipe.with(RULE, rule));
  }

  /** Table 4's first stage, and Figure 7 (§3.5). */
  private PlannedRun pretrained(Rule rule) {
    Recipe recipe =
        Unsaid.table4(rule)
            .with(TUNED)
            .with(INIT, Initializer.normal(0.05f))
            .with(FEEDBACK_STD, 1.0)
            .with(descent(ADAM, 0.0002))
            .with(Settings.KEEP, Settings.Keep.LAST)
            .with(RULE, rule);
    return stage(rule, "pretrained", rule.equals(BACKPROP) ? recipe : recipe.with(ANGLES, true));
  }

  /** Table 4's second stage: backprop from the last weights of the first. */
  private PlannedRun finetuned(Rule rule) {
    Recipe recipe = TUNED.with(RULE, BACKPROP).with(descent(SGD, 0.001));
    return stage(rule, "finetuned", recipe).after(pretrained(rule));
  }

  /**
   * §3.1: K steps and E's deviation for the ten epochs that Figure 2 shows, and filters after one.
   */
  private void figures2And3() {
    for (String data : SETS) {
      for (int steps : List.of(5, 10, 30, 50)) {
        Recipe recipe = small(LRA_DIFF, 10).with(TARGET_STEPS, steps);
        PlannedRun run = run(name("figure2", data, LRA_DIFF, "k-" + steps), 1, data, recipe);
        add("figure2", "lra-diff on " + PaperCell.title(data), "K = " + steps, run);
      }
    }
    for (String data : SETS) {
      for (String deviation : List.of("1", "1.25", "1.5", "2")) {
        Recipe recipe = small(LRA_FDBK, 10).withText(FEEDBACK_STD, deviation);
        PlannedRun run = run(name("figure2", data, LRA_FDBK, "sd-" + deviation), 1, data, recipe);
        add("figure2", "lra-fdbk on " + PaperCell.title(data), "sd = " + deviation, run);
      }
    }
    for (Rule rule : List.of(BACKPROP, LRA_DIFF, LRA_FDBK)) {
      Recipe recipe =
          rule.equals(LRA_DIFF) ? small(rule, 1).with(TARGET_STEPS, 30) : small(rule, 1);
      add("figure3", "", rule, ofFigure("figure3", rule, recipe).keeping(Extras.FILTERS));
    }
  }

  /** Table 1's runs from one start. */
  private void figures4And5() {
    for (Activation unit : UNITS) {
      for (String data : SETS) {
        String task = unit.name() + " on " + PaperCell.title(data);
        RULES.forEach(rule -> add("figure4", task, rule, table1(data, rule, unit, "0.025", 1)));
        add(
            "figure5",
            PaperCell.title(data),
            "lra-fdbk, " + unit.name(),
            table1(data, LRA_FDBK, unit, "0.025", 1));
      }
    }
  }

  /** Table 2's ReLU6 network, and Table 4's pre-training, under other rules too. */
  private void figures6And7() {
    for (Rule rule : List.of(BACKPROP, DFA)) {
      Recipe recipe = Unsaid.FIGURE6.with(WIDE).withActivation(Activation.RELU6).with(RULE, rule);
      add("figure6", "", rule, ofFigure("figure6", rule, recipe).keeping(Extras.TSNE));
    }
    add("figure6", "", LRA_FDBK, table2(FASHION, "relu6"));
    String task = "3 × 256 tanh units on Fashion-MNIST";
    Recipe diff = pretrained(LRA_FDBK).recipe().without(FEEDBACK_STD).with(RULE, LRA_DIFF);
    add("figure7", task, LRA_FDBK, pretrained(LRA_FDBK));
    add("figure7", task, LRA_DIFF, ofFigure("figure7", LRA_DIFF, diff));
  }

  /**
   * Ours: Table 1's network at each learning rate of a grid. Table 1's own rate shares its run. No
   * rate gets backprop or DTP off zero.
   */
  private void fair(Rule rule, Activation unit) {
    List<String> starts =
        rule.equals(BACKPROP)
            ? List.of("0.05", "glorot")
            : rule.equals(Rules.DTP) ? List.of("0.05") : List.of("0", "0.05");
    for (String start : starts) {
      Recipe stated = deep(rule, unit, start);
      String name = name("fair", FASHION, rule, unit.name() + "-" + start, "rate-");
      boolean glorot = start.equals("glorot");
      List<PlannedRun> grid = new ArrayList<>();
      for (double rate : Unsaid.rates(rule, unit)) {
        grid.add(
            stated.is(LEARNING_RATE, rate) && !glorot
                ? table1(FASHION, rule, unit, start, 1)
                : run(name + Numbers.text(rate), 1, FASHION, stated.with(LEARNING_RATE, rate)));
      }
      lines.add(new Plan.Line("fair", unit.name(), glorot ? "Glorot" : "σ = " + start, grid));
    }
  }

  /**
   * Ours: Table 1's network from zero weights, with more layers. Where LRA fails, it keeps its
   * angles.
   */
  private void depth(Rule rule, Activation unit) {
    String task = name(rule, unit.name());
    add("depth/table1", task, "8 layers", table1(FASHION, rule, unit, "0", 1));
    for (int layers : List.of(16, 32)) {
      Recipe recipe = deep(rule, unit, "0").withHidden(layers + "x128");
      boolean fails = rule.equals(LRA_FDBK) && unit.equals(Activation.SIGMOID) && layers == 32;
      PlannedRun run =
          run(
              name("depth", FASHION, task + "-" + layers),
              1,
              FASHION,
              fails ? recipe.with(ANGLES, true) : recipe);
      add("depth/table1", task, layers + " layers", run);
      if (fails) {
        add("depth/shortcut", "", "fixed feedback", run);
      }
    }
  }

  private void add(String part, String task, Object label, PlannedRun run) {
    lines.add(new Plan.Line(part, task, label.toString(), List.of(run)));
  }

  private PlannedRun ofFigure(String figure, Rule rule, Recipe recipe) {
    return run(name(figure, FASHION, rule), 1, FASHION, recipe);
  }

  private static Recipe deep(Rule rule, Activation unit, String start) {
    return Unsaid.table1(rule, unit)
        .with(sized("8x128", 50))
        .with(rule.equals(Rules.DTP) ? Recipe.NONE : descent(SGD, 0.01))
        .with(RULE, rule)
        .withActivation(unit)
        .withText(
            INIT, start.equals("0") ? "zero" : start.equals("glorot") ? start : "normal:" + start);
  }

  private static Recipe small(Rule rule, int epochs) {
    return Unsaid.FIGURE2
        .with(sized("3x64", 50).with(EPOCHS, epochs))
        .withActivation(Activation.TANH)
        .with(INIT, Initializer.UNIFORM_FAN_IN)
        .with(RuleSettings.LOCAL_LOSS, List.of(LocalLoss.CAUCHY))
        .with(descent(SGD, 0.01))
        .with(RULE, rule);
  }

  private static Recipe sized(String hidden, int batch) {
    return Recipe.NONE.withHidden(hidden).with(Settings.BATCH, batch).with(EPOCHS, 100);
  }

  /** Both stages share a folder, so that run.json names the first by a relative path. */
  private PlannedRun stage(Rule rule, String stage, Recipe recipe) {
    PlannedRun run = run(name("table4", FASHION, rule), 1, FASHION, recipe);
    return new PlannedRun(name(run.name(), stage), run.recipe()).keeping(Extras.TRAINING_PASS);
  }

  private PlannedRun run(String name, long seed, String data, Recipe recipe) {
    Recipe full = Recipe.NONE.with(DATA, data).with(recipe).with(Settings.SEED, seed);
    return new PlannedRun(
        name + "/seed-" + seed, isQuick ? full.with(DATA, "sample").with(EPOCHS, 2) : full);
  }

  private static String name(Object... parts) {
    return Stream.of(parts).map(Object::toString).collect(Collectors.joining("/"));
  }
}
