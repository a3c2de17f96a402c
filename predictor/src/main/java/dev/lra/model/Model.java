package dev.lra.model;

import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Feature;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Rows;
import dev.lra.training.Evaluator;
import dev.lra.training.Prediction;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A model of rows: the encoding of its training data, and one network or several. Of several, the
 * top layers' h is averaged before the head turns it into an answer, and a {@link Readout} a number
 * into its target's units. Threads may share a model, while nothing trains its networks.
 */
public final class Model implements TrainedModel {
  /** Ordinary rows often set a new record. Only one beyond this share of the range is outside. */
  private static final double SLACK = 0.1;

  private final List<Network> networks;
  private final Encoding encoding;
  private final List<Readout> readouts;
  private final Evaluator evaluator;
  private final List<Range> ranges = new ArrayList<>();

  /** The ordinary values of an input. */
  private record Range(String column, int input, double least, double greatest) {}

  private Model(
      List<Network> networks, Encoding encoding, List<Readout> readouts, Evaluator evaluator) {
    this.networks = List.copyOf(networks);
    this.encoding = encoding;
    this.readouts = List.copyOf(readouts);
    this.evaluator = evaluator;
    int input = 0;
    for (Feature feature : encoding.inputs()) {
      if (feature instanceof Feature.Numeric number && !Double.isNaN(number.least())) {
        double least = number.input(number.least());
        double greatest = number.input(number.greatest());
        double slack = SLACK * (greatest - least);
        ranges.add(new Range(number.column().name(), input, least - slack, greatest + slack));
      }
      input += feature.width();
    }
  }

  /**
   * Joins a network to the encoding of its training rows.
   *
   * @throws IllegalArgumentException if they do not belong together
   */
  public static Model of(Network network, Encoding encoding) {
    return of(List.of(network), encoding);
  }

  /** As {@link #of(Network, Encoding)}, for networks that answer together. */
  public static Model of(List<Network> networks, Encoding encoding) {
    if (networks.isEmpty()) {
      throw new BadInputException("A model needs at least one network");
    }
    networks.forEach(network -> requireFit(network, encoding));
    return new Model(
        networks,
        encoding,
        Readout.plain(encoding),
        new Evaluator(networks, Evaluator.DEFAULT_PASSES, 1));
  }

  /** Returns a copy of the weights and the encoding, as a model file holds them. */
  @Override
  public NamedTensors toTensors() {
    return Ensemble.toTensors(networks)
        .with(encoding.toTensors())
        .with(Readout.toTensors(readouts));
  }

  /** Returns this model with another M for a stochastic network, and the seed of what it draws. */
  public Model withSampling(int passes, long seed) {
    return new Model(networks, encoding, readouts, new Evaluator(networks, passes, seed));
  }

  /** Returns a model of the same networks with another readout for each target. */
  public Model with(List<Readout> others) {
    if (!others.stream().map(Readout::target).toList().equals(encoding.targets())) {
      throw new BadInputException("A model needs a readout for each of its targets, in order");
    }
    return new Model(networks, encoding, others, evaluator);
  }

  /** Returns how each target's value and bounds follow from the output. Classes have none. */
  public List<Readout> readouts() {
    return readouts;
  }

  /** Returns whether it gives each value a lower and an upper bound. */
  public boolean hasBounds() {
    return !readouts.isEmpty() && readouts.stream().noneMatch(r -> Double.isNaN(r.margin()));
  }

  /** Returns the columns, their scaling, and the classes or targets. */
  public Encoding encoding() {
    return encoding;
  }

  /** Returns the networks. */
  public List<Network> networks() {
    return networks;
  }

  /**
   * Returns the network. Of several, it makes a wide one that gives their output, but more slowly.
   *
   * @throws IllegalArgumentException if there are several, and they differ in more than their
   *     widths and weights, or are not plain and dense
   */
  @Override
  public Network network() {
    return Ensemble.joined(networks);
  }

  /** Returns whether its answers are means of random passes. */
  public boolean isStochastic() {
    return networks.stream().anyMatch(Network::isStochastic);
  }

  /**
   * Returns what runs the networks on rows that are encoded already. Numbers then need the {@link
   * #readouts}.
   */
  public Evaluator evaluator() {
    return evaluator;
  }

  /**
   * Gives each row's response to a reader, in order. Rows are computed a batch at a time, so an
   * exception from the reader ends the work.
   */
  public void predict(Examples rows, Consumer<Response> reader) {
    List<String> ids = rows.ids();
    Rows encoded = encoding.unlabelled(rows);
    Matrix inputs = new Matrix(1, encoded.features());
    int[] done = {0};
    evaluator.predict(
        encoded,
        batch -> {
          for (int row = 0; row < batch.values().rows(); row++) {
            int at = done[0]++;
            String id = ids.isEmpty() ? "" : ids.get(at);
            reader.accept(response(rows.place(at), id, batch, row, outside(encoded, at, inputs)));
          }
        });
  }

  private Response response(int place, String id, Prediction batch, int row, List<String> outside) {
    List<Double> values = new ArrayList<>();
    List<Double> variances = new ArrayList<>();
    List<Double> lows = new ArrayList<>();
    List<Double> highs = new ArrayList<>();
    for (int i = 0; i < encoding.outputs(); i++) {
      float output = batch.values().get(row, i);
      double unit = readouts.isEmpty() ? 1 : readouts.get(i).target().deviation();
      values.add(readouts.isEmpty() ? output : readouts.get(i).value(output));
      variances.add(unit * unit * batch.variances().get(row, i));
      if (!readouts.isEmpty() && !Double.isNaN(readouts.get(i).margin())) {
        lows.add(readouts.get(i).low(output));
        highs.add(readouts.get(i).high(output));
      }
    }
    return new Response(place, id, values, variances, lows, highs, outside);
  }

  /** Names the columns in which a row, at any of its steps, lies outside the range of training. */
  private List<String> outside(Rows rows, int row, Matrix inputs) {
    Set<String> names = new LinkedHashSet<>();
    for (int step = 0; !ranges.isEmpty() && step < rows.steps(row); step++) {
      rows.copyStep(row, step, inputs, 0);
      for (Range range : ranges) {
        if (inputs.get(0, range.input) < range.least
            || inputs.get(0, range.input) > range.greatest) {
          names.add(range.column);
        }
      }
    }
    return List.copyOf(names);
  }

  private static void requireFit(Network network, Encoding encoding) {
    if (network.inputs() != encoding.features()
        || network.outputs() != encoding.outputs()
        || (network.head() == Head.SOFTMAX) != encoding.targets().isEmpty()) {
      throw new BadInputException(
          "The network has %s inputs and %s %s outputs, but the schema has %s and %s, to %s"
              .formatted(
                  network.inputs(),
                  network.outputs(),
                  network.head(),
                  encoding.features(),
                  encoding.outputs(),
                  encoding.task()));
    }
  }
}
