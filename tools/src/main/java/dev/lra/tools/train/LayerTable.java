package dev.lra.tools.train;

import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.verdict.Tabulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A network's layers with their shapes and parameter counts. Like neighbours share a line. */
final class LayerTable {
  private LayerTable() {}

  /** Returns the lines of the table. */
  static List<String> lines(Network network) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("layer", "made of", "units", "output", "parameters"));
    rows.add(List.of("", "input", "", network.input().toString(), ""));
    List<Layer> layers = network.layers();
    for (int from = 0, to = 1; from < layers.size(); to++) {
      List<String> cells = cells(layers.get(from));
      if (to == layers.size() || !cells(layers.get(to)).equals(cells)) {
        boolean several = to - from > 1;
        rows.add(
            List.of(
                (from + 1) + (several ? "-" + to : ""),
                cells.get(0),
                cells.get(1),
                cells.get(2),
                (several ? to - from + " x " : "") + cells.get(3)));
        from = to;
      }
    }
    long total = layers.stream().mapToLong(layer -> layer.shape().parameters()).sum();
    rows.add(List.of("", "in all", "", "", count(total)));
    Tabulation table = new Tabulation("Layers", "", rows.get(0), rows.subList(1, rows.size()));
    return table.lines().stream().map(line -> "  " + line).toList();
  }

  private static List<String> cells(Layer layer) {
    String gate = layer.gate().equals(Gate.NONE) ? "" : ", " + layer.gate().name();
    return List.of(
        layer.plan().toString(),
        layer.activation().name() + gate,
        layer.shape().output().toString(),
        count(layer.shape().parameters()));
  }

  private static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
