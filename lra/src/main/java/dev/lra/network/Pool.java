package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Fused;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Pooling;
import dev.lra.numeric.RandomStream;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Function;

/**
 * Shrinks a picture to the largest value, or the mean, of each window. The winners can be found
 * again from the input and the output, so it keeps nothing and is its own pass.
 */
record Pool(Extent picture, int height, int width, boolean largest, Pooling pooling)
    implements Transform, Pass {
  static Pool of(Extent picture, int height, int width, boolean largest) {
    require(
        !picture.isFlat(),
        "a pool needs a picture, and gets a row of %s numbers; leave it out, or put it on an earlier convolution",
        picture);
    require(
        height <= picture.height() && width <= picture.width(),
        "its pool of %sx%s is larger than its picture of %sx%s; use a smaller pool, or fewer",
        height,
        width,
        picture.height(),
        picture.width());
    return new Pool(picture, height, width, largest, new Pooling(picture, height, width));
  }

  /** Returns the mean of the same windows, for another picture. */
  Pool averaging(Extent other) {
    return of(other, height, width, false);
  }

  @Override
  public Extent output() {
    return pooling.output();
  }

  @Override
  public Pass newPass(Mode mode) {
    return this;
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.pool(x, height, width, largest, output());
  }

  @Override
  public void forward(Matrix input, RandomStream random, Matrix output) {
    if (largest) {
      pooling.max(input, output);
    } else {
      pooling.average(input, output);
    }
  }

  /** Sets z to f(h), and {@code output} to the pooling of z. */
  void forward(Activation f, Matrix h, Matrix z, RandomStream random, Matrix output) {
    if (largest && f instanceof CurveActivation builtIn) {
      Fused.activateAndPool(builtIn.curve(), pooling, h, z, output);
    } else {
      f.apply(h, z);
      forward(z, random, output);
    }
  }

  @Override
  public void backward(
      Matrix input,
      Matrix output,
      Matrix error,
      Function<Parameter, Direction> directions,
      Matrix out) {
    if (largest) {
      pooling.maxBackward(input, output, error, out);
    } else {
      pooling.averageBackward(error, out);
    }
  }

  @Override
  public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
    double[][] output = new double[input.length][output().size()];
    for (int sample = 0; sample < input.length; sample++) {
      double[] x = input[sample];
      Arrays.setAll(output[sample], i -> ofWindow(x, i));
    }
    return output;
  }

  private double ofWindow(double[] x, int index) {
    int channels = picture.channels();
    int top = index / channels / output().width() * height;
    int left = index / channels % output().width() * width;
    DoubleSummaryStatistics window = new DoubleSummaryStatistics();
    for (int row = top; row < top + height; row++) {
      for (int column = left; column < left + width; column++) {
        window.accept(x[(row * picture.width() + column) * channels + index % channels]);
      }
    }
    return largest ? window.getMax() : window.getAverage();
  }
}
