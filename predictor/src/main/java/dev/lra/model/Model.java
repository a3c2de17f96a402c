package dev.lra.model;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.data.Encoding;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.training.Evaluator;
import java.util.List;

/**
 * A model of rows: the encoding of its training data, and one network or several. Of several, the
 * top layers' h is averaged before the head turns it into an answer, and a {@link Readout} a number
 * into its target's units. The networks must not be trained any further. Threads may share a model.
 *
 * @param encoding the columns, their scaling, and the classes or targets
 * @param readouts how each target's value and bounds follow from the output. Classes have none.
 * @param evaluator runs the networks on rows that are encoded already
 */
public record Model(
    List<Network> networks, Encoding encoding, List<Readout> readouts, Evaluator evaluator)
    implements TrainedModel {
  /** Refuses parts that do not belong together. */
  public Model {
    networks = List.copyOf(networks);
    readouts = List.copyOf(readouts);
    networks.forEach(network -> requireFit(network, encoding));
    require(
        readouts.stream().map(Readout::target).toList().equals(encoding.targets()),
        "A model needs a readout for each of its targets, in order");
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
    require(!networks.isEmpty(), "A model needs at least one network");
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

    return new Model(networks, encoding, others, evaluator);
  }

  /** Returns whether it gives each value a lower and an upper bound. */
  public boolean hasBounds() {
    return !readouts.isEmpty() && readouts.stream().noneMatch(r -> Double.isNaN(r.margin()));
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

  private static void requireFit(Network network, Encoding encoding) {
    require(
        network.inputs() == encoding.features()
            && network.outputs() == encoding.outputs()
            && (network.head() == Head.SOFTMAX) == encoding.targets().isEmpty(),
        "The network has %s inputs and %s %s outputs, but the schema has %s and %s, to %s",
        network.inputs(),
        network.outputs(),
        network.head(),
        encoding.features(),
        encoding.outputs(),
        encoding.task());
  }
}
