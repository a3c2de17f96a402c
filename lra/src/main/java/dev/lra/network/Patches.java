package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.function.Function;

/**
 * Cuts a picture into squares, which become the steps of a sequence: see {@link
 * Operations#patches}.
 */
record Patches(Extent picture, int side) implements Transform {
  Patches {
    require(
        !picture.isFlat() && !picture.hasSteps(),
        "patches need a picture, and get rows of %s numbers",
        picture);
    require(
        side <= Math.max(picture.height(), picture.width()),
        "its patches of %sx%s are larger than its picture of %s",
        side,
        side,
        picture);
  }

  @Override
  public Extent output() {
    return Extent.flat(side * side * picture.channels())
        .withSteps(cuts(picture.height()) * cuts(picture.width()));
  }

  @Override
  public Pass newPass(Mode mode) {
    return new OfBatch();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.patches(x, side, picture);
  }

  private int cuts(int length) {
    return (length - 1) / side + 1;
  }

  private final class OfBatch implements Pass {
    private final Steps steps = new Steps();
    private final int count = output().steps();

    /** For each value of a picture, its step and its column there. */
    private final int[] step = new int[picture.size()];

    private final int[] column = new int[picture.size()];

    OfBatch() {
      for (int i = 0; i < picture.size(); i++) {
        int y = i / picture.channels() / picture.width();
        int x = i / picture.channels() % picture.width();
        step[i] = y / side * cuts(picture.width()) + x / side;
        column[i] = (y % side * side + x % side) * picture.channels() + i % picture.channels();
      }
    }

    @Override
    public Steps start(Steps batch) {
      return steps.set(batch.samples(), count);
    }

    @Override
    public void forward(Matrix input, RandomStream random, Matrix output) {
      output.fill(0);
      for (int sample = 0; sample < input.rows(); sample++) {
        for (int i = 0; i < step.length; i++) {
          output.set(step[i] * input.rows() + sample, column[i], input.get(sample, i));
        }
      }
    }

    @Override
    public void backward(
        Matrix input,
        Matrix output,
        Matrix error,
        Function<Parameter, Direction> directions,
        Matrix out) {
      for (int sample = 0; sample < input.rows(); sample++) {
        for (int i = 0; i < step.length; i++) {
          out.set(sample, i, error.get(step[i] * input.rows() + sample, column[i]));
        }
      }
    }

    @Override
    public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
      double[][] output = new double[steps.rows()][output().size()];
      for (int sample = 0; sample < input.length; sample++) {
        for (int i = 0; i < step.length; i++) {
          output[step[i] * input.length + sample][column[i]] = input[sample][i];
        }
      }
      return output;
    }
  }
}
