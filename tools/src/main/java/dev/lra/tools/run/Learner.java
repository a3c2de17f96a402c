package dev.lra.tools.run;

import dev.lra.numeric.NamedTensors;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** A network in training, as a {@link Run} sees it. */
public interface Learner {
  /**
   * Returns the columns of each CSV file that gets a row an epoch, {@link RunFolder#METRICS} among
   * them. The run itself fills {@link Metrics#EPOCH} and {@link Metrics#SECONDS}.
   */
  Map<String, List<String>> tables();

  /** Returns the column of the metrics whose lowest value marks the best epoch. */
  String criterion();

  /** Trains for an epoch, telling {@code progress} what share of it is done. */
  void trainEpoch(DoubleConsumer progress);

  /**
   * Returns the figures of the epoch just trained, by column. A column left out stays empty.
   *
   * @param evaluate whether to measure on held-out data too
   */
  Map<String, Double> measure(boolean evaluate);

  /** Returns sentences for the user about the epoch just trained. */
  default List<String> warnings() {
    return List.of();
  }

  /** Returns the content of the model file. */
  NamedTensors model();

  /** Returns what makes each further file that a run gets after its last epoch, by name. */
  default Map<String, Supplier<NamedTensors>> results() {
    return Map.of();
  }

  /** Returns all that {@link #restore} needs to carry on bit for bit. */
  NamedTensors checkpoint();

  /** Goes back to a checkpoint, and ignores its entries named {@code run.*}. */
  void restore(NamedTensors checkpoint);
}
