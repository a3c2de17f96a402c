package dev.lra.tools.train;

import dev.lra.data.Goal;
import dev.lra.tools.run.Metrics;
import java.util.List;
import java.util.stream.Stream;

/**
 * The names in the tables of a {@code train} run. Errors are in percent. A regression has root mean
 * squared errors in their place: in the units of its target, or in deviations if it has several.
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

  /** The file of how many samples updated each layer. */
  public static final String DEPTH_FILE = "depth.csv";

  private Columns() {}

  /** Returns the columns of the error on the training, validation and test rows. */
  public static List<String> errors(Goal task) {
    return task == Goal.CLASSIFY
        ? List.of(TRAIN_ERROR, VALID_ERROR, TEST_ERROR)
        : List.of("train_rmse", "valid_rmse", "test_rmse");
  }

  static List<String> ofMetrics(Goal task) {
    return Stream.of(
            List.of(Metrics.EPOCH, TRAIN_LOSS), errors(task), List.of(MEAN_DEPTH, Metrics.SECONDS))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the column in {@link #DEPTH_FILE} of a layer, from 0 as in the model file. */
  public static String layer(int index) {
    return "layer_" + index;
  }
}
