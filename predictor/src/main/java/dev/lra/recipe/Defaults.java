package dev.lra.recipe;

import static dev.lra.numeric.BadInputException.require;
import static dev.lra.recipe.DataSettings.RECALL;
import static dev.lra.recipe.DataSettings.SERIES;
import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.RuleSettings.C1;
import static dev.lra.recipe.RuleSettings.C2;
import static dev.lra.recipe.RuleSettings.EPSILON;
import static dev.lra.recipe.RuleSettings.FEEDBACK;
import static dev.lra.recipe.RuleSettings.LOCAL_LOSS;
import static dev.lra.recipe.Settings.ACTIVATION;
import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.EPOCHS;
import static dev.lra.recipe.Settings.FROM;
import static dev.lra.recipe.Settings.GATE;
import static dev.lra.recipe.Settings.HIDDEN;
import static dev.lra.recipe.Settings.INIT;
import static dev.lra.recipe.Settings.LEARNING_RATE;
import static dev.lra.recipe.Settings.OPTIMIZER;
import static dev.lra.recipe.Settings.SCHEDULE;
import static dev.lra.recipe.Settings.STEPS;
import static dev.lra.recipe.Settings.WARMUP;
import static dev.lra.recipe.Settings.WEIGHT_DECAY;
import static dev.lra.recipe.Settings.WINDOW;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LocalLoss;
import dev.lra.training.Streams;
import java.util.List;

/**
 * Completes a recipe from the data and the network. The command line has no defaults but these.
 *
 * <p>A plain classifier gets the paper's settings. Any other network learns badly under those, and
 * gets those of its {@code Family}. A complete recipe holds every setting that bears on the run,
 * and no other.
 */
public final class Defaults {
  /** What a text or a series gets whatever its rule: the network of the paper's Appendix B. */
  public static final Recipe OF_STEPS =
      Recipe.NONE
          .withHidden("rnn:128")
          .with(INIT, Initializer.UNIFORM_FAN_IN)
          .with(OPTIMIZER, OptimizerKind.ADAM)
          .with(LOCAL_LOSS, List.of(LocalLoss.L2))
          .with(FEEDBACK, FeedbackKind.SAME_STEP)
          .with(C1, Double.POSITIVE_INFINITY)
          .with(C2, Double.POSITIVE_INFINITY)
          .with(EPSILON, 0.0);

  /**
   * A few long sequences, or a few rows to fine-tune on, get smaller batches and more epochs, until
   * they make so many updates.
   */
  private static final int FEWEST_UPDATES = 2000;

  private static final int SMALLEST_BATCH = 4;
  private static final int MOST_EPOCHS = 200;

  /** A short text or series is cut into fewer stretches, so that an epoch has so many updates. */
  private static final int FEWEST_WINDOWS = 100;

  static final int LONGEST_WARMUP = 100;

  private Defaults() {}

  /** Returns the complete recipe for a run on so many labelled rows, held-out ones included. */
  public static Recipe forRows(Recipe given, int rows) {
    Recipe all = Recipe.NONE.with(VALIDATION, rows / 6).with(given);
    int training = rows - all.get(VALIDATION);
    if (Layers.readSequences(given) || given.has(FROM)) {
      Recipe usual = forRows(given);

      int batch = Math.min(usual.get(BATCH), Math.max(SMALLEST_BATCH, training / 10));
      double updates = Math.ceil((double) training / given.find(BATCH).orElse(batch));
      int epochs = (int) Math.min(MOST_EPOCHS, Math.ceil(FEWEST_UPDATES / updates));
      all =
          Recipe.NONE
              .with(BATCH, batch)
              .with(EPOCHS, Math.max(usual.get(EPOCHS), epochs))
              .with(usual.only(Settings.STEPS::equals))
              .with(all);
    }
    Recipe complete = forRows(all);
    return warmingUp(complete, given, Math.ceil((double) training / complete.get(BATCH)));
  }

