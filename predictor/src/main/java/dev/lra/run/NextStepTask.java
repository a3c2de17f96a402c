package dev.lra.run;

import static dev.lra.numeric.BadInputException.require;
import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.RuleSettings.EPSILON;
import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.WINDOW;

import dev.lra.network.Network;
import dev.lra.numeric.Extent;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Recipe;
import dev.lra.training.Batches;
import dev.lra.training.Sequence;
import dev.lra.training.Streams;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Predicting each next step of one long sequence, whose end is held out. */
abstract class NextStepTask implements Task {
  private final RunPlan plan;
  private final Learner learner;
  private final Optional<AngleMeter> angles;
  private boolean overflowed;

  /** Draws the starting weights of a network of zeros, which is to learn those steps. */
  NextStepTask(Recipe recipe, String name, String sha256, Network network, Sequence training) {
    plan = new RunPlan(RunPlan.Kind.TRAIN_SEQUENCE, recipe, Map.of("name", name, "sha256", sha256));
    Batches batches =
        network.readsWindows()
            ? Streams.drawn(training, recipe.get(BATCH), recipe.get(WINDOW))
            : new Streams(training, recipe.get(BATCH), recipe.get(WINDOW));
    learner = new Learner(recipe, Learner.initialize(recipe, network), batches);
    angles =
        AngleMeter.of(
            recipe,
            learner,
            random -> {
              batches.start(random);
              batches.next();
              return new AngleMeter.Probe(batches.input(), batches.steps(), batches.labels());
            });
  }

  /** Completes a recipe for so many steps, or refuses what the data or the heap cannot bear. */
  static Recipe complete(Recipe given, int steps, int features) {
    Recipe recipe = Defaults.forSteps(given, steps);
    int heldOut = recipe.get(VALIDATION);
    int training = steps - heldOut;
    require(steps >= 2, "The data has no step that follows another; give a longer file");
    require(heldOut != 1, "%s cannot be '1': give 0, or at least 2 steps", VALIDATION.mention());
    require(
        training >= 2,
        "%s leaves too little of the %s steps; hold out fewer",
        recipe.mention(VALIDATION),
        steps);
    require(
        recipe.get(BATCH) < training,
        "The %s training steps allow a %s of at most %s",
        training,
        BATCH.mention(),
        training - 1);
    boolean windows = Layers.attend(recipe);
    require(
        !windows || (recipe.get(WINDOW) != Streams.WHOLE && recipe.get(WINDOW) < training),
        "A transformer on %s training steps needs a %s from 1 to %s",
        training,
        WINDOW.mention(),
        training - 1);
    int stretch = windows ? training : training / recipe.get(BATCH);
    int window = recipe.get(WINDOW) == Streams.WHOLE ? stretch : recipe.get(WINDOW);
    Heap.require(
        recipe, Extent.flat(features).withSteps(window), features, Math.min(window, stretch));
    return recipe;
  }

  /** Returns its columns of the metrics: the training loss, then the criterion, then any others. */
  abstract List<String> columns();

  /** Returns the first column's value, given the mean loss of a training step. */
  abstract double trainingFigure(double loss);

  /** Returns the values of the other columns, measured on the steps held out. */
  abstract Map<String, Double> validate();

  /** Returns the network with all that is needed to use it on other data. */
  abstract NamedTensors described();

  @Override
  public RunPlan plan() {
    return plan;
  }

  @Override
  public List<Sentence> notes() {
    return plan.recipe().get(VALIDATION) > 0
        ? List.of()
        : List.of(Sentence.of("No steps are held out, so the model is that of the last epoch."));
  }

  @Override
  public List<Learner> learners() {
    return List.of(learner);
  }

  @Override
  public Map<String, List<String>> tables() {
    Map<String, List<String>> tables = new HashMap<>(Map.of(RunFolder.METRICS, columns()));
    if (plan.recipe().find(EPSILON).orElse(0.0) > 0) {
      tables.put(RunFolder.DEPTH, learner.layerColumns());
    }
    angles.ifPresent(meter -> tables.put(RunFolder.ANGLES, AngleLog.columns(learner.network())));
    return tables;
  }

  @Override
  public String criterion() {
    return columns().get(1);
  }

  @Override
  public Map<String, Double> measure(boolean heldOut) {
    Map<String, Double> values = learner.updatesByLayer();
    values.put(columns().get(0), trainingFigure(learner.latest().score().loss()));
    angles.map(AngleMeter::measure).ifPresent(values::putAll);
    if (heldOut && plan.recipe().get(VALIDATION) > 0) {
      values.putAll(validate());
    }
    overflowed = !Double.isFinite(values.getOrDefault(criterion(), 0.0));
    return values;
  }

  @Override
  public List<Sentence> warnings() {
    String warning =
        "The state overflowed on the held-out steps; use tanh, or a lower learning rate.";
    return overflowed ? List.of(Sentence.plain(warning)) : List.of();
  }

  @Override
  public NamedTensors model() {
    return learner.trainer().model().with(described());
  }
}
