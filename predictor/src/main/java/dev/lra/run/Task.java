package dev.lra.run;

import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A recipe joined to its data: what is predicted, what is held out, how the rest is batched and how
 * answers are scored. {@link Tasks} makes one, and {@link Run} trains it, once.
 */
public interface Task {
  /** Returns the complete recipe, and what identifies the data. */
  RunPlan plan();

  /** Returns sentences for the user on how the data was read. */
  List<Sentence> notes();

  /** Returns the networks to train. None depends on another, so they may train side by side. */
  List<Learner> learners();

  /** Returns how many epochs the run has. */
  default int epochs() {
    return learners().get(0).epochs();
  }

  /**
   * Returns the columns of each table that gets a row an epoch, by file. {@link RunFolder#METRICS}
   * is among them, and its {@link Metrics#criterion} marks the best epoch. The run itself adds the
   * epoch's number, and to the metrics its time.
   */
  Map<String, List<String>> tables();

  /** Is called when a learner, by its place in the list, has trained an epoch, on its thread. */
  default void trained(int learner) {}

  /**
   * Returns the figures of the epoch just trained, by column. A column left out stays empty.
   *
   * @param heldOut whether to measure on held-out data too
   */
  Map<String, Double> measure(boolean heldOut);

  /** Returns sentences for the user about the epoch just measured. */
  default List<Sentence> warnings() {
    return List.of();
  }

  /** Returns the content of the model file. */
  NamedTensors model();

  /**
   * Returns what makes each further file that a run gets after its last epoch, by name. It is
   * called on the run's thread.
   */
  default Map<String, Supplier<NamedTensors>> results() {
    return Map.of();
  }

  /** Returns all that {@link #restore} needs to carry on bit for bit. */
  default NamedTensors checkpoint() {
    return model().with(learners().get(0).trainer().checkpoint());
  }

  /** Goes back to a checkpoint, and ignores its entries named {@code run.*}. */
  default void restore(NamedTensors checkpoint) {
    learners().get(0).trainer().restore(checkpoint);
  }
}
