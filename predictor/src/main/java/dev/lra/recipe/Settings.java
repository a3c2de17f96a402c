package dev.lra.recipe;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Part;
import dev.lra.recipe.Setting.Role;
import dev.lra.training.Augmentation;
import dev.lra.training.Evaluator;
import dev.lra.training.TrainingSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The settings of a network and its training. Their fallbacks are those of the paper's Table 1. */
public final class Settings {
  /** Which epoch a run keeps as its model. */
  public enum Keep {
    /** The first with the lowest error on the held-out data. */
    BEST,
    /** The last. */
    LAST
  }

  /** The hidden layers. Their own f and g do not count: those are settings too. */
  public static final Setting<List<LayerPlan>> HIDDEN =
      Setting.of(
              "hidden",
              Layers.FORM,
              "The hidden layers, as 8x128, 256,128,64 or none. A layer is a width,"
                  + " conv:FILTERS[:SIZE[:STRIDE]], rnn:WIDTH, gru:WIDTH, attention:WIDTH:HEADS or"
                  + " transformer:WIDTH:HEADS, then parts, with at most"
                  + " one norm: +"
                  + String.join(", +", Part.usages())
                  + ".")
          .orElse(Layers.FORM.read("8x128", Plugins.NONE));

  /** The paper's f, for all hidden layers or for each. */
  public static final Setting<List<Activation>> ACTIVATION =
      Setting.of(
          "activation",
          Catalogue.ACTIVATIONS.form().list("F"),
          "The paper's f, for all hidden layers or for each. Usually tanh, and sigmoid under the"
              + " gate bernoulli. A GRU and a transformer have their own.");

  /** The paper's g, for all hidden layers or for each. */
  public static final Setting<List<Gate>> GATE =
      Setting.of(
              "gate",
              Catalogue.GATES.form().list("G"),
              "The paper's g, for all hidden layers or for each.")
          .orElse(List.of(Gate.NONE));

  /** How many units compete, in a gate whose name does not say. */
  public static final Setting<Integer> BLOCK_SIZE = Catalogue.BLOCK_SIZE;

  /** The starting weights. */
  public static final Setting<Initializer> INIT =
      Setting.of(
              "init",
              Form.of("NAME", Settings::initializer, Initializer::toString)
                  .offering(
                      List.of("zero", "normal:STD", "uniform-fan-in", "glorot", "orthogonal")),
              "The starting weights.")
          .orElse(Initializer.GLOROT);

  /** A model or a run folder to start from. */
  public static final Setting<Path> FROM =
      Setting.of(
              "from",
              Form.PATH.labelled("MODEL"),
              "Start from a model. Its head is made anew for other labels.")
          .as(Role.LOCATION);

  /** The learning rule, which has {@link RuleSettings} of its own. */
  public static final Setting<Rule> RULE =
      Setting.of("rule", Rules.FORM, "The learning rule.").orElse(Rules.LRA_FDBK);

  /** What applies the updates. */
  public static final Setting<OptimizerKind> OPTIMIZER =
      Setting.of("optimizer", Form.oneOf(OptimizerKind.class), "What applies the updates.")
          .orElse(OptimizerKind.SGD);

  /** The rate before any warm-up or decay. */
  public static final Setting<Double> LEARNING_RATE =
      Setting.of(
          "learning-rate",
          Form.POSITIVE,
          "Usually 0.01 for sgd, 0.02 for muon, and 0.001 for the others.");

  /** The rate of what Muon leaves to Adam. */
  public static final Setting<Double> ADAM_RATE =
      Setting.of(
              "adam-rate",
              Form.POSITIVE,
              "Under muon, the rate of the first layer, the top layer, norms and biases, which Adam moves.")
          .orElse(0.001);

  /** How the rate decays. */
  public static final Setting<Decay> SCHEDULE =
      Setting.of(
              "schedule",
              Decay.FORM,
              "The rate's decay. Linear and cosine last for the run, and cosine:N for N epochs;"
                  + " step:N:F multiplies by F after every N epochs.")
          .orElse(Decay.CONSTANT);

