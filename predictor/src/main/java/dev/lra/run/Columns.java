package dev.lra.run;

import dev.lra.data.Goal;
import java.util.List;

/**
 * The names in a run's metrics. Errors are in percent. A regression has root mean squared errors in
 * their place: in the units of its target, or in deviations if it has several.
 */
public final class Columns {
  /** The mean loss over the epoch's batches. */
  public static final String TRAIN_LOSS = "train_loss";

  /** The mean error over the epoch's batches. */
  public static final String TRAIN_ERROR = "train_error";

  /** The error on the validation rows. */
  public static final String VALID_ERROR = "valid_error";

  /** The error on the test rows. */
  public static final String TEST_ERROR = "test_error";

  /** The mean number of layers that a sample updated. */
  public static final String MEAN_DEPTH = "mean_depth";

  /** The bits per character on the held-out end of a text. */
  public static final String VALID_BITS = "valid_bits";

  /** The share of held-out letters that the test of memory recalls wrongly. */
  public static final String RECALL_ERROR = "recall_error";

  private Columns() {}

  /** Returns the columns of the error on the training, validation and test rows. */
  public static List<String> errors(Goal goal) {
    return goal == Goal.CLASSIFY
        ? List.of(TRAIN_ERROR, VALID_ERROR, TEST_ERROR)
        : List.of("train_rmse", "valid_rmse", "test_rmse");
  }

  /** Returns the column in {@link RunFolder#DEPTH} of a layer, from 0 as in the model file. */
  public static String layer(int index) {
    return "layer_" + index;
  }
}
