package dev.lra.tools.paper;

import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.OptimizerKind.ADAM;
import static dev.lra.recipe.OptimizerKind.SGD;
import static dev.lra.recipe.RuleSettings.FEEDBACK_STD;
import static dev.lra.recipe.RuleSettings.TARGET_STEPS;
import static dev.lra.recipe.Rules.BACKPROP;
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
import dev.lra.tools.extra.Extras;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The runs of each experiment. The settings written here are those that the paper states. They are
 * applied last, so nothing in {@code Unsaid} can change them.
 *
 * @param root the folder of the runs, which also holds the data that the user supplies
 * @param isQuick whether they only train for a moment on the embedded sample, as a check
 */
public record Experiments(Path root, boolean isQuick) {
  private static final String FASHION = "fashion";
  private static final Recipe WIDE = sized("3x800", 20).with(Settings.OPTIMIZER, ADAM);
  private static final Recipe TUNED = sized("3x256", 50).withActivation(Activation.TANH);

  /** Table 1, and Figures 4 and 5 (§3.2): deep, thin networks from several starts. */
  public PlannedRun table1(String data, Rule rule, Activation unit, Start start, int seed) {
    String name = name("table1", data, rule, unit.name() + "-" + start.name());
    return run(name, seed, data, deep(rule, unit, start));
  }

  /** Table 2 (§3.3): wide networks from zero weights, with eight kinds of unit. */
  public PlannedRun table2(String data, String unit) {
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
  public PlannedRun table3(String data, Rule rule) {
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
  public PlannedRun pretrained(Rule rule) {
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
  public PlannedRun finetuned(Rule rule) {
    Recipe recipe = TUNED.with(RULE, BACKPROP).with(descent(SGD, 0.001));
    return stage(rule, "finetuned", recipe).after(pretrained(rule));
  }

  /** Figure 7: Table 4's pre-training under one of the two kinds of LRA. */
  public PlannedRun angles(Rule rule) {
    PlannedRun original = pretrained(LRA_FDBK);
    Recipe recipe = original.recipe().without(FEEDBACK_STD).with(RULE, rule);
    return rule.equals(LRA_FDBK)
        ? original
        : run(name("figure7", FASHION, rule), 1, FASHION, recipe);
  }

  /** Figure 2 (§3.1): LRA-diff with K steps, for the ten epochs that the figure shows. */
  public PlannedRun walking(String data, int steps) {
    Recipe recipe = small(LRA_DIFF, 10).with(TARGET_STEPS, steps);
    return run(name("figure2", data, LRA_DIFF, "k-" + steps), 1, data, recipe);
  }

  /** Figure 2: LRA-fdbk with feedback of this deviation. */
  public PlannedRun feedback(String data, double deviation) {
    Recipe recipe = small(LRA_FDBK, 10).with(FEEDBACK_STD, deviation);
    return run(name("figure2", data, LRA_FDBK, "sd-" + Numbers.text(deviation)), 1, data, recipe);
  }

  /** Figure 3: the network of Figure 2 after one epoch. */
  public PlannedRun filters(Rule rule) {
    Recipe recipe = rule.equals(LRA_DIFF) ? small(rule, 1).with(TARGET_STEPS, 30) : small(rule, 1);
    return run(name("figure3", FASHION, rule), 1, FASHION, recipe).keeping(Extras.FILTERS);
  }

  /** Figure 6: Table 2's ReLU6 network. */
  public PlannedRun embedding(Rule rule) {
    Recipe recipe = Unsaid.FIGURE6.with(WIDE).withActivation(Activation.RELU6).with(RULE, rule);
    return rule.equals(LRA_FDBK)
        ? table2(FASHION, "relu6")
        : run(name("figure6", FASHION, rule), 1, FASHION, recipe).keeping(Extras.TSNE);
  }

  /** Ours: Table 1's network at each learning rate of a grid. Table 1's own rate shares its run. */
  public List<PlannedRun> fair(Rule rule, Activation unit, Start start) {
    Recipe stated = deep(rule, unit, start);
    String name = name("fair", FASHION, rule, unit.name() + "-" + start.name(), "rate-");
    return Unsaid.rates(rule, unit).stream()
        .map(
            rate ->
                stated.is(LEARNING_RATE, rate) && !start.equals(Start.GLOROT)
                    ? table1(FASHION, rule, unit, start, 1)
                    : run(name + Numbers.text(rate), 1, FASHION, stated.with(LEARNING_RATE, rate)))
        .toList();
  }

  /** Ours: Table 1's network from zero weights, with more layers. */
  public PlannedRun depth(Rule rule, Activation unit, int layers) {
    Recipe recipe = deep(rule, unit, Start.ZERO).withHidden(layers + "x128");
    boolean fails = rule.equals(LRA_FDBK) && unit.equals(Activation.SIGMOID) && layers == 32;
    String name = name("depth", FASHION, rule, unit.name() + "-" + layers);
    return layers == 8
        ? table1(FASHION, rule, unit, Start.ZERO, 1)
        : run(name, 1, FASHION, fails ? recipe.with(ANGLES, true) : recipe);
  }

  /** Ours: each rule on each task of the other experiments. */
  public List<Entrant> entrants() {
    return Entrants.all(root).stream().map(one -> isQuick ? one.inBrief() : one).toList();
  }

  private static Recipe deep(Rule rule, Activation unit, Start start) {
    return Unsaid.table1(rule, unit)
        .with(sized("8x128", 50))
        .with(rule.equals(Rules.DTP) ? Recipe.NONE : descent(SGD, 0.01))
        .with(RULE, rule)
        .withActivation(unit)
        .with(INIT, start.initializer());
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
