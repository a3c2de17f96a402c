package dev.lra.fit;

import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.EPOCHS;
import static dev.lra.recipe.Settings.HIDDEN;
import static dev.lra.recipe.Settings.INIT;
import static dev.lra.recipe.Settings.KEEP;
import static dev.lra.recipe.Settings.LEARNING_RATE;
import static dev.lra.recipe.Settings.OPTIMIZER;
import static dev.lra.recipe.Settings.RULE;

import dev.lra.data.DataSet;
import dev.lra.data.Examples;
import dev.lra.data.Goal;
import dev.lra.data.ImageShape;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Part;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Decay;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Family;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.OptimizerKind;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.RuleSettings;
import dev.lra.recipe.Rules;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.LraSettings.Normalization;
import dev.lra.training.Augmentation;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * The recipe of a fit. It states each setting that {@link Defaults} could otherwise choose, so only
 * what the paper fixes comes from elsewhere. docs/results/fit.md says how it was tuned.
 */
final class FitRecipe {
  /** The first convolution strides over a longer series, to bring it to about so many steps. */
  private static final int LONGEST_SERIES = 160;

  /** A series is halved for as long as it has at least so many steps. */
  private static final int SHORTEST_SERIES = 16;

  /** The first convolution strides over a larger picture, to bring it to about this side. */
  private static final int LARGEST_PICTURE = 48;

  private static final int MANY_PICTURES = 2000;
  private static final int TABLE_EPOCHS = 20;
  private static final int PICTURE_EPOCHS = 8;
  private static final int SERIES_EPOCHS = 10;

  private static final Recipe COMMON =
      Recipe.NONE
          .withActivation(Activation.RELU)
          .withGate(Gate.NONE)
          .with(RULE, Rules.LRA_FDBK)
          .with(OPTIMIZER, OptimizerKind.ADAM)
          .with(Settings.SCHEDULE, Decay.COSINE)
          .with(KEEP, Settings.Keep.LAST)
          .with(RuleSettings.BETA, 1.0)
          .with(RuleSettings.C2, 0.05)
          .with(RuleSettings.EPSILON, 0.0)
          .with(RuleSettings.NORMALIZE, Normalization.CLIP)
          .with(FitSettings.BALANCE, false)
          .with(FitSettings.REFINE, true);

  /** Small steps keep what the first model has learnt. */
  private static final Recipe FINE_TUNING =
      Recipe.NONE.with(LEARNING_RATE, 0.002).with(Settings.ADAM_RATE, 0.001);

  /** A fit holds rows out and chooses epochs in its own way, and has several networks. */
  private static final List<Setting<?>> FOREIGN = List.of(DataSettings.VALIDATION, Settings.ANGLES);

  private FitRecipe() {}

  /** Returns the complete recipe for some data, in which the choices win, or refuses them. */
  static Recipe of(DataSet data, Recipe choices) {
    int rows = data.train().size();
    Kind kind = Kind.of(data.train().areSequences(), data.imageShape());
    Recipe usual =
        switch (kind) {
          case TABLE -> ofTable(rows, choices);
          case PICTURES -> ofPictures(data, choices);
          case SERIES -> ofSeries(data.train(), choices);
        };
    if (choices.has(Settings.STEPS)) {
      int epochSteps = (choices.get(Settings.STEPS) - 1) / usual.get(EPOCHS) + 1;
      usual = usual.with(FitSettings.EPOCH_STEPS, epochSteps);
    }
    Recipe all =
        COMMON
            .with(usual)
            .with(start(COMMON.with(choices)))
            .with(choices.has(Settings.FROM) ? FINE_TUNING : Recipe.NONE)
            .with(Settings.THREADS, Runtime.getRuntime().availableProcessors())
            .with(choices)
            .with(DataSettings.TASK, data.goal());
    for (Setting<?> setting : choices.settings()) {
      boolean known = Settings.OF_ROWS.contains(setting) || !Settings.OF_STEPS.contains(setting);
      require(known && !FOREIGN.contains(setting), setting, "is no setting of a fit");
    }
    require(all.is(KEEP, Settings.Keep.LAST), KEEP, "must be last: each network picks its epoch");
    boolean dense = kind != Kind.TABLE || all.get(HIDDEN).stream().allMatch(FitRecipe::isDense);
    require(
        dense || all.has(Settings.FROM),
        HIDDEN,
        "must be dense layers for a table, with no part but dropout");
    require(
        data.goal() == Goal.CLASSIFY || !all.get(FitSettings.BALANCE),
        FitSettings.BALANCE,
        Sentence.of(
            "weighs classes, and these labels are taken for numbers; leave it out, or use %s",
            DataSettings.TASK.mention("classify")));
    return complete(all);
  }

