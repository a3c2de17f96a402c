package dev.lra.model;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Several networks in the place of one. In a file, each is stored as it would be alone, with {@code
 * members.0.} and so on before its names.
 */
final class Ensemble {
  private static final String MEMBERS = "members";

  private Ensemble() {}

  static NamedTensors toTensors(List<Network> members) {
    NamedTensors first = members.get(0).toTensors();
    if (members.size() == 1) {
      return first;
    }
    String count = Integer.toString(members.size());
    Map<String, String> entries =
        Map.of("format", first.text("format"), "network", "ensemble", MEMBERS, count);
    NamedTensors all = new NamedTensors(Map.of(), entries);
    for (int i = 0; i < members.size(); i++) {
      all = all.with(members.get(i).toTensors().prefixed(MEMBERS + "." + i + "."));
    }
    return all;
  }

  /** Returns the entries of each network in a file, which may hold only one. */
  static List<NamedTensors> members(NamedTensors saved) {
    String count = saved.metadata().get(MEMBERS);
    if (count == null) {
      return List.of(saved);
    }
    require(
        count.matches("[1-9][0-9]{0,3}"), "The model gives '%s' as its number of networks", count);
    return IntStream.range(0, Integer.parseInt(count))
        .mapToObj(i -> saved.section(MEMBERS + "." + i + "."))
        .toList();
  }

  /**
   * Makes one network of several. Their hidden layers stand side by side, with zero weights between
   * them, and the top layer's h is the mean of theirs.
   */
  static Network joined(List<Network> members) {
    Network first = members.get(0);
    if (members.size() == 1) {
      return first;
    }
    require(
        members.stream().allMatch(member -> canStandBeside(member, first)),
        "Only plain dense networks of one depth and activation can be joined into one");
    List<LayerPlan> plans = new ArrayList<>();
    for (Layer layer : first.hiddenLayers()) {
      int width = members.stream().mapToInt(m -> m.layers().get(layer.index()).width()).sum();
      plans.add(LayerPlan.dense(new Units(width, layer.activation())));
    }
    Network all = new Network(first.input(), plans, first.outputs(), first.head());
    for (Layer joined : all.layers()) {
      boolean top = joined.index() == plans.size();
      float share = top ? 1f / members.size() : 1;
      int row = 0;
      int column = 0;
      for (Network member : members) {
        Layer own = member.layers().get(joined.index());
        add(own.weights().values(), share, joined.weights().values(), row, column);
        add(own.bias().values(), share, joined.bias().values(), 0, column);
        // All read the same inputs, and all write to the same outputs.
        row += joined.index() == 0 ? 0 : own.inputs();
        column += top ? 0 : own.width();
      }
    }
    return all;
  }

  private static boolean canStandBeside(Network member, Network first) {
    return member.isPlain()
        && member.layers().stream().allMatch(layer -> layer.gate().equals(Gate.NONE))
        && activations(member).equals(activations(first));
  }

  private static List<String> activations(Network network) {
    return network.layers().stream().map(layer -> layer.activation().name()).toList();
  }

  private static void add(Matrix block, float share, Matrix sum, int top, int left) {
    for (int row = 0; row < block.rows(); row++) {
      for (int column = 0; column < block.columns(); column++) {
        float before = sum.get(top + row, left + column);
        sum.set(top + row, left + column, before + share * block.get(row, column));
      }
    }
  }
}
