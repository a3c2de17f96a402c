package dev.lra.run;

import static dev.lra.recipe.RuleSettings.FEEDBACK_STD;
import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.HIDDEN;
import static dev.lra.recipe.Settings.WINDOW;

import dev.lra.network.LayerPlan;
import dev.lra.network.LayerShape;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Mention;
import dev.lra.recipe.Layers;
import dev.lra.recipe.OptimizerKind;
import dev.lra.recipe.Recipe;
import java.util.List;

/** Refuses a network that cannot be trained in this JVM, before any of it is allocated. */
final class Heap {
  private static final double MEGABYTE = 1 << 20;

  /** The rows of an evaluator's batch. */
  private static final int EVALUATED = 100;

  /** The most steps in an evaluator's batch of sequences. */
  private static final int EVALUATED_STEPS = 10_000;

  /** For the JVM's own objects, and the kernels' buffers. */
  private static final double SPARE_MEGABYTES = 64;

  private Heap() {}

  /**
   * Counts the weights, a feedback matrix for each one above the first layer, the optimiser's
   * averages, a copy of all that for the checkpoint, and the values of a batch, for each of {@code
   * steps} steps. A heap smaller than that is refused.
   */
  static void require(Recipe recipe, Extent input, int outputs, int steps) {
    List<LayerShape> layers = LayerPlan.shapesOn(input, Layers.of(recipe));
    Extent top = layers.isEmpty() ? input : layers.get(layers.size() - 1).output();
    double first = layers.isEmpty() ? 0 : layers.get(0).parameters();
    // A picture that is cut into patches becomes as many rows.
    double values =
        layers.stream()
            .mapToDouble(
                one ->
                    (double) one.kept() * (input.hasSteps() ? 1 : Math.max(1, one.units().steps())))
            .sum();
    double weights =
        layers.stream().mapToDouble(LayerShape::parameters).sum() + (top.size() + 1.0) * outputs;
    double feedback = recipe.has(FEEDBACK_STD) && first > 0 ? weights - first : 0;
    double least = megabytes(2 * (weights * (1 + OptimizerKind.averages(recipe)) + feedback));
    double heap = Math.floor(Runtime.getRuntime().maxMemory() / MEGABYTE);
    double batch = recipe.get(BATCH);
    values += steps > 1 ? input.size() + outputs : 0;
    if (least + megabytes(batch * steps * values) > heap) {
      // Resuming holds as many copies again, and large arrays leave gaps that nothing can fill.
      double rows =
          steps > 1 ? 2 * batch * steps + Math.max(steps, EVALUATED_STEPS) : 4 * batch + EVALUATED;
      double data =
          (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / MEGABYTE;
      double enough = 3.5 * least + 1.5 * (megabytes(rows * values) + data) + SPARE_MEGABYTES;
      String larger = "-Xmx" + (long) Math.ceil(enough) + "m";
      throw BadInputException.of(
          "Training %s%s needs more than Java's heap of %.0f MB; choose a smaller network or %s, or start it with %s",
          recipe.mention(HIDDEN),
          steps > 1 ? " on " + steps + " steps" : "",
          heap,
          (recipe.has(WINDOW) ? WINDOW : BATCH).mention(),
          Mention.of("heap", larger, "java " + larger));
    }
  }

  private static double megabytes(double floats) {
    return Math.ceil(floats * Float.BYTES / MEGABYTE);
  }
}
