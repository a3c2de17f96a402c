package dev.lra.tools.explain;

import dev.lra.analysis.Angles;
import dev.lra.network.Activity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Reductions;
import dev.lra.rule.Backprop;
import dev.lra.rule.Update;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * The end of a page: the size of a rule's update and of backprop's, and the angle between them.
 *
 * @param layers the parameters of each layer, from the first up, with its weights first
 */
record BesideBackprop(Update update, Update backprop, List<List<Parameter>> layers) {
  /** Takes the name of each layer, and the symbol of the top layer's weights. */
  static void print(
      Page page,
      Activity activity,
      Matrix labels,
      Update update,
      List<List<Parameter>> layers,
      List<String> names,
      String topWeights) {
    page.heading("Beside backprop");
    Network network = activity.network();
    if (!network.layers().stream().allMatch(layer -> layer.gate().isDifferentiable())) {
      page.text("A gate has no derivative, so backprop has no update to measure an angle to.");
      return;
    }
    Update backprop = new Update();
    new Backprop(network).computeUpdate(activity, labels, backprop);
    new BesideBackprop(update, backprop, layers).printRows(page, names, topWeights);
  }

  private void printRows(Page page, List<String> names, String topWeights) {
    explainZeros(page, topWeights);
    Angles angles = Angles.between(layers, update, backprop);
    page.text(
        "The norm of each update, and the angle between the two. A zero update has no angle.");
    page.cells("", List.of("this rule", "backprop", "angle"));
    for (int i = 0; i < layers.size(); i++) {
      printRow(page, names.get(i), layers.subList(i, i + 1), angles.layers().get(i));
    }
    printRow(page, "whole", layers, angles.whole());
  }

  private void explainZeros(Page page, String topWeights) {
    List<List<Parameter>> hidden = layers.subList(0, layers.size() - 1);
    if (hidden.isEmpty() || Reductions.norm(layers.get(hidden.size()).get(0).values()) > 0) {
      return;
    }
    page.text(
        "Backprop sends its error down through "
            + topWeights
            + "ᵀ, which is zero, so all its hidden updates vanish. "
            + (norm(update, hidden) > 0
                ? "This rule's do not: its error takes a way that does not depend on the forward weights, such as E."
                : "This rule's vanish too. Those of lra-fdbk, which sends its error through a random E, do not."));
  }

  private void printRow(Page page, String name, List<List<Parameter>> part, OptionalDouble angle) {
    String degrees =
        angle.isPresent() ? String.format(Locale.ROOT, "%.1f°", angle.getAsDouble()) : "none";
    page.cells(
        name, List.of(Page.number(norm(update, part)), Page.number(norm(backprop, part)), degrees));
  }

  private static double norm(Update of, List<List<Parameter>> part) {
    return part.stream()
        .flatMap(List::stream)
        .mapToDouble(parameter -> Reductions.norm(of.of(parameter).toMatrix()))
        .reduce(0, StrictMath::hypot);
  }
}
