package dev.lra.tools.train;

import dev.lra.network.LayerPlan;
import dev.lra.network.LayerShape;
import dev.lra.numeric.Extent;
import dev.lra.tools.settings.Settings;
import java.util.List;
import java.util.Locale;

/** Refuses a network that cannot be trained in this JVM, before any of it is allocated. */
final class Heap {
  private static final double MEGABYTE = 1 << 20;

  /** The rows of an evaluator's batch. */
  private static final int EVALUATED = 100;

  /** For the JVM's own objects, and the kernels' buffers. */
  private static final double SPARE_MEGABYTES = 64;

  private Heap() {}

  /**
   * Counts the weights, a feedback matrix for each one above the first layer, the optimiser's
   * averages, a copy of all that for the checkpoint, and the values of an evaluator's batch. A heap
   * smaller than that is refused.
   */
  static void require(Settings settings, Extent input, int outputs) {
    List<LayerPlan> layers = Architecture.layers(settings);
    double weights = 0;
    double first = 0;
    double values = 0;
    Extent below = input;
    for (int i = 0; i < layers.size(); i++) {
      LayerShape shape = layers.get(i).shapeOn(below, i);
      weights += shape.parameters();
      first = i == 0 ? weights : first;
      values += (2.0 + layers.get(i).parts().size() / 2.0) * shape.units().size();
      below = shape.output();
    }
    weights += (below.size() + 1.0) * outputs;
    double feedback = settings.has(RuleFlags.FEEDBACK_STD) && first > 0 ? weights - first : 0;
    boolean learned = settings.find(RuleFlags.FEEDBACK).orElse("").equals("learned");
    double stored = (weights + (learned ? feedback : 0)) * (1 + Descents.averages(settings));
    double least = megabytes(2 * (stored + (learned ? 0 : feedback)));
    double heap = Math.floor(Runtime.getRuntime().maxMemory() / MEGABYTE);
    if (least + megabytes(values) > heap) {
      // Resuming holds as many copies again, and large arrays leave gaps that nothing can fill.
      double rows = 4.0 * settings.integer(TrainFlags.BATCH) + EVALUATED;
      double data =
          (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / MEGABYTE;
      double enough = 3.5 * least + 1.5 * (megabytes(rows * values) + data) + SPARE_MEGABYTES;
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "Training --hidden %s needs more than Java's heap of %.0f MB; choose a smaller"
                  + " network, or start Java with -Xmx%.0fm",
              settings.text(Architecture.HIDDEN),
              heap,
              Math.ceil(enough)));
    }
  }

  private static double megabytes(double floats) {
    return Math.ceil(floats * Float.BYTES / MEGABYTE);
  }
}
