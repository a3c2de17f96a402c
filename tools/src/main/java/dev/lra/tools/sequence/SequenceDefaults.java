package dev.lra.tools.sequence;

import static dev.lra.tools.sequence.SequenceFlags.BATCH;
import static dev.lra.tools.sequence.SequenceFlags.BETA;
import static dev.lra.tools.sequence.SequenceFlags.C2;
import static dev.lra.tools.sequence.SequenceFlags.FEEDBACK;
import static dev.lra.tools.sequence.SequenceFlags.FEEDBACK_STD;
import static dev.lra.tools.sequence.SequenceFlags.HIDDEN;
import static dev.lra.tools.sequence.SequenceFlags.LEARNING_RATE;
import static dev.lra.tools.sequence.SequenceFlags.NORMALIZE;
import static dev.lra.tools.sequence.SequenceFlags.RECALL;
import static dev.lra.tools.sequence.SequenceFlags.RULE;
import static dev.lra.tools.sequence.SequenceFlags.VALIDATION;
import static dev.lra.tools.sequence.SequenceFlags.WINDOW;

import dev.lra.network.LayerPlan;
import dev.lra.network.LayerShape;
import dev.lra.numeric.Extent;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LraSettings.Normalization;
import dev.lra.tools.settings.Setting;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;
import dev.lra.tools.train.Descents;
import dev.lra.tools.train.TrainFlags;
import dev.lra.training.Streams;
import java.util.List;
import java.util.Locale;

/** Fills in what the user left unsaid, and refuses what the data or the heap cannot bear. */
final class SequenceDefaults {
  private static final int STREAMS = 50;
  private static final int WINDOW_STEPS = 25;
  private static final double RATE = 0.002;
  private static final int FEWEST_UPDATES = 100;
  private static final double MEGABYTE = 1 << 20;

  private SequenceDefaults() {}

  /** Returns every setting that bears on a run over {@code steps} steps of that many numbers. */
  static Settings resolve(Settings given, int steps, int features) {
    Settings all = usual(given).with(VALIDATION, steps / 10 < 2 ? 0 : steps / 10).with(given);
    int training = steps - all.get(VALIDATION);
    int window = all.get(WINDOW);
    int streams = window == Streams.WHOLE ? 1 : training / FEWEST_UPDATES / window;
    all = all.with(BATCH, Math.max(1, Math.min(STREAMS, streams))).with(given);
    requireSteps(all, steps);
    requireHeap(all, training, features);
    return withoutUnused(Descents.withScheduleLength(all));
  }

  /** Does the same without the data, taking what depends on its length from a recorded run. */
  static Settings resolveLike(Settings given, Settings recorded) {
    Settings all = usual(given);
    for (Setting<?> setting : List.of(VALIDATION, BATCH)) {
      all = recorded.has(setting) ? all.with(setting, recorded.text(setting)) : all;
    }
    return withoutUnused(Descents.withScheduleLength(all.with(given)));
  }

  private static Settings usual(Settings given) {
    Settings all = SequenceFlags.ALL.defaults().with(given);
    boolean adam = all.text(Descents.OPTIMIZER).equals("adam");
    int twoEpisodes = all.has(RECALL) ? 2 * RecallTask.episode(all.get(RECALL)) : 0;
    all =
        all.with(LEARNING_RATE, adam ? RATE : Descents.usualRate(all))
            .with(WINDOW, Math.max(WINDOW_STEPS, twoEpisodes))
            .with(ofRule(given, all))
            .with(given);
    if (!all.has(SequenceFlags.SERIES)) {
      for (Setting<?> unused : SequenceFlags.OF_SERIES) {
        all = all.without(unused);
      }
    }
    return all;
  }

  /**
   * Appendix B's rule takes tiny steps through a large E. One that crosses time needs rescaling.
   */
  private static Settings ofRule(Settings given, Settings all) {
    Settings usual = Settings.NONE;
    boolean fdbk = all.text(RULE).equals("lra-fdbk");
    boolean crossesTime = fdbk && !all.is(FEEDBACK, FeedbackKind.SAME_STEP);
    if (given.find(NORMALIZE).map(Normalization.RESCALE::equals).orElse(crossesTime)) {
      usual = usual.with(NORMALIZE, "rescale").with(BETA, 1).with(C2, 1);
    } else {
      // Under lra-diff, credit shrinks by β with each step back, which a test of memory cannot
      // bear.
      usual = usual.with(BETA, fdbk ? 0.01 : all.has(RECALL) ? 1 : 0.3);
    }
    usual = crossesTime ? usual.with(FEEDBACK_STD, 0.125) : usual;
    return all.text(RULE).equals("fa") ? usual.with(FEEDBACK, "fixed") : usual;
  }

  /**
   * Leaves out what {@code train} would leave out, and adds the activation that it would choose.
   */
  private static Settings withoutUnused(Settings all) {
    Settings resolved = SequenceFlags.asTrain(all).resolved();
    Settings used = all.with(SequenceFlags.ACTIVATION, resolved.text(SequenceFlags.ACTIVATION));
    for (Setting<?> setting : SequenceFlags.ALL.all()) {
      if (TrainFlags.ALL.named(setting.name()).isPresent() && !resolved.has(setting)) {
        used = used.without(setting);
      }
    }
    return used;
  }

  private static void requireSteps(Settings settings, int steps) {
    int heldOut = settings.get(VALIDATION);
    int training = steps - heldOut;
    Values.require(steps >= 2, "The data has no step that follows another; give a longer file");
    Values.require(heldOut != 1, "--validation cannot be '1': give 0, or at least 2 steps");
    Values.require(
        training >= 2,
        "--validation "
            + heldOut
            + " leaves too little of the "
            + steps
            + " steps; hold out fewer");
    Values.require(
        settings.get(BATCH) < training,
        "The " + training + " training steps allow a --batch of at most " + (training - 1));
  }

  /** Counts the weights with their averages and a checkpoint's copy, and a window's buffers. */
  private static void requireHeap(Settings settings, int training, int features) {
    double weights = 0;
    double values = features;
    Extent below = Extent.flat(features);
    List<LayerPlan> layers = SequenceFlags.asTrain(settings).layers();
    for (int i = 0; i < layers.size(); i++) {
      LayerShape shape = layers.get(i).shapeOn(below, i);
      weights += shape.parameters();
      // A GRU keeps several values for each unit, as it has several weights.
      values += shape.parameters() / (below.size() + 1.0 + shape.units().size());
      below = shape.output();
    }
    weights += (double) below.size() * features;
    double window = (double) settings.get(WINDOW) * settings.get(BATCH);
    double rows = window == 0 ? training : Math.min(window, training);
    double floats = 2 * weights * (1 + Descents.averages(settings)) + 7 * rows * values;
    double needed = Math.ceil(floats * Float.BYTES / MEGABYTE);
    double heap = Math.floor(Runtime.getRuntime().maxMemory() / MEGABYTE);
    Values.require(
        needed <= heap,
        String.format(
            Locale.ROOT,
            "Training --hidden %s on %.0f steps at once needs at least %.0f MB and Java's heap has"
                + " %.0f MB; lower --hidden, --window or --batch, or give Java more with -Xmx",
            settings.text(HIDDEN),
            rows,
            needed,
            heap));
  }
}
