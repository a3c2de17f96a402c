package dev.lra.tools.train;

import dev.lra.network.Units;
import dev.lra.tools.settings.Settings;
import java.util.Locale;

/** Refuses a network that cannot be trained in this JVM, before any of it is allocated. */
final class Heap {
  private static final double MEGABYTE = 1 << 20;

  private Heap() {}

  /**
   * Counts the weights, a feedback matrix for each one above the first layer, the optimiser's
   * averages, and a copy of all that for the checkpoint.
   */
  static void require(Settings settings, int features, int classes) {
    double weights = 0;
    double first = 0;
    double below = features;
    for (Units units : Architecture.units(settings)) {
      weights += (below + 1) * units.width();
      first = first == 0 ? weights : first;
      below = units.width();
    }
    weights += (below + 1) * classes;
    double feedback = settings.has(RuleFlags.FEEDBACK_STD) && first > 0 ? weights - first : 0;
    double floats = 2 * (weights * (1 + Descents.averages(settings)) + feedback);
    double needed = Math.ceil(floats * Float.BYTES / MEGABYTE);
    double heap = Math.floor(Runtime.getRuntime().maxMemory() / MEGABYTE);
    if (needed > heap) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "Training --hidden %s needs at least %.0f MB and Java's heap has %.0f MB; choose a"
                  + " smaller network, or give Java more with -Xmx",
              settings.text(Architecture.HIDDEN),
              needed,
              heap));
    }
  }
}
