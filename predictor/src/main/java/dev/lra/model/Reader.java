package dev.lra.model;

import dev.lra.network.Activity;
import dev.lra.network.Mode;
import dev.lra.network.Network;
import dev.lra.network.Steps;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.training.Sequence;
import dev.lra.training.Streams;
import java.util.function.ObjIntConsumer;

/**
 * Runs a network along one sequence without learning. It uses a single stream, so every step is
 * predicted from all that came before it, whatever the batch and window of the training were. Each
 * call goes on from the state that the last one left.
 */
final class Reader {
  private static final int WINDOW = 250;

  private final Activity activity;
  private final Steps steps = new Steps();
  private final RandomStream random = new RandomStream(0);
  private final Matrix losses = new Matrix(0, 1);
  private final Matrix step;

  Reader(Network network) {
    this.activity = new Activity(network, Mode.PREDICTING);
    this.step = new Matrix(1, network.inputs());
  }

  /** Refuses a network that does not predict the next step. */
  static void requireNextStep(Network network) {
    if (!network.answersEachStep() || network.inputs() != network.outputs()) {
      throw new BadInputException("This is no recurrent network that predicts the next step");
    }
  }

  /** Refuses a sequence whose steps have another size, or that has none. */
  static void requireFit(Network network, Sequence sequence) {
    if (sequence.features() != network.inputs()) {
      throw new BadInputException(
          "The network takes steps of size " + network.inputs() + ", not " + sequence.features());
    }
    if (sequence.length() == 0) {
      throw new BadInputException("The sequence is empty");
    }
  }

  /**
   * Reads all steps but the last, and returns the sum of the losses. After each window, {@code
   * watcher} gets its predictions, a row for each step, and the step that the first one is for.
   */
  double score(Sequence sequence, ObjIntConsumer<Matrix> watcher) {
    if (sequence.length() < 2) {
      return 0;
    }
    Streams stream = new Streams(sequence, 1, WINDOW);
    double loss = 0;
    for (int next = 1; stream.next(); next += steps.count()) {
      watcher.accept(predict(stream.input()), next);
      activity.losses(stream.labels(), losses);
      loss += Reductions.sum(losses);
    }
    return loss;
  }

  /**
   * Reads all steps, and returns the prediction of the next: one row, valid until the next call.
   */
  Matrix read(Sequence sequence) {
    requireFit(activity.network(), sequence);
    score(sequence, (predictions, first) -> {});
    sequence.copyStep(sequence.length() - 1, step, 0);
    return predict(step);
  }

  private Matrix predict(Matrix inputs) {
    return activity
        .forward(inputs, steps.set(1, inputs.rows()).setContinues(true), random)
        .probabilities();
  }
}
