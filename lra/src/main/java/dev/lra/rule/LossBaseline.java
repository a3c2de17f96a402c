package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.Parameter;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Reductions;
import java.util.List;

/** REINFORCE's baseline for the units of one layer: L̄ = avg[(s − p)²·L] / avg[(s − p)²]. */
final class LossBaseline {
  private static final float DECAY = 0.95f;
  private static final float GUARD = 1e-4f;

  private final Parameter weightedLoss;
  private final Parameter weight;
  private final Matrix row;
  private final Matrix squares;
  private final Matrix expected;

  LossBaseline(Layer layer) {
    String prefix = "layers." + layer.index() + ".baseline.";
    weightedLoss = Parameter.vector(prefix + "loss", layer.width());
    weight = Parameter.vector(prefix + "weight", layer.width());
    row = new Matrix(1, layer.width());
    squares = new Matrix(0, layer.width());
    expected = new Matrix(0, layer.width());
  }

  /**
   * Turns s − p into (s − p)·(L − L̄). The batch joins the averages only afterwards: an L̄ that
   * knew its samples would bias the estimate.
   */
  void multiplyByExcessLoss(Matrix surprise, Matrix losses) {
    Elementwise.scaleAndShift(weight.values(), 1, GUARD, row);
    Elementwise.divide(weightedLoss.values(), row, row);
    Elementwise.scaleColumns(surprise, row, expected.resize(surprise.rows()));

    Elementwise.multiply(surprise, surprise, squares.resize(surprise.rows()));
    moveTowardsMean(weight.values(), squares);
    Elementwise.scaleRows(squares, losses, squares);
    moveTowardsMean(weightedLoss.values(), squares);

    Elementwise.scaleRows(surprise, losses, surprise);
    Elementwise.subtract(surprise, expected, surprise);
  }

  List<Parameter> state() {
    return List.of(weightedLoss, weight);
  }

  private void moveTowardsMean(Matrix average, Matrix batch) {
    Reductions.columnSums(batch, row);
    Elementwise.scale(average, DECAY, average);
    Elementwise.addScaled(average, (1 - DECAY) / batch.rows(), row, average);
  }
}