  /** The steps over which the rate rises to that of the schedule. */
  public static final Setting<Integer> WARMUP =
      Setting.of("warmup", Form.COUNT_OR_ZERO, "Raise the rate from 0 over the first N updates.");

  /** How much of the last step carries over. */
  public static final Setting<Double> MOMENTUM =
      Setting.of(
          "momentum",
          Form.SHARE,
          "From 0 to below 1. Default: 0 for sgd; 0.95 for muon; 0.9 for adam, where it is beta 1,"
              + " and for rmsprop-centred.");

  /** Decoupled weight decay. */
  public static final Setting<Double> WEIGHT_DECAY =
      Setting.of(
              "weight-decay",
              Form.NOT_NEGATIVE,
              "Each step multiplies the weights by 1 - rate * X.")
          .orElse(0.0);

  /** The samples in a step, or the stretches of a text or a series that are read side by side. */
  public static final Setting<Integer> BATCH =
      Setting.of("batch", Form.COUNT, "The samples in a step.")
          .orElse(TrainingSettings.DEFAULT.batchSize());

  /** The steps of a text or a series between two updates. */
  public static final Setting<Integer> WINDOW =
      Setting.of(
              "window",
              Form.COUNT_OR_ZERO.labelled("STEPS"),
              "The steps between updates, and all that a transformer sees; 0 unrolls each stretch whole.")
          .orElse(25);

  /** The standard deviation of noise on the training inputs. */
  public static final Setting<Double> INPUT_NOISE =
      Setting.of(
              "input-noise",
              Form.NOT_NEGATIVE,
              "The standard deviation of noise on the training inputs.")
          .orElse(0.0);

  /** The share of each one-hot target that is spread over all classes. */
  public static final Setting<Double> SMOOTHING =
      Setting.of("smoothing", Form.SHARE, "The share of a label that is spread over all classes.");

  /** Random changes to the training pictures. */
  public static final Setting<Augmentation> AUGMENT =
      Setting.of(
              "augment",
              Form.of("CHANGES", Settings::augmentation, Settings::spell)
                  .offering(List.of("flip", "shift:2", "flip,shift:2", "stretch:0.1", "none")),
              "Change each training picture at random, with a shift of up to so many pixels; or stretch each series by up to that share. With flip, an answer is the mean for a picture and its mirror image.")
          .orElse(Augmentation.NONE);

  /** The length of the run. It may grow when the run is resumed. */
  public static final Setting<Integer> EPOCHS =
      Setting.of(
              "epochs", Form.COUNT_OR_ZERO, "Passes through the data; 0 writes the initial model.")
          .orElse(10)
          .as(Role.FREE);

  /** The length of the run in updates. Its last epoch may be cut short. */
  public static final Setting<Integer> STEPS =
      Setting.of("steps", Form.COUNT, "The length of the run in updates, in place of epochs.")
          .as(Role.FREE);

  /** The two ways to say how long a run is. In a recipe, the later replaces the earlier. */
  public static final List<Setting<?>> LENGTHS = List.of(EPOCHS, STEPS);

  /** What decides all that is random. */
  public static final Setting<Long> SEED =
      Setting.of(
              "seed",
              Form.of(
                  "N",
                  text -> Form.parse(text, Long::valueOf, "give a whole number"),
                  Object::toString),
              "Decides all that is random.")
          .orElse(1L);

  /** The threads to train with. */
  public static final Setting<Integer> THREADS =
      Setting.of("threads", Form.COUNT, "Threads; the results do not depend on them.")
          .orElse(1)
          .as(Role.FREE);

  /** How often the held-out data is measured. */
  public static final Setting<Integer> EVAL_EVERY =
      Setting.of(
              "eval-every",
              Form.COUNT,
              "Measure on held-out data after every Nth epoch, and after the last.")
          .orElse(1);

