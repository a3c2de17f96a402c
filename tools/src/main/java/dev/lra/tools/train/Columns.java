package dev.lra.tools.train;

import dev.lra.tools.run.Metrics;
import java.util.List;

/** The names in the tables of a {@code train} run. Errors are in percent. */
public final class Columns {
  /** The mean cross-entropy over the epoch's batches. */
  public static final String TRAIN_LOSS = "train_loss";

  /** The mean error over the epoch's batches. */
  public static final String TRAIN_ERROR = "train_error";

  /** The error on the validation rows. */
  public static final String VALID_ERROR = "valid_error";

  /** The error on the test rows. */
  public static final String TEST_ERROR = "test_error";

  /** The mean number of layers that a sample updated. */
  public static final String MEAN_DEPTH = "mean_depth";

  /** The file of how many samples updated each layer. */
  public static final String DEPTH_FILE = "depth.csv";

  static final List<String> OF_METRICS =
      List.of(
          Metrics.EPOCH,
          TRAIN_LOSS,
          TRAIN_ERROR,
          VALID_ERROR,
          TEST_ERROR,
          MEAN_DEPTH,
          Metrics.SECONDS);

  private Columns() {}

  /** Returns the column in {@link #DEPTH_FILE} of a layer, from 0 as in the model file. */
  public static String layer(int index) {
    return "layer_" + index;
  }
}
