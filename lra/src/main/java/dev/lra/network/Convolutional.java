package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Channels;
import dev.lra.numeric.Convolution;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import java.util.Arrays;
import java.util.function.Function;

/**
 * One dense product, applied to the square patch around each position of a picture.
 *
 * @param gradient one on its way to a direction. Rules on several threads take turns with it.
 */
record Convolutional(
    Convolution convolution,
    int size,
    int stride,
    Parameter weights,
    Parameter bias,
    Matrix gradient)
    implements Connection {
  Convolutional(String prefix, Extent picture, int filters, int size, int stride) {
    this(
        new Convolution(picture, filters, size, stride),
        size,
        stride,
        Parameter.filters(prefix + "weight", picture.channels(), size, filters),
        Parameter.vector(prefix + "bias", filters),
        new Matrix(0, filters));
  }

  @Override
  public Extent output() {
    return convolution.output();
  }

  @Override
  public void forward(Matrix input, Matrix out) {
    convolution.apply(input, weights.values(), bias.values(), out);
  }

  @Override
  public void backward(Matrix error, Matrix out) {
    convolution.backward(error, weights.values(), out);
  }

  @Override
  public void backwardThrough(Matrix feedback, Matrix error, Matrix out) {
    convolution.backwardThroughTransposed(error, feedback, out);
  }

  @Override
  public synchronized void weightGradient(Matrix input, Matrix error, Direction direction) {
    convolution.weightGradient(input, error, gradient.resize(convolution.patchSize()));
    direction.set(gradient);
  }

  @Override
  public synchronized void biasGradient(Matrix error, Direction direction) {
    Channels.sums(error, gradient.resize(1));
    direction.set(gradient);
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.convolution(x, weights, bias, stride, output());
  }

  @Override
  public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
    return Arrays.stream(input)
        .map(x -> ofPicture(x, values.apply(weights), values.apply(bias)[0]))
        .toArray(double[][]::new);
  }

  private double[] ofPicture(double[] input, double[][] weights, double[] bias) {
    Extent in = convolution.input();
    double[] out = new double[output().size()];
    for (int position = 0; position < output().positions(); position++) {
      System.arraycopy(bias, 0, out, position * bias.length, bias.length);
      for (int tap = 0; tap < size * size; tap++) {
        int y = position / output().width() * stride + tap / size - size / 2;
        int x = position % output().width() * stride + tap % size - size / 2;
        if (y < 0 || y >= in.height() || x < 0 || x >= in.width()) {
          continue;
        }
        for (int channel = 0; channel < in.channels(); channel++) {
          double value = input[(y * in.width() + x) * in.channels() + channel];
          double[] ofFilters = weights[tap * in.channels() + channel];
          for (int filter = 0; filter < bias.length; filter++) {
            out[position * bias.length + filter] += value * ofFilters[filter];
          }
        }
      }
    }
    return out;
  }

  /**
   * A layer that begins with filters of {@code size} × {@code size}, or of {@code size} steps.
   *
   * @param slopes whether the filters also read the {@link Slopes}, after a batch norm of both
   */
  record Kind(int size, int stride, boolean slopes) implements LayerKind {
    Kind {
      require(
          size >= 1 && size % 2 != 0 && stride >= 1,
          "A convolution needs an odd size and a stride of at least 1, not %s and %s",
          size,
          stride);
    }

    @Override
    public Transforms body(String prefix, Extent input, int width) {
      if (input.hasSteps()) {
        Transforms read = new Transforms(input);
        if (slopes) {
          read = read.then(new Slopes(input));
          read = read.then(new BatchNorm(prefix + "input.", read.output()));
        }
        Window window = new Window(read.output(), size, stride);
        return read.then(window).then(new Dense(prefix, window.output(), width));
      }
      require(!slopes, "it needs sequences, and gets one row for each sample");
      require(
          !input.isFlat(),
          "a convolution needs a picture or a sequence, and gets a row of %s numbers; use a dense layer here",
          input);
      return new Transforms(input).then(new Convolutional(prefix, input, width, size, stride));
    }

    @Override
    public Transform overSteps(Extent row) {
      return new StepPool(row, StepPool.ALL, /* largest= */ false);
    }

    @Override
    public boolean readsPictures() {
      return !slopes;
    }
  }
}
