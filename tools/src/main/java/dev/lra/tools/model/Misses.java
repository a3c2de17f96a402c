package dev.lra.tools.model;

import dev.lra.data.Feature;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import dev.lra.tools.data.SchemaTable;
import dev.lra.training.Evaluator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** How far a regression's answers lie from their targets. */
final class Misses {
  private final List<Feature.Numeric> targets;
  private final double[] squares;

  /** The same for a model that always answers with the mean of training. */
  private final double[] squaresOfMean;

  private int rows;

  Misses(List<Feature.Numeric> targets, Rows labelled, Evaluator evaluator) {
    this.targets = targets;
    this.squares = new double[targets.size()];
    this.squaresOfMean = new double[targets.size()];
    Matrix wanted = new Matrix(1, targets.size());
    evaluator.predict(
        labelled,
        block -> {
          for (int row = 0; row < block.values().rows(); row++) {
            labelled.copyTarget(rows++, wanted, 0);
            for (int i = 0; i < squares.length; i++) {
              double target = wanted.get(0, i);
              double miss = block.values().get(row, i) - target;
              squares[i] += miss * miss;
              squaresOfMean[i] += target * target;
            }
          }
        });
  }

  /** Returns a line for each target, with the root mean squared error in its own units. */
  List<String> lines() {
    return IntStream.range(0, targets.size())
        .mapToObj(
            i ->
                String.format(
                    Locale.ROOT,
                    "rmse%s: %s (%d rows; always answering the mean of training: %s)",
                    targets.size() == 1
                        ? ""
                        : " of " + PredictionTable.name(targets.get(i)).replaceAll("\\p{Cc}", " "),
                    root(squares, i),
                    rows,
                    root(squaresOfMean, i)))
        .toList();
  }

  private String root(double[] sums, int target) {
    double deviation = targets.get(target).deviation();
    return SchemaTable.rounded(deviation * Math.sqrt(sums[target] / rows), 1e-4 * deviation);
  }
}
