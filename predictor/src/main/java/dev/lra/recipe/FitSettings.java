package dev.lra.recipe;

import java.util.List;

/** The settings that only a fit has. */
public final class FitSettings {
  /** Whether each class weighs the same. */
  public static final Setting<Boolean> BALANCE =
      Setting.of("balance", Form.TOGGLE, "Weigh all classes equally, however few their rows.")
          .orElse(false);

  /** The batches in an epoch, which need not be one pass through the rows. */
  public static final Setting<Integer> EPOCH_STEPS =
      Setting.of("epoch-steps", Form.COUNT, "The batches in an epoch.");

  /** The ramps that a column of numbers gets, beside its own. */
  public static final Setting<Integer> RAMPS =
      Setting.of("ramps", Form.COUNT_OR_ZERO, "The extra inputs for a column of numbers.");

  /** Whether the model gets linear parts, a scale for a skewed target, calibration and bounds. */
  public static final Setting<Boolean> REFINE =
      Setting.of("refine", Form.TOGGLE, "Add linear parts, calibrate, and set bounds.");

  /**
   * Whether series that are the rows of a table get its recipe too, and the better model is kept.
   */
  public static final Setting<Boolean> OR_TABLE =
      Setting.of("or-table", Form.TOGGLE, "Keep the model of a table if it is clearly better.");

  /** How far a fit of a series looks ahead. */
  public static final Setting<Integer> HORIZON =
      Setting.of("horizon", Form.COUNT, "How many steps of the series to forecast.");

  /** Those that say what to forecast, and how to read it. */
  public static final List<Setting<?>> OF_FORECAST =
      Settings.join(List.of(DataSettings.SERIES, HORIZON), DataSettings.OF_SERIES);

  /** All of them. */
  public static final List<Setting<?>> ALL =
      List.of(BALANCE, EPOCH_STEPS, RAMPS, REFINE, OR_TABLE, HORIZON);

  private FitSettings() {}
}
