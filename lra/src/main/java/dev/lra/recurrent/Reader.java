package dev.lra.recurrent;

import dev.lra.network.Activity;
import dev.lra.network.Mode;
import dev.lra.numeric.Matrix;
import java.util.function.ObjIntConsumer;

/**
 * Runs a network along one sequence without learning. It uses a single stream, so every step is
 * predicted from all that came before it, whatever the batch and window of the training were.
 */
final class Reader {
  private static final int WINDOW = 250;

  private final Unrolled pass;
  private final Matrix step;

  Reader(ElmanNetwork network) {
    this.pass = new Unrolled(network, 1, new Activity(network.network(), Mode.PREDICTING));
    this.step = new Matrix(1, network.features());
  }

  /**
   * Reads all steps but the last, and returns the sum of the losses. After each window, {@code
   * watcher} gets the pass and the step of the sequence at which the window began.
   */
  double score(Sequence sequence, ObjIntConsumer<Unrolled> watcher) {
    Streams stream = new Streams(sequence, 1, WINDOW);
    double loss = 0;
    for (int done = 0; stream.next(); done += pass.steps()) {
      loss += pass.forward(stream.input(), stream.labels());
      watcher.accept(pass, done);
    }
    return loss;
  }

  /**
   * Reads all steps, and returns the prediction of the next: one row, valid until the next call.
   */
  Matrix read(Sequence sequence) {
    pass.network().requireFit(sequence, 1);
    if (sequence.length() > 1) {
      score(sequence, (window, first) -> {});
    }
    sequence.copyStep(sequence.length() - 1, step, 0);
    pass.predict(step);
    return pass.prediction().at(0);
  }
}
