package dev.lra.model;

import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Feature;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.NamedTensors;
import dev.lra.training.Evaluator;
import dev.lra.training.Prediction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A model of rows: the encoding of its training data, and one network or several. Of several, the
 * top layers' h is averaged before the head turns it into an answer. Threads may share a model,
 * while nothing trains its networks.
 */
public final class Model implements TrainedModel {
  private final List<Network> networks;
  private final Encoding encoding;
  private final Evaluator evaluator;

  private Model(List<Network> networks, Encoding encoding, int passes, long seed) {
    this.networks = List.copyOf(networks);
    this.encoding = encoding;
    this.evaluator = new Evaluator(networks, passes, seed);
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
    return new Model(networks, encoding, Evaluator.DEFAULT_PASSES, 1);
  }

  /**
   * Reads what {@link #toTensors} wrote, and ignores all other entries. {@link TrainedModel} also
   * reads a model that needs plugins.
   *
   * @throws IllegalArgumentException if the tensors hold no such model
   */
  public static Model fromTensors(NamedTensors saved) {
    return of(
        Ensemble.members(saved).stream().map(Network::fromTensors).toList(), Encoding.from(saved));
  }

  /** Returns a copy of the weights and the encoding, as a model file holds them. */
  @Override
  public NamedTensors toTensors() {
    return Ensemble.toTensors(networks).with(encoding.toTensors());
  }

  /** Returns this model with another M for a stochastic network, and the seed of what it draws. */
  public Model withSampling(int passes, long seed) {
    return new Model(networks, encoding, passes, seed);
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
   * Returns the network. Of several, it makes a wide one that gives their answer, but more slowly.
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

  /** Returns what runs the networks on rows that are encoded already. */
  public Evaluator evaluator() {
    return evaluator;
  }

  /**
   * Gives each row's response to a reader, in order. Rows are computed a batch at a time, so an
   * exception from the reader ends the work.
   */
  public void predict(Examples rows, Consumer<Response> reader) {
    List<String> ids = rows.ids();
    int[] done = {0};
    evaluator.predict(
        encoding.unlabelled(rows),
        batch -> {
          for (int row = 0; row < batch.values().rows(); row++) {
            int at = done[0]++;
            reader.accept(response(rows.place(at), ids.isEmpty() ? "" : ids.get(at), batch, row));
          }
        });
  }

  /** The one place where the output of the networks becomes what the user is told. */
  private Response response(int place, String id, Prediction batch, int row) {
    List<Double> values = new ArrayList<>();
    List<Double> variances = new ArrayList<>();
    for (int i = 0; i < encoding.outputs(); i++) {
      float output = batch.values().get(row, i);
      double variance = batch.variances().get(row, i);
      if (encoding.targets().isEmpty()) {
        values.add((double) output);
        variances.add(variance);
      } else {
        Feature.Numeric target = encoding.targets().get(i);
        values.add(target.value(output));
        variances.add(target.deviation() * target.deviation() * variance);
      }
    }
    return new Response(place, id, values, variances);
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
