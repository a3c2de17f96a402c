package dev.lra.run;

import static dev.lra.numeric.BadInputException.require;
import static dev.lra.recipe.DataSettings.PLAIN_ROWS;
import static dev.lra.recipe.DataSettings.RECALL;
import static dev.lra.recipe.DataSettings.SERIES;
import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.RuleSettings.EPSILON;
import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.HIDDEN;
import static dev.lra.recipe.Settings.SEED;
import static dev.lra.recipe.Settings.WINDOW;

import dev.lra.data.Hints;
import dev.lra.data.Series;
import dev.lra.data.Sha256;
import dev.lra.model.Alphabet;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.model.TrainedModel;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Recipe;
import dev.lra.training.Batches;
import dev.lra.training.Sequence;
import dev.lra.training.Streams;
import dev.lra.verdict.Backtest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Predicting each next step of a text or a series, whose end is held out. */
public final class StepsTask implements Task {
  private static final int EPISODES = 40_000;
  private static final int LETTERS = 8;
  private static final char CUE = '?';

  /** The error of guessing the letter to recall, in percent. */
  public static final double CHANCE = 100 - 100.0 / LETTERS;

  private final RunPlan plan;
  private final TrainedModel model;
  private final Learner learner;
  private final LayerMeter meter;

  /** One of these two is what it is judged on. */
  private String heldOutText = "";

  private Optional<Series> series = Optional.empty();
  private boolean overflowed;

  /** Draws the starting weights of a model of zeros, which is to learn those steps. */
  private StepsTask(
      Recipe recipe, String name, String sha256, TrainedModel model, Sequence training) {
    Network network = Learner.initialize(recipe, model.network());
    Batches batches =
        network.readsWindows()
            ? Streams.drawn(training, recipe.get(BATCH), recipe.get(WINDOW))
            : new Streams(training, recipe.get(BATCH), recipe.get(WINDOW));
    this.plan =
        new RunPlan(RunPlan.Kind.TRAIN_SEQUENCE, recipe, Map.of("name", name, "sha256", sha256));
    this.model = model;
    this.learner = new Learner(recipe, network, batches);
    this.meter = LayerMeter.of(recipe, learner, () -> batches);
  }

  static StepsTask ofText(Recipe given, String name, String text) {
    // The alphabet is the whole text's, so that a character seen only at the end can be scored.
    Alphabet alphabet = Alphabet.of(text);
    Recipe recipe = complete(given, text.codePointCount(0, text.length()), alphabet.size());
    int cut = text.offsetByCodePoints(text.length(), -recipe.get(VALIDATION));
    TextModel model = TextModel.of(alphabet, Layers.of(recipe), recipe.get(WINDOW));
    String hash = Sha256.of(text.getBytes(StandardCharsets.UTF_8));
    StepsTask task =
        new StepsTask(recipe, name, hash, model, alphabet.encode(text.substring(0, cut)));
    task.heldOutText = text.substring(cut);
    return task;
  }

