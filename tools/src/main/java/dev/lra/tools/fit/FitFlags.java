package dev.lra.tools.fit;

import dev.lra.data.Goal;
import dev.lra.tools.data.HintFlags;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.settings.Flags;
import dev.lra.tools.settings.Setting;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;
import dev.lra.tools.train.TrainFlags;
import dev.lra.tools.train.TrainRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The settings of {@code fit}: the few that a user gives, and the recipe, which run.json records.
 */
final class FitFlags {
  static final Setting<Goal> TASK =
      Setting.choice(
          "task", Goal.class, "Whether the labels are classes or numbers, in place of the guess");
  static final Setting<String> RULE =
      Setting.choice("rule", List.of("lra-fdbk", "lra-diff", "backprop"), "The learning rule")
          .orElse("lra-fdbk");
  static final Setting<Integer> THREADS =
      Setting.of(
          "threads",
          "N",
          Values.wholeFrom(1),
          "Threads; the results do not depend on them. Default: one for each core.");
  static final Setting<Boolean> BALANCE = Setting.toggle("balance", "").orElse("no");

  /** The batches in an epoch, which need not be one pass through the rows. */
  static final Setting<Integer> STEPS = Setting.of("steps", "N", Values.wholeFrom(1), "");

  /** The share of each one-hot target that is spread over all classes. */
  static final Setting<Double> SMOOTHING = Setting.of("smoothing", "X", Values::notNegative, "");

  /** The ramps that a column of numbers gets, beside its own. */
  static final Setting<Integer> RAMPS = Setting.of("ramps", "N", Values.wholeFrom(0), "");

  /** Those that are flags with a value. */
  static final Flags TYPED =
      flags(
          Stream.of("data", "labels", "test-data", "test-labels", "label-column", "scale")
              .<Setting<?>>map(FitFlags::ofTrain)
              .toList(),
          HintFlags.ALL.all(),
          List.of(TASK, RULE, RunFlags.SEED, THREADS));

  private static final List<Setting<?>> OWN = List.of(BALANCE, STEPS, SMOOTHING, RAMPS);

  /** All that run.json records. */
  static final Flags ALL = flags(TrainFlags.ALL.all(), OWN);

  private FitFlags() {}

  static Setting<?> ofTrain(String name) {
    return TrainFlags.ALL.named(name).orElseThrow();
  }

  /** Returns what a user chose of some settings, without the recipe that followed from it. */
  static Settings chosen(Settings settings) {
    return settings.only(name -> TYPED.named(name).isPresent() || name.equals(BALANCE.name()));
  }

  /** Returns the part of some settings that {@code train} has too. */
  static TrainRequest forTrain(Settings settings) {
    return new TrainRequest(settings.only(name -> TrainFlags.ALL.named(name).isPresent()));
  }

  /** Returns the settings with train's defaults, and without what has no bearing on the run. */
  static Settings resolved(Settings settings) {
    Settings own = settings.only(name -> TrainFlags.ALL.named(name).isEmpty());
    return forTrain(settings).resolved().with(own);
  }

  static boolean isBalanced(Settings settings) {
    return settings.is(BALANCE, true);
  }

  @SafeVarargs
  private static Flags flags(List<Setting<?>>... parts) {
    List<Setting<?>> all = new ArrayList<>();
    for (List<Setting<?>> part : parts) {
      all.addAll(part);
    }
    return new Flags("fit", all);
  }
}
