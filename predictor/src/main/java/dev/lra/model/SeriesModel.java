package dev.lra.model;

import dev.lra.data.DataException;
import dev.lra.data.Hints;
import dev.lra.data.Series;
import dev.lra.network.Head;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.training.Sequence;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A network that predicts the next row of a series. The network sees each column standardised;
 * every method here takes and gives values in the series' own units, a row for each step.
 */
public final class SeriesModel implements TrainedModel {
  /** The headings in lower case, a line each. */
  private static final String NAMES = "series.names";

  /** Present if the time was known by its values. */
  private static final String TIME = "series.time";

  private final Network network;
  private final Parameter mean;
  private final Parameter deviation;

  /** How the training file was read, so that later files are read alike. */
  private final Map<String, String> reading;

  private SeriesModel(Network network, Map<String, String> reading) {
    Reader.requireNextStep(network);
    this.network = network;
    this.reading = Map.copyOf(reading);
    this.mean = Parameter.vector("series.mean", network.inputs());
    this.deviation = Parameter.vector("series.deviation", network.inputs());
  }

  /** Makes a model with zero weights that standardises by the columns of {@code training}. */
  public static SeriesModel of(Matrix training, List<LayerPlan> hidden) {
    int columns = training.columns();
    SeriesModel model =
        new SeriesModel(
            Network.answeringEachStep(Extent.flat(columns), hidden, columns, Head.LINEAR),
            Map.of());
    Reader.requireFit(model.network, Sequence.of(training));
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
    return of(Network.fromTensors(saved), saved);
  }

  static SeriesModel of(Network network, NamedTensors saved) {
    Map<String, String> reading = new HashMap<>(saved.metadata());
    reading.keySet().retainAll(List.of(NAMES, TIME));
    SeriesModel model = new SeriesModel(network, reading);
    Parameter.load(saved, List.of(model.mean, model.deviation));
    return model;
  }

  /** Returns a model with this network that reads later files as {@code series} was read. */
  public SeriesModel namedAs(Series series, Hints hints) {
    List<String> names =
        series.names().stream()
            .map(name -> name.replaceAll("\\p{Cc}", " ").strip().toLowerCase(Locale.ROOT))
            .toList();
    Map<String, String> read = new HashMap<>(Map.of(NAMES, String.join("\n", names)));
    if (!hints.timeByHeading()) {
      read.put(TIME, "values");
    }
    return of(network, new NamedTensors(toTensors().tensors(), read));
  }

  /** Returns a copy of the network, with each column's heading, mean and standard deviation. */
  @Override
  public NamedTensors toTensors() {
    return network
        .toTensors()
        .with(new NamedTensors(Parameter.save(List.of(mean, deviation)).tensors(), reading));
  }

  /**
   * Reads a series with the model's columns, in the model's order.
   *
   * @throws DataException if the file cannot be read, or has other columns
   */
  public Series read(Path file, Hints hints) {
    String names = reading.getOrDefault(NAMES, "");
    Series series =
        Series.read(
            file,
            hints.withTimeByHeading(!reading.containsKey(TIME)),
            names.isEmpty() ? List.of() : List.of(names.split("\n", -1)));
    if (series.values().columns() != network.inputs()) {
      throw new DataException(
          "The model's series has a width of %s and %s one of %s; give the columns of the training"
              .formatted(network.inputs(), file, series.values().columns()));
    }
    return series;
  }

  /** Returns the network, which has a linear output. */
  @Override
  public Network network() {
    return network;
  }

  /** Returns a standardised copy of {@code values}, to train the network on. */
  public Sequence encode(Matrix values) {
    Reader.requireFit(network, Sequence.of(values));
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
    if (steps < 0) {
      throw new BadInputException("The length must be 0 or more, not " + steps);
    }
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
          values.rows() < 2
              ? "Scoring needs at least 2 rows; give a longer series"
              : "A series of "
                  + values.rows()
                  + " rows has no row "
                  + first
                  + " with one before it");
    }
  }
}
