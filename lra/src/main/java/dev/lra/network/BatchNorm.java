package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Norms;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.RowWindows;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Standardises each channel over the samples and their positions or steps, without any padding. For
 * predictions it uses running averages of the training batches' statistics.
 */
final class BatchNorm extends Norm {
  /** The share of a new batch in the running averages, as in PyTorch. */
  private static final float MOMENTUM = 0.1f;

  private final Parameter runningMean;
  private final Parameter runningVariance;

  BatchNorm(String prefix, Extent extent) {
    super(prefix, extent);
    runningMean = Parameter.vector(prefix + "norm.running_mean", extent.channels());
    runningVariance = Parameter.vector(prefix + "norm.running_var", extent.channels());
  }

  @Override
  public List<Parameter> statistics() {
    return List.of(runningMean, runningVariance);
  }

  @Override
  public void initialize(RandomStream random) {
    super.initialize(random);
    runningMean.values().fill(0);
    runningVariance.values().fill(1);
  }

  @Override
  public boolean centresTheBatch() {
    return true;
  }

  @Override
  public Pass newPass(Mode mode) {
    return new OfBatch(mode == Mode.TRAINING);
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.batchNorm(x, scale, shift, runningMean, runningVariance, EPSILON);
  }

  private final class OfBatch extends NormPass {
    private final boolean training;
    private final Matrix mean;
    private final Matrix variance;

    /** The rows that are no padding, and their input and error if there is any. */
    private final RowWindows real = new RowWindows(1);

    private final Matrix realInput = new Matrix(0, extent.size());
    private final Matrix realError = new Matrix(0, extent.size());
    private Steps steps = new Steps();

    /** How many values each channel had in the last batch. */
    private long count;

    OfBatch(boolean training) {
      this.training = training;
      this.mean = training ? new Matrix(1, extent.channels()) : runningMean.values();
      this.variance = training ? new Matrix(1, extent.channels()) : runningVariance.values();
    }

    @Override
    public Steps start(Steps batch) {
      steps = batch;
      if (batch.hasPadding()) {
        real.clear(batch.total());
        for (int row = 0, next = 0; row < batch.rows(); row++) {
          if (!batch.isPadding(row)) {
            real.set(next++, 0, row);
          }
        }
      }
      return batch;
    }

    @Override
    public void forward(Matrix input, RandomStream random, Matrix output) {
      if (training) {
        Matrix rows = withoutPadding(input, realInput);
        Norms.batchStatistics(rows, mean, variance);
        count = (long) rows.rows() * extent.positions();
      }
      Norms.batchNormalize(input, mean, variance, EPSILON, scale.values(), shift.values(), output);
    }

    @Override
    public void backward(
        Matrix input,
        Matrix output,
        Matrix error,
        Function<Parameter, Direction> directions,
        Matrix out) {
      if (!training) {
        throw new IllegalStateException("Batch norm takes an error back only in a training pass");
      }
      boolean padded = steps.hasPadding();
      Norms.batchBackward(
          padded ? realInput : input,
          mean,
          variance,
          EPSILON,
          scale.values(),
          withoutPadding(error, realError),
          scaleGradient,
          shiftGradient,
          padded ? realError : out);
      if (padded) {
        real.scatter(realError, out);
      }
      setDirections(directions);
    }

    private Matrix withoutPadding(Matrix all, Matrix buffer) {
      if (!steps.hasPadding()) {
        return all;
      }
      real.gather(all, buffer.resize(steps.total()));
      return buffer;
    }

    @Override
    public void updateStatistics() {
      if (count > 1) {
        moveTowards(runningMean.values(), 1, mean);
        // The batch's own variance is too small by this factor, as an estimate for all the data.
        moveTowards(runningVariance.values(), (float) (count / (count - 1.0)), variance);
      }
    }

    @Override
    public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
      int channels = extent.channels();
      List<double[]> rows =
          IntStream.range(0, input.length)
              .filter(row -> !steps.isPadding(row))
              .mapToObj(row -> input[row])
              .toList();
      double terms = (double) rows.size() * extent.positions();
      double[] means = new double[channels];
      double[] variances = new double[channels];
      for (double[] row : rows) {
        for (int i = 0; i < row.length; i++) {
          means[i % channels] += row[i] / terms;
        }
      }
      for (double[] row : rows) {
        for (int i = 0; i < row.length; i++) {
          double distance = row[i] - means[i % channels];
          variances[i % channels] += distance * distance / terms;
        }
      }
      double[][] output = new double[input.length][extent.size()];
      for (int sample = 0; sample < input.length; sample++) {
        for (int i = 0; i < extent.size(); i++) {
          output[sample][i] =
              normalized(input[sample][i], means[i % channels], variances[i % channels], i, values);
        }
      }
      return output;
    }
  }

  private static void moveTowards(Matrix average, float factor, Matrix ofBatch) {
    Elementwise.scale(average, 1 - MOMENTUM, average);
    Elementwise.addScaled(average, MOMENTUM * factor, ofBatch, average);
  }
}
