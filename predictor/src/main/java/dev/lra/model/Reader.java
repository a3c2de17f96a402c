package dev.lra.model;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Activity;
import dev.lra.network.Mode;
import dev.lra.network.Network;
import dev.lra.network.Steps;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.training.Sequence;
import dev.lra.training.Streams;
import java.util.function.ObjIntConsumer;

/**
 * Runs a network along one sequence without learning. Each call goes on from where the last one
 * ended.
 *
 * <p>A recurrent network predicts each step from all that came before it, whatever the batch and
 * window of the training were. A transformer sees one window, which moves on by half its length at
 * a time, so a step is predicted from at least half a window.
 */
final class Reader {
  private static final int WINDOW = 250;

  private final Activity activity;
  private final Steps steps = new Steps();
  private final RandomStream random = new RandomStream(0);
  private final Matrix losses = new Matrix(0, 1);
  private final Matrix step;

  /** The most steps in a transformer's window, or else 0, and the steps that are in it. */
  private final int window;

  private Matrix recent;

  Reader(Network network) {
    this.activity = new Activity(network, Mode.PREDICTING);
    this.step = new Matrix(1, network.inputs());
    this.window = network.readsWindows() ? network.input().steps() : 0;
    this.recent = new Matrix(0, network.inputs());
  }

  /** Refuses a network that does not predict the next step. */
  static void requireNextStep(Network network) {
    require(
        network.answersEachStep() && network.inputs() == network.outputs(),
        "This is no network that predicts the next step");
  }

  /**
   * Reads all steps but the last, and returns the sum of the losses. After each window, {@code
   * watcher} gets its predictions, a row for each step, and the step that the first one is for.
   */
  double score(Sequence sequence, ObjIntConsumer<Matrix> watcher) {
    if (sequence.length() < 2) {
      return 0;
    }
    Streams stream = new Streams(sequence, 1, window == 0 ? WINDOW : (window + 1) / 2);
    double loss = 0;
    for (int next = 1; stream.next(); next += stream.input().rows()) {
      Matrix predictions = predict(stream.input());
      watcher.accept(predictions, next);
      Matrix h = last(predictions.rows(), activity.top().preActivation());
      activity.network().head().losses(h, predictions, stream.labels(), losses.resize(h.rows()));
      loss += Reductions.sum(losses);
    }
    return loss;
  }

  /**
   * Reads all steps, and returns the prediction of the next: one row, valid until the next call.
   */
  Matrix read(Sequence sequence) {
    require(sequence.length() > 0, "The sequence is empty");
    score(sequence, (predictions, first) -> {});
    sequence.copyStep(sequence.length() - 1, step, 0);
    return predict(step);
  }

  private Matrix predict(Matrix inputs) {
    int kept = Math.min(recent.rows(), window - inputs.rows());
    Matrix seen = inputs;
    if (window > 0) {
      seen = new Matrix(kept + inputs.rows(), inputs.columns());
      seen.rowWindow(0, kept).copyFrom(last(kept, recent));
      last(inputs.rows(), seen).copyFrom(inputs);
      recent = seen;
    }
    activity.forward(seen, steps.set(1, seen.rows()).setContinues(window == 0), random);
    return last(inputs.rows(), activity.probabilities());
  }

  private static Matrix last(int rows, Matrix all) {
    return all.rowWindow(all.rows() - rows, rows);
  }
}
