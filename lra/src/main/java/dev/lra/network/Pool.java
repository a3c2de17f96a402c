package dev.lra.network;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Curve;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Fused;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Pooling;
import dev.lra.numeric.RandomStream;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;

/**
 * Shrinks a picture to the largest value, or the mean, of each window. The winners can be found
 * again from the input and the output, so it keeps nothing and is its own pass.
 */
final class Pool implements Transform, Pass {
  private final Extent picture;
  private final int height;
  private final int width;
  private final boolean largest;
  private final Pooling pooling;

  Pool(Extent picture, int height, int width, boolean largest) {
    if (picture.isFlat()) {
      throw new BadInputException(
          "a pool needs a picture, and gets a row of "
              + picture
              + " numbers; leave it out, or put it on an earlier convolution");
    }
    if (height > picture.height() || width > picture.width()) {
      throw new BadInputException(
          "its pool of %sx%s is larger than its picture of %sx%s; use a smaller pool, or fewer"
              .formatted(height, width, picture.height(), picture.width()));
    }
    this.picture = picture;
    this.height = height;
    this.width = width;
    this.largest = largest;
    this.pooling = new Pooling(picture, height, width);
  }

  /** Returns the mean of the same windows, for another picture. */
  Pool averaging(Extent other) {
    return new Pool(other, height, width, false);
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
    Optional<Curve> curve = Activation.curveOf(f);
    if (largest && curve.isPresent()) {
      Fused.activateAndPool(curve.get(), pooling, h, z, output);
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
