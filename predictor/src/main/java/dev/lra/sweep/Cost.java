package dev.lra.sweep;

import static dev.lra.recipe.Settings.OPTIMIZER;

import dev.lra.data.DataSet;
import dev.lra.data.Examples;
import dev.lra.data.ImageShape;
import dev.lra.network.LayerPlan;
import dev.lra.network.LayerShape;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Layers;
import dev.lra.recipe.OptimizerKind;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.RuleSettings;
import dev.lra.recipe.Rules;
import dev.lra.recipe.Settings;
import java.util.List;
import java.util.stream.IntStream;

/** A rough guess at a run's time, from its arithmetic, for one core with AVX-512. */
final class Cost {
  private static final double MULTIPLY_ADDS_PER_SECOND = 7e10;

  /** The time of one weight's step for each average of the optimiser, in multiply-adds. */
  private static final double STEP = 8;

  /** Muon's products for each weight and each unit of its layer. */
  private static final double MUON = 10;

  /** The time to store one number, in multiply-adds. */
  private static final double STORE = 500;

  /** What an epoch takes whatever its size. */
  private static final double OVERHEAD_SECONDS = 0.01;

  private Cost() {}

  static double seconds(Recipe given, DataSet data, int epochsDone) {
    Recipe recipe = Defaults.forRows(given, data.train().size());
    List<LayerShape> layers = shapes(Layers.of(recipe), data.train());
    double weights = layers.stream().mapToDouble(LayerShape::parameters).sum();
    double first = layers.stream().limit(1).mapToDouble(LayerShape::work).sum();
    double upper = layers.stream().skip(1).mapToDouble(LayerShape::work).sum();
    double rows = data.train().size() * 5.0 / 6;
    double heldOut = rows / 5 + data.test().map(Examples::size).orElse(0);
    double steps =
        recipe.is(Settings.RULE, Rules.DTP)
            ? 4
            : recipe
                .find(RuleSettings.TARGET_STEPS)
                .or(() -> recipe.find(RuleSettings.PC_STEPS))
                .orElse(1);
    int averages = OptimizerKind.averages(recipe);

    double training = rows * (2 * first + (2 * steps + 1) * upper);
    double batches = rows / recipe.get(Settings.BATCH);
    double orthogonalising =
        layers.stream().mapToDouble(one -> MUON * one.parameters() * one.units().channels()).sum();
    double updating =
        batches
            * (weights * STEP * averages
                + (recipe.is(OPTIMIZER, OptimizerKind.MUON) ? orthogonalising : 0));
    double evaluating =
        heldOut
            * (first + upper * recipe.find(Settings.EVAL_SAMPLES).orElse(1))
            / recipe.get(Settings.EVAL_EVERY);
    double storing = weights * (2 + averages) * STORE;
    double all =
        recipe.has(Settings.STEPS)
            ? recipe.get(Settings.STEPS) / batches
            : recipe.get(Settings.EPOCHS);
    double epochs = Math.max(0, all - epochsDone);
    double work = training + updating + evaluating + storing;
    return epochs * (work / MULTIPLY_ADDS_PER_SECOND + OVERHEAD_SECONDS);
  }

  /** Returns none if the layers do not fit the data, which the run itself will explain. */
  private static List<LayerShape> shapes(List<LayerPlan> layers, Examples rows) {
    Extent below = rows.imageShape().map(ImageShape::extent).orElse(Extent.flat(rows.features()));
    double steps = IntStream.range(0, rows.size()).map(rows::steps).average().orElse(1);
    try {
      return LayerPlan.shapesOn(
          below.withSteps(rows.areSequences() ? (int) Math.ceil(steps) : 0), layers);
    } catch (BadInputException e) {
      return List.of();
    }
  }
}
