package dev.lra.model;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.training.Sequence;
import java.util.Arrays;
import java.util.List;

/**
 * A network that predicts the next row of a series. The network sees each column standardised;
 * every method here takes and gives values in the series' own units, a row for each step.
 */
public final class SeriesModel {
  private final Network network;
  private final Parameter mean;
  private final Parameter deviation;

  private SeriesModel(Network network) {
    Reader.requireNextStep(network);
    this.network = network;
    this.mean = Parameter.vector("series.mean", network.inputs());
    this.deviation = Parameter.vector("series.deviation", network.inputs());
  }

  /** Makes a model with zero weights that standardises by the columns of {@code training}. */
  public static SeriesModel of(Matrix training, List<LayerPlan> hidden) {
    int columns = training.columns();
    SeriesModel model =
        new SeriesModel(
            Network.answeringEachStep(Extent.flat(columns), hidden, columns, Head.LINEAR));
    Reader.requireFit(model.network, Sequence.of(training), 1);
    for (int column = 0; column < training.columns(); column++) {
      double sum = 0;
      for (int row = 0; row < training.rows(); row++) {
        sum += training.get(row, column);
      }
      double centre = sum / training.rows();
      double squares = 0;
      for (int row = 0; row < training.rows(); row++) {
        double distance = training.get(row, column) - centre;
        squares += distance * distance;
      }
      float spread = (float) Math.sqrt(squares / training.rows());
      model.mean.values().set(0, column, (float) centre);
      model.deviation.values().set(0, column, spread > 0 ? spread : 1);
    }
    return model;
  }

  /** Reads what {@link #toTensors} wrote, or throws {@link IllegalArgumentException}. */
  public static SeriesModel fromTensors(NamedTensors saved) {
    return fromTensors(saved, List.of(), List.of());
  }

  /** As {@link #fromTensors(NamedTensors)}, for a network with activations or gates of your own. */
  public static SeriesModel fromTensors(
      NamedTensors saved, List<Activation> activations, List<Gate> gates) {
    SeriesModel model = new SeriesModel(Network.fromTensors(saved, activations, gates));
    Parameter.load(saved, List.of(model.mean, model.deviation));
    return model;
  }

  /** Returns a copy of the network, with each column's mean and standard deviation beside it. */
  public NamedTensors toTensors() {
    return network.toTensors().with(Parameter.save(List.of(mean, deviation)));
  }

  /** Returns the network, which has a linear output. */
  public Network network() {
    return network;
  }

  /** Returns a standardised copy of {@code values}, to train the network on. */
  public Sequence encode(Matrix values) {
    Reader.requireFit(network, Sequence.of(values), 1);
    Matrix scaled = new Matrix(values.rows(), values.columns());
    for (int row = 0; row < values.rows(); row++) {
      for (int column = 0; column < values.columns(); column++) {
        scaled.set(
            row, column, (float) ((values.get(row, column) - mean(column)) / deviation(column)));
      }
    }
    return Sequence.of(scaled);
  }

  /**
   * Returns each column's mean squared error over the rows from {@code first} on, each predicted
   * from all rows before it.
   */
  public double[] meanSquaredErrors(Matrix values, int first) {
    requireRow(values, first);
    double[] sums = new double[values.columns()];
    Sequence steps = encode(values);
    Matrix actual = new Matrix(1, values.columns());
    new Reader(network)
        .score(
            steps,
            (predictions, start) -> {
              for (int t = Math.max(0, first - start); t < predictions.rows(); t++) {
                steps.copyStep(start + t, actual, 0);
                for (int column = 0; column < sums.length; column++) {
                  double error =
                      (predictions.get(t, column) - actual.get(0, column)) * deviation(column);
                  sums[column] += error * error;
                }
              }
            });
    return Arrays.stream(sums).map(sum -> sum / (values.rows() - first)).toArray();
  }

  /** As {@link #meanSquaredErrors}, for the baseline that predicts a row to repeat the last. */
  public static double[] errorsOfRepeating(Matrix values, int first) {
    requireRow(values, first);
    double[] means = new double[values.columns()];
    for (int row = first; row < values.rows(); row++) {
      for (int column = 0; column < means.length; column++) {
        double change = (double) values.get(row, column) - values.get(row - 1, column);
        means[column] += change * change / (values.rows() - first);
      }
    }
    return means;
  }

  /** Returns {@code steps} rows to follow {@code values}, feeding each prediction back in. */
  public Matrix forecast(Matrix values, int steps) {
    Matrix forecast = new Matrix(steps, network.inputs());
    Reader reader = new Reader(network);
    Matrix next = reader.read(encode(values));
    for (int row = 0; row < steps; row++) {
      for (int column = 0; column < next.columns(); column++) {
        forecast.set(row, column, (float) (next.get(0, column) * deviation(column) + mean(column)));
      }
      next = reader.read(Sequence.of(next));
    }
    return forecast;
  }

  private double mean(int column) {
    return mean.values().get(0, column);
  }

  private double deviation(int column) {
    return deviation.values().get(0, column);
  }

  private static void requireRow(Matrix values, int first) {
    if (first < 1 || first >= values.rows()) {
      throw new BadInputException(
          "A series of " + values.rows() + " rows has no row " + first + " with one before it");
    }
  }
}
