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

/** The end of a page: the size of a rule's update and of backprop's, and the angle between them. */
final class BesideBackprop {
  private BesideBackprop() {}

  static void print(Worksheet page, Activity activity, Matrix labels, Update update) {
    page.heading("Beside backprop");
    Network network = activity.network();
    if (!network.layers().stream().allMatch(layer -> layer.gate().isDifferentiable())) {
      page.text("A gate has no derivative, so backprop has no update to measure an angle to.");
      return;
    }
    Update backprop = new Update();
    new Backprop(network).computeUpdate(activity, labels, backprop);
    List<Double> own = Angles.norms(network, update);
    List<Double> exact = Angles.norms(network, backprop);
    int top = own.size() - 1;
    Parameter weights = activity.top().layer().weights();
    if (top > 0 && Reductions.norm(weights.values()) == 0) {
      page.text(
          "Backprop sends its error down through "
              + Symbols.of(weights)
              + "ᵀ, which is zero, so all its hidden updates vanish. "
              + (whole(own.subList(0, top)) > 0
                  ? "This rule's do not: its error passes through something else, such as E."
                  : "This rule's vanish too."));
    }
    Angles angles = Angles.between(network, update, backprop);
    page.text(
        "The length of each update, and the angle between the two. A zero update has no angle.");
    page.cells("", List.of("this rule", "backprop", "angle"));
    for (int i = 0; i <= top; i++) {
      printRow(page, "layer " + (i + 1), own.get(i), exact.get(i), angles.layers().get(i));
    }
    printRow(page, "whole", whole(own), whole(exact), angles.whole());
  }

  private static void printRow(
      Worksheet page, String name, double own, double exact, OptionalDouble angle) {
    String degrees =
        angle.isPresent() ? String.format(Locale.ROOT, "%.1f°", angle.getAsDouble()) : "none";
    page.cells(name, List.of(Worksheet.number(own), Worksheet.number(exact), degrees));
  }

  private static double whole(List<Double> norms) {
    return norms.stream().reduce(0.0, StrictMath::hypot);
  }
}
