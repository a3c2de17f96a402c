package dev.lra.tools.fit;

import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Matrix;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes one network of several. Their hidden layers stand side by side, with zero weights between
 * them, and the top layer's h is the mean of theirs. So an ensemble needs no format of its own.
 */
final class Average {
  private Average() {}

  /** Joins plain dense networks that differ only in their widths and weights. */
  static Network of(List<Network> members) {
    Network first = members.get(0);
    if (members.size() == 1) {
      return first;
    }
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

  private static void add(Matrix block, float share, Matrix sum, int top, int left) {
    for (int row = 0; row < block.rows(); row++) {
      for (int column = 0; column < block.columns(); column++) {
        float before = sum.get(top + row, left + column);
        sum.set(top + row, left + column, before + share * block.get(row, column));
      }
    }
  }
}