  /** Which epoch the model holds. */
  public static final Setting<Keep> KEEP =
      Setting.of("keep", Form.oneOf(Keep.class), "The epoch to keep as the model, by validation.")
          .orElse(Keep.BEST);

  /** The paper's M. */
  public static final Setting<Integer> EVAL_SAMPLES =
      Setting.of(
              "eval-samples",
              Form.COUNT.labelled("M"),
              "The passes over which a stochastic network's answer is averaged.")
          .orElse(Evaluator.DEFAULT_PASSES);

  /** Whether the run records its angles to backprop. */
  public static final Setting<Boolean> ANGLES =
      Setting.of(
              "angles",
              Form.TOGGLE,
              "Record each layer's angle to backprop, and the norm of its update, in angles.csv.")
          .as(Role.FREE);

  /** Those that every run has, in the order of its record. */
  private static final List<Setting<?>> OF_ANY_RUN =
      List.of(
          HIDDEN,
          ACTIVATION,
          GATE,
          BLOCK_SIZE,
          INIT,
          RULE,
          OPTIMIZER,
          LEARNING_RATE,
          ADAM_RATE,
          SCHEDULE,
          WARMUP,
          MOMENTUM,
          WEIGHT_DECAY,
          BATCH,
          EPOCHS,
          STEPS,
          SEED,
          THREADS,
          EVAL_EVERY,
          KEEP);

  /** All settings of a run on rows: a table, pictures, or sequences with a label each. */
  public static final List<Setting<?>> OF_ROWS =
      join(
          DataSettings.OF_ROWS,
          List.of(DataSettings.VALIDATION),
          OF_ANY_RUN,
          List.of(FROM, INPUT_NOISE, SMOOTHING, AUGMENT, EVAL_SAMPLES, ANGLES),
          Rules.SETTINGS);

  /** All settings of a run that predicts the next step of a text or a series. */
  public static final List<Setting<?>> OF_STEPS =
      join(
          DataSettings.SOURCES_OF_STEPS,
          DataSettings.OF_SERIES,
          List.of(DataSettings.VALIDATION, WINDOW),
          OF_ANY_RUN,
          List.of(ANGLES),
          Rules.SETTINGS);

  private Settings() {}

  /** Returns the setting that a run's record has under a name. */
  public static Optional<Setting<?>> named(String name, Plugins plugins) {
    return Stream.of(plugins.settings(), OF_ROWS, OF_STEPS, FitSettings.ALL)
        .flatMap(List::stream)
        .filter(setting -> setting.name().equals(name))
        .findFirst();
  }

  /** Returns the settings of several lists in order, each once. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static List<Setting<?>> join(List<Setting<?>>... lists) {
    return Stream.of(lists).flatMap(List::stream).distinct().toList();
  }

  private static Initializer initializer(String text) {
    return Initializer.named(text.strip().toLowerCase(Locale.ROOT));
  }

  private static Augmentation augmentation(String text) {
    boolean flip = false;
    int shift = 0;
    double stretch = 0;
    for (String change : text.toLowerCase(Locale.ROOT).split(",", -1)) {
      String word = change.strip();
      Form.require(
          word.matches("none|flip|(shift|stretch):.*"),
          "choose from flip, shift:N, flip,shift:N, stretch:P and none");
      flip |= word.equals("flip");
      if (word.startsWith("shift:")) {
        shift = Form.COUNT_OR_ZERO.read(word.substring("shift:".length()), Plugins.NONE);
      } else if (word.startsWith("stretch:")) {
        stretch = Form.SHARE.read(word.substring("stretch:".length()), Plugins.NONE);
      }
    }
    return new Augmentation(flip, shift, stretch);
  }

  private static String spell(Augmentation changes) {
    StringJoiner words = new StringJoiner(",").setEmptyValue("none");
    if (changes.flip()) {
      words.add("flip");
    }
    if (changes.shift() > 0) {
      words.add("shift:" + changes.shift());
    }
    if (changes.stretch() > 0) {
      words.add("stretch:" + changes.stretch());
    }
    return words.toString();
  }
}