  /** Returns the complete recipe for a series, in which the choices win, or refuses them. */
  static Recipe ofForecast(Recipe choices) {
    for (Setting<?> setting : choices.without(FitSettings.HORIZON).settings()) {
      boolean ofRows =
          DataSettings.OF_ROWS.contains(setting) && !DataSettings.OF_SERIES.contains(setting);
      boolean foreign =
          FOREIGN.contains(setting)
              || List.of(Settings.FROM, FitSettings.BALANCE).contains(setting);
      require(!ofRows && !foreign, setting, "is no setting of a forecast; leave it out");
    }
    Recipe all =
        COMMON
            .with(ofTable(1, choices))
            .withHidden("64+dropout:0.2")
            .with(EPOCHS, 10)
            .with(Settings.SMOOTHING, 0.0)
            .with(FitSettings.EPOCH_STEPS, 60)
            .with(LEARNING_RATE, 0.005)
            .with(Settings.WEIGHT_DECAY, 3.0)
            .with(Settings.INPUT_NOISE, 0.3)
            .with(start(COMMON.with(choices)))
            .with(Settings.THREADS, Runtime.getRuntime().availableProcessors())
            .with(choices)
            .with(DataSettings.TASK, Goal.REGRESS);
    return Defaults.forRows(all)
        .without(DataSettings.TASK, DataSettings.SCALE, Settings.ANGLES)
        .with(all.filled(List.of(FitSettings.EPOCH_STEPS)))
        .with(all.filled(FitSettings.OF_FORECAST));
  }

  /**
   * Returns the recipe of the linear model that the verdict compares with, and that gives the
   * lines.
   */
  static Recipe linear(Recipe recipe, DataSet data) {
    int steps =
        recipe
            .find(Settings.STEPS)
            .orElse(recipe.get(FitSettings.EPOCH_STEPS) * recipe.get(EPOCHS));
    // Muon needs far fewer steps than a linear model of as many pictures.
    int share = recipe.is(OPTIMIZER, OptimizerKind.MUON) ? 5 : 20;
    return complete(
        COMMON
            .with(
                recipe.filled(
                    List.of(DataSettings.TASK, FitSettings.BALANCE, FitSettings.REFINE, BATCH)))
            .with(recipe.filled(List.of(DataSettings.SCALE, Settings.SEED, Settings.THREADS)))
            .withHidden("none")
            .with(RULE, Rules.BACKPROP)
            .with(INIT, Initializer.ZERO)
            .with(LEARNING_RATE, Math.min(0.03, 1.0 / data.train().features()))
            .with(EPOCHS, 10)
            .with(FitSettings.EPOCH_STEPS, Math.max(40, Math.min(300, steps / share)))
            .with(Settings.SMOOTHING, 0.0)
            .with(FitSettings.RAMPS, 0));
  }

  /** Only LRA-fdbk gets away from zero weights, and only there can E learn to be like W. */
  private static Recipe start(Recipe chosen) {
    boolean fromZero =
        chosen.has(INIT)
            ? chosen.is(INIT, Initializer.ZERO)
            : chosen.is(RULE, Rules.LRA_FDBK)
                && !chosen.is(RuleSettings.FEEDBACK, FeedbackKind.SIGN);
    return Recipe.NONE
        .with(INIT, fromZero ? Initializer.ZERO : Initializer.GLOROT)
        .with(RuleSettings.FEEDBACK, fromZero ? FeedbackKind.LEARNED : FeedbackKind.SIGN);
  }

  /**
   * A table's networks take 40√n steps for n rows, but at most 40,000. From zero weights, the units
   * of a layer start out alike. Noise, and Adam without momentum, make up for that.
   */
  private static Recipe ofTable(int rows, Recipe choices) {
    double steps = Math.min(40 * Math.sqrt(rows), 40_000);
    // Whoever names the optimiser, as a recorded run does, gets its usual momentum.
    return (choices.has(OPTIMIZER) ? Recipe.NONE : Recipe.NONE.with(Settings.MOMENTUM, 0.0))
        .withHidden("2x128+dropout:0.2")
        .with(LEARNING_RATE, 0.01)
        .with(Settings.WEIGHT_DECAY, 0.1)
        .with(Settings.INPUT_NOISE, rows < 500 ? 0.15 : 0.05)
        .with(BATCH, rows < 10_000 ? 64 : 128)
        .with(EPOCHS, TABLE_EPOCHS)
        .with(RuleSettings.FEEDBACK_STD, 0.02)
        .with(RuleSettings.LOCAL_LOSS, List.of(LocalLoss.L2))
        .with(RuleSettings.C1, Double.POSITIVE_INFINITY)
        .with(FitSettings.EPOCH_STEPS, (int) Math.ceil(steps / TABLE_EPOCHS))
        .with(Settings.SMOOTHING, 0.05)
        .with(FitSettings.RAMPS, 8);
  }

