package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.function.Function;

/** In training, zeroes values at random and enlarges the others, so that the mean stays. */
record Dropout(Extent output, float probability) implements Transform {
  @Override
  public Pass newPass(Mode mode) {
    return new Masked(mode == Mode.TRAINING ? probability : 0, new Matrix(0, output.size()));
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.dropout(x, probability);
  }

  private record Masked(float probability, Matrix mask) implements Pass {
    @Override
    public void forward(Matrix input, RandomStream random, Matrix output) {
      if (probability > 0) {
        random.fillDropoutMask(probability, mask.resize(input.rows()));
      } else {
        mask.resize(input.rows()).fill(1);
      }
      Elementwise.multiply(input, mask, output);
    }

    @Override
    public void backward(
        Matrix input,
        Matrix output,
        Matrix error,
        Function<Parameter, Direction> directions,
        Matrix out) {
      Elementwise.multiply(error, mask, out);
    }

    @Override
    public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
      double[][] output = new double[input.length][mask.columns()];
      for (int sample = 0; sample < input.length; sample++) {
        for (int i = 0; i < mask.columns(); i++) {
          output[sample][i] = input[sample][i] * mask.get(sample, i);
        }
      }
      return output;
    }
  }
}
