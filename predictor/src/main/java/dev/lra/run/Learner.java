package dev.lra.run;

import static dev.lra.recipe.Settings.AUGMENT;
import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.EPOCHS;
import static dev.lra.recipe.Settings.FROM;
import static dev.lra.recipe.Settings.INIT;
import static dev.lra.recipe.Settings.INPUT_NOISE;
import static dev.lra.recipe.Settings.LEARNING_RATE;
import static dev.lra.recipe.Settings.SCHEDULE;
import static dev.lra.recipe.Settings.SEED;
import static dev.lra.recipe.Settings.SMOOTHING;
import static dev.lra.recipe.Settings.STEPS;
import static dev.lra.recipe.Settings.WARMUP;

import dev.lra.data.Encoding;
import dev.lra.data.ImageShape;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Products;
import dev.lra.numeric.Rows;
import dev.lra.recipe.Layers;
import dev.lra.recipe.OptimizerKind;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.RuleSettings;
import dev.lra.recipe.Rules;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LearningRule;
import dev.lra.training.Batches;
import dev.lra.training.EpochResult;
import dev.lra.training.Trainer;
import dev.lra.training.TrainingSettings;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One network with the rule, the optimiser and the trainer that a complete recipe gives it. */
public final class Learner {
  static final String INTERRUPTED = "Training was interrupted";

  private final Network network;
  private final LearningRule rule;
  private final Trainer trainer;
  private final Batches batches;
  private final long steps;
  private @Nullable EpochResult latest;

  /** Makes a learner for rows, which may be sequences. */
  public Learner(Recipe recipe, Network network, Rows rows) {
    this(
        recipe,
        network,
        Batches.of(
            network, rows, recipe.get(BATCH), recipe.find(SMOOTHING).orElse(0.0).floatValue()));
    if (recipe.has(FROM) && recipe.is(RuleSettings.FEEDBACK, FeedbackKind.LEARNED)) {
      startFeedbackAsWeights();
    }
  }

  /** Makes a learner for any batches. */
  public Learner(Recipe recipe, Network network, Batches batches) {
    this.network = network;
    this.rule = Rules.make(recipe, network);
    this.batches = batches;
    this.steps =
        recipe.has(STEPS) ? recipe.get(STEPS) : (long) recipe.get(EPOCHS) * batches.count();
    this.trainer =
        new Trainer(network, rule, OptimizerKind.make(recipe, network), batches, training(recipe));
  }

  /**
   * Makes the network of a complete recipe with its starting weights, or refuses one that the heap
   * cannot train.
   *
   * @param steps the most steps in a row, which is 1 unless rows are sequences
   */
  public static Network network(Recipe recipe, Extent input, int outputs, int steps) {
    Heap.require(recipe, input, outputs, steps);
    return initialize(recipe, new Network(input, Layers.of(recipe), outputs, Layers.head(recipe)));
  }

  /** Does the same for the rows, pictures or sequences that an encoding gives. */
  public static Network network(Recipe recipe, Encoding encoding, Rows rows) {
    Extent input =
        encoding.imageShape().map(ImageShape::extent).orElseGet(() -> Extent.flat(rows.features()));
    int steps = IntStream.range(0, rows.size()).map(rows::steps).max().orElse(1);
    Recipe actual = recipe.with(BATCH, Math.min(recipe.get(BATCH), rows.size()));
    return network(
        actual, input.withSteps(encoding.readsSequences() ? steps : 0), rows.outputs(), steps);
  }

  /** Refuses a complete recipe whose settings do not go together, as far as that needs no data. */
  public static void check(Recipe recipe) {
    if (!recipe.has(FROM)) {
      List<LayerPlan> layers = Layers.of(recipe);
      Extent input =
          Layers.readSequences(recipe)
              ? Extent.flat(1).withSteps(2)
              : Layers.smallInput(layers, 1, new Extent(2, 2, 1));
      Heap.require(recipe.with(BATCH, 1), input, 2, 1);
      // A plain layer's width has no bearing on which rules can train it.
      if (layers.stream().allMatch(LayerPlan::isPlain)) {
        layers = layers.stream().map(layer -> narrowest(layer.units())).toList();
      }
      Rules.make(recipe, new Network(input, layers, 2, Layers.head(recipe)));
    }
  }

  /** Returns the network, which training changes. */
  public Network network() {
    return network;
  }

  /** Returns the trainer, for its model and its checkpoint. */
  public Trainer trainer() {
    return trainer;
  }

  /** Returns how many answers an epoch asks for: its rows, or its steps. */
  public int size() {
    return batches.size();
  }

  /** Returns how many epochs the run has. In a run of steps, the last may be cut short. */
  public int epochs() {
    return (int) ((steps + batches.count() - 1) / batches.count());
  }

  /** Returns what share of a whole epoch's steps one of them has. */
  public double shareOf(int epoch) {
    return (double) stepsOf(epoch) / batches.count();
  }

  /** Trains for an epoch, telling {@code progress} after each batch what share of it is done. */
  public void trainEpoch(DoubleConsumer progress) {
    int epoch = trainer.epochs() + 1;
    double all = size() * shareOf(epoch);
    latest =
        trainer.trainEpoch(
            stepsOf(epoch),
            done -> {
              if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException(INTERRUPTED);
              }
              progress.accept(Math.min(1, done / all));
            });
  }

  /** Returns what happened in the epoch that it last trained. */
  public EpochResult latest() {
    return Objects.requireNonNull(latest, "No epoch has been trained");
  }

  /** Returns how many steps the run has taken after so many epochs. */
  long stepsAfter(int epochs) {
    return Math.min(steps, (long) epochs * batches.count());
  }

  LearningRule rule() {
    return rule;
  }

  static Network initialize(Recipe recipe, Network network) {
    return network.initialize(recipe.find(INIT).orElse(Initializer.ZERO), recipe.get(SEED));
  }

  /** A learned E copies only the changes to W, so it must start as the trained Wᵀ. */
  private void startFeedbackAsWeights() {
    for (Parameter feedback : rule.state()) {
      String name = feedback.name().replaceFirst("feedback$", "weight");
      network.parameters().stream()
          .filter(weights -> weights.name().equals(name))
          .forEach(weights -> Products.transpose(weights.values(), feedback.values()));
    }
  }

  private int stepsOf(int epoch) {
    return epoch == epochs() ? (int) (steps - stepsAfter(epoch - 1)) : batches.count();
  }

  private TrainingSettings training(Recipe recipe) {
    return new TrainingSettings(
        recipe.get(BATCH),
        recipe.get(LEARNING_RATE),
        recipe.get(SCHEDULE).schedule(steps).withWarmup(recipe.find(WARMUP).orElse(0)),
        recipe.single(INPUT_NOISE),
        recipe.get(SEED),
        recipe.get(AUGMENT));
  }

  private static LayerPlan narrowest(Units units) {
    return LayerPlan.dense(new Units(units.gate().blockSize(), units.activation(), units.gate()));
  }
}