  /**
   * Pictures get convolutions of 32, 64, 128 and more filters, each of which halves them. They take
   * twenty passes, but enough steps for batch norm to settle, and no more than minutes. To classify
   * many pictures, a residual layer follows each convolution, under Muon. On few, that did no
   * better.
   */
  private static Recipe ofPictures(DataSet data, Recipe choices) {
    int rows = data.train().size();
    boolean residual = rows >= MANY_PICTURES && data.goal() == Goal.CLASSIFY;
    ImageShape shape = data.imageShape().orElseThrow();
    int whole = Math.min(shape.height(), shape.width());
    int stride = (whole + LARGEST_PICTURE - 1) / LARGEST_PICTURE;
    String first = stride > 1 ? ":" + (stride / 2 * 2 + 3) + ":" + stride : "";
    StringJoiner layers = new StringJoiner(",");
    int filters = 32;
    for (int side = (whole + stride - 1) / stride; side >= Kind.SMALLEST_PICTURE; side /= 2) {
      String parts =
          residual ? "+pool+batchnorm,conv:" + filters + "+batchnorm+skip" : "+batchnorm+pool";
      layers.add("conv:" + filters + (layers.length() == 0 ? first : "") + parts);
      filters *= 2;
    }
    layers.add("128+batchnorm+dropout:" + (residual ? 0.2 : 0.3));
    int batch = residual && rows >= 10_000 ? 128 : 50;
    long steps = Math.max(160, Math.min(20L * rows, residual ? 256_000 : 480_000) / batch);
    // Shifts pay only where each picture comes round often.
    int shift = residual && steps * batch >= 10L * rows ? whole / 16 : 0;
    return Recipe.NONE
        .withHidden(layers.toString())
        .with(Settings.AUGMENT, new Augmentation(false, shift))
        .with(LEARNING_RATE, 0.002)
        .with(BATCH, batch)
        .with(EPOCHS, PICTURE_EPOCHS)
        .with(RuleSettings.FEEDBACK_STD, 0.05)
        .with(RuleSettings.LOCAL_LOSS, List.of(LocalLoss.CAUCHY))
        .with(RuleSettings.C1, 10.0)
        .with(FitSettings.EPOCH_STEPS, (int) steps / PICTURE_EPOCHS)
        .with(Settings.SMOOTHING, 0.0)
        .with(residual ? Family.ofResidual(choices) : Recipe.NONE);
  }

  /** Returns the recipe of the short trial that {@link Mirrors} makes. */
  static Recipe brief(Recipe recipe) {
    return recipe
        .with(EPOCHS, 1)
        .with(FitSettings.EPOCH_STEPS, Math.max(40, recipe.get(FitSettings.EPOCH_STEPS) * 2 / 3));
  }

  /**
   * Series get convolutions that each halve them. For n series the networks take 40√n steps, but at
   * most 6,000, and the fewer the series, the faster the weights decay.
   */
  private static Recipe ofSeries(Examples series, Recipe choices) {
    int rows = series.size();
    int length = IntStream.range(0, rows).map(series::steps).sorted().toArray()[rows / 2];
    int stride = (length - 1) / LONGEST_SERIES + 1;
    StringBuilder layers =
        new StringBuilder("slopes:64:" + (5 + 4 * stride) + ":" + stride + "+batchnorm");
    length = (length - 1) / stride + 1;
    for (int depth = 1; depth < 3 || length >= SHORTEST_SERIES; depth++) {
      layers.append(length >= SHORTEST_SERIES ? "+avgpool" : "").append(",conv:64:5+batchnorm");
      length = (length + 1) / 2;
    }
    double steps = Math.max(250, Math.min(40 * Math.sqrt(rows), 6000));
    return Family.alongSeries(choices)
        .withHidden(layers.toString())
        .with(DataSettings.SEQUENCES, true)
        .with(Settings.AUGMENT, new Augmentation(false, 0, 0.1))
        .with(Settings.WEIGHT_DECAY, Math.ceil(200 / Math.sqrt(rows)) / 100)
        .with(Settings.SMOOTHING, 0.05)
        .with(EPOCHS, SERIES_EPOCHS)
        .with(FitSettings.EPOCH_STEPS, (int) Math.ceil(steps / SERIES_EPOCHS));
  }

  /** Puts the settings in order, and drops those that the rule does not have. */
  private static Recipe complete(Recipe stated) {
    return Defaults.forRows(stated).with(stated.filled(FitSettings.ALL));
  }

  /** Returns whether {@link OwnScaling} can rebuild such a layer for the model. */
  private static boolean isDense(LayerPlan layer) {
    Part[] dropouts =
        layer.parts().stream().filter(p -> p.name().startsWith("dropout")).toArray(Part[]::new);
    return LayerPlan.dense(layer.units()).with(dropouts).toString().equals(layer.toString());
  }

  private static void require(boolean holds, Setting<?> setting, Object objection) {
    BadInputException.require(holds, "%s %s", setting.mention(), objection);
  }
}
