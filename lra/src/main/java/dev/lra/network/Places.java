package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.List;
import java.util.function.Function;

/**
 * Adds to each step a learned row for its place in its sequence. The rows start as zeros. Steps
 * beyond the table share its last row.
 */
record Places(Extent output, Parameter table) implements Transform {
  Places(String prefix, Extent extent) {
    this(extent, Parameter.matrix(prefix + "places", extent.steps(), extent.size()));
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(table);
  }

  @Override
  public void initialize(RandomStream random) {
    table.values().fill(0);
  }

  @Override
  public Pass newPass(Mode mode) {
    return new OfBatch();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.places(x, table);
  }

  private final class OfBatch implements Pass {
    private final Matrix gradient = new Matrix(0, output.size());
    private Steps steps = new Steps();

    @Override
    public Steps start(Steps batch) {
      steps = batch;
      return batch;
    }

    @Override
    public void forward(Matrix input, RandomStream random, Matrix sum) {
      sum.copyFrom(input);
      for (int row = 0; row < input.rows(); row++) {
        sum.addToRow(row, 1, table.values(), placeOf(row));
      }
    }

    @Override
    public void backward(
        Matrix input,
        Matrix sum,
        Matrix error,
        Function<Parameter, Direction> directions,
        Matrix out) {
      gradient.resize(output.steps()).fill(0);
      for (int row = 0; row < input.rows(); row++) {
        gradient.addToRow(placeOf(row), 1, error, row);
      }
      directions.apply(table).set(gradient);
      out.copyFrom(error);
    }

    @Override
    public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
      double[][] sum = new double[input.length][output.size()];
      for (int row = 0; row < input.length; row++) {
        for (int i = 0; i < output.size(); i++) {
          sum[row][i] = input[row][i] + values.apply(table)[placeOf(row)][i];
        }
      }
      return sum;
    }

    /** Nothing reads the padding, so it may have the first place. */
    private int placeOf(int row) {
      int place = row / steps.samples() - steps.start(row % steps.samples());
      return Math.max(0, Math.min(place, output.steps() - 1));
    }
  }
}
