package dev.lra.model;

import dev.lra.data.Encoding;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.recipe.Plugins;
import java.util.List;
import java.util.function.Function;

/** What a model file holds: a model of rows, of a text or of a series. */
public sealed interface TrainedModel permits Model, TextModel, SeriesModel {
  /**
   * Reads what any model's {@link #toTensors} wrote.
   *
   * @param plugins what its layers may name, beside all that is built in
   * @throws IllegalArgumentException if the tensors hold no model
   */
  static TrainedModel fromTensors(NamedTensors saved, Plugins plugins) {
    return fromTensors(saved, member -> ModelFile.network(member, plugins));
  }

  /** Does the same with a function of your own in the place of {@link Network#fromTensors}. */
  static TrainedModel fromTensors(NamedTensors saved, Function<NamedTensors, Network> reader) {
    List<Network> networks = Ensemble.members(saved).stream().map(reader).toList();
    Network first = networks.get(0);
    if (!first.answersEachStep() && !saved.metadata().containsKey(SeriesModel.NAMES)) {
      Encoding encoding = Encoding.from(saved);
      return Model.of(networks, encoding).with(Readout.from(saved, encoding));
    }
    return first.head() == Head.SOFTMAX ? TextModel.of(first, saved) : SeriesModel.of(first, saved);
  }

  /** Returns the network. */
  Network network();

  /** Returns a copy of all that a model file holds. */
  NamedTensors toTensors();
}