  /**
   * Makes a text that tests memory. Each line is an episode such as {@code c....?C}: one of eight
   * letters, a wait, a cue, and that letter as a capital. Only the state can carry it across the
   * wait.
   */
  static StepsTask ofRecall(Recipe given) {
    RandomStream random = new RandomStream(given.get(SEED)).fork("recall");
    String wait = ".".repeat(given.get(RECALL) - 1) + CUE;
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < EPISODES; i++) {
      int letter = random.nextInt(LETTERS);
      text.append((char) ('a' + letter)).append(wait).append((char) ('A' + letter)).append('\n');
    }
    return ofText(given, "recall after " + given.get(RECALL) + " steps", text.toString());
  }

  static StepsTask ofSeries(Recipe given) {
    Hints hints = DataSettings.hints(given.without(HIDDEN));
    Series series = Series.read(given.get(SERIES), hints, List.of());
    int width = series.width();
    Recipe recipe = complete(given, series.longest(), width);
    Series training = series.before(series.end() - recipe.get(VALIDATION));
    Extent input = Extent.flat(width).withSteps(recipe.get(WINDOW));
    Network network = Network.answeringEachStep(input, Layers.of(recipe), width, Head.LINEAR);
    SeriesModel model = SeriesModel.of(network, training, hints, Double.NaN);
    String name = String.valueOf(recipe.get(SERIES).getFileName());
    StepsTask task = new StepsTask(recipe, name, series.sha256(), model, model.encode(training));
    task.series = Optional.of(series);
    return task;
  }

  /** Returns the errors of a model of the series on its held-out rows, if there are any. */
  public Optional<Backtest> errorsOf(SeriesModel trained) {
    return series
        .filter(all -> heldOut() > 0)
        .map(all -> new Backtest(trained, all, all.end() - heldOut()));
  }

  @Override
  public RunPlan plan() {
    return plan;
  }

  @Override
  public List<Sentence> notes() {
    List<Sentence> notes = new ArrayList<>(series.map(Series::notes).orElse(List.of()));
    if (heldOut() == 0) {
      notes.add(Sentence.of("No steps are held out, so the model is that of the last epoch."));
    }
    return notes;
  }

  @Override
  public List<Learner> learners() {
    return List.of(learner);
  }

  @Override
  public Map<String, List<String>> tables() {
    return meter.tables(columns(), /* depth= */ plan.recipe().find(EPSILON).orElse(0.0) > 0);
  }

  @Override
  public Map<String, Double> measure(boolean heldOut) {
    Map<String, Double> values = meter.measure();
    double loss = learner.latest().score().loss();
    values.put(columns().get(0), series.isPresent() ? loss : loss / StrictMath.log(2));
    if (heldOut && heldOut() > 0) {
      List<Double> measured = validate();
      for (int i = 0; i < measured.size(); i++) {
        values.put(columns().get(1 + i), measured.get(i));
      }
    }
    overflowed = !Double.isFinite(values.getOrDefault(columns().get(1), 0.0));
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
    return learner.trainer().model().with(model.toTensors());
  }

  @Override
  public void restore(NamedTensors checkpoint) {
    boolean plain = checkpoint.tensors().containsKey("series.mean");
    if (model instanceof SeriesModel ofSeries && plain != ofSeries.isPlain()) {
      throw BadInputException.of("it has %s", PLAIN_ROWS.mention(plain ? "yes" : "no"));
    }
    Task.super.restore(checkpoint);
  }

  private int heldOut() {
    return plan.recipe().get(VALIDATION);
  }

  /** Returns its columns of the metrics: the training loss, then the criterion, then any other. */
  private List<String> columns() {
    return series.isPresent()
        ? List.of(Columns.TRAIN_LOSS, "valid_mse", "repeat_mse")
        : List.of("train_bits", Columns.VALID_BITS, Columns.RECALL_ERROR)
            .subList(0, plan.recipe().has(RECALL) ? 3 : 2);
  }

  /** Returns the values of those after the first, measured on the steps held out. */
  private List<Double> validate() {
    if (model instanceof TextModel ofText) {
      double bits = ofText.bitsPerCharacter(heldOutText);
      return plan.recipe().has(RECALL) ? List.of(bits, recallError(ofText)) : List.of(bits);
    }
    Backtest errors = errorsOf((SeriesModel) model).orElseThrow();
    return List.of(errors.overall(true), errors.overall(false));
  }

  private double recallError(TextModel ofText) {
    String guesses = ofText.guesses(heldOutText);
    int[] cues =
        IntStream.range(0, heldOutText.length())
            .filter(at -> heldOutText.charAt(at) == CUE)
            .toArray();
    long mistakes =
        IntStream.of(cues).filter(at -> guesses.charAt(at) != heldOutText.charAt(at + 1)).count();
    return 100.0 * mistakes / cues.length;
  }

  /** Completes a recipe for so many steps, or refuses what the data or the heap cannot bear. */
  private static Recipe complete(Recipe given, int steps, int features) {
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
}