  /** Does the same without what depends on the number of rows. */
  public static Recipe forRows(Recipe given) {
    return complete(Family.ofRows(given).with(given), Settings.OF_ROWS);
  }

  /** Returns the complete recipe for a text or a series of so many steps. */
  public static Recipe forSteps(Recipe given, int steps) {
    Recipe all = Layers.asRecurrent(Family.ofSteps(given, steps).with(given));
    int twoEpisodes = given.find(RECALL).map(delay -> 2 * (delay + 3)).orElse(0);
    int window = given.find(WINDOW).orElse(Math.max(all.get(WINDOW), twoEpisodes));
    int heldOut = given.find(VALIDATION).orElse(steps < 20 ? 0 : steps / 10);
    int streams = window == Streams.WHOLE ? 1 : (steps - heldOut) / FEWEST_WINDOWS / window;
    Recipe usual =
        Recipe.NONE
            .with(WINDOW, window)
            .with(VALIDATION, heldOut)
            .with(BATCH, Math.max(1, Math.min(all.get(BATCH), streams)));
    usual = all.is(OPTIMIZER, OptimizerKind.ADAM) ? usual.with(LEARNING_RATE, 0.002) : usual;
    usual =
        Layers.attend(all) && all.is(OPTIMIZER, OptimizerKind.MUON)
            ? usual.with(LEARNING_RATE, 0.04)
            : usual;
    double updates = (steps - heldOut) / (all.get(BATCH) * Math.max(1.0, window));
    Recipe complete =
        warmingUp(
            complete(usual.with(all), Settings.OF_STEPS),
            given,
            Math.min(updates, Streams.MOST_DRAWN_BATCHES));
    return given.has(SERIES) ? complete : complete.only(s -> !DataSettings.OF_SERIES.contains(s));
  }

  /**
   * Returns the defaults in a complete recipe that are not those of the paper's network, and that
   * have an effect. Those of the data, the layers and their gates are left out.
   */
  public static Recipe unusual(Recipe given, Recipe complete) {
    Recipe papers = forRows(Recipe.NONE);
    return Uses.effective(complete)
        .without(VALIDATION, HIDDEN, GATE)
        .only(one -> !given.has(one) && !DataSettings.OF_ROWS.contains(one))
        .only(
            one ->
                !(papers.has(one) || one.fallback().isPresent())
                    || !papers.text(one).equals(complete.text(one)));
  }

  /** Shortens a warm-up that nobody chose to a tenth of the run, at so many updates an epoch. */
  private static Recipe warmingUp(Recipe complete, Recipe given, double updates) {
    double length = complete.has(STEPS) ? complete.get(STEPS) : complete.get(EPOCHS) * updates;
    return complete.has(WARMUP) && !given.has(WARMUP)
        ? complete.with(WARMUP, (int) Math.min(LONGEST_WARMUP, length / 10))
        : complete;
  }

  /** Adds what follows from the other settings, and keeps only what has a bearing. */
  private static Recipe complete(Recipe chosen, List<Setting<?>> settings) {
    List<Activation> activations =
        chosen.get(GATE).stream()
            .map(gate -> gate.equals(Gate.BERNOULLI) ? Activation.SIGMOID : Activation.TANH)
            .toList();
    Recipe all =
        Recipe.NONE
            .with(ACTIVATION, activations)
            .with(LEARNING_RATE, chosen.get(OPTIMIZER).usualRate)
            .with(chosen)
            .with(SCHEDULE, chosen.get(SCHEDULE).over(chosen));
    for (Setting<Double> rate : List.of(LEARNING_RATE, Settings.ADAM_RATE)) {
      require(
          all.get(WEIGHT_DECAY) * all.get(rate) < 1,
          "That decay would wipe out the weights in one step; keep %s times %s below 1",
          WEIGHT_DECAY.mention(),
          rate.mention());
    }
    return all.filled(Uses.of(all).recorded(settings));
  }
}
