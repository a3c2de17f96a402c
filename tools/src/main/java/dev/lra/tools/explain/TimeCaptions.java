package dev.lra.tools.explain;

import static dev.lra.tools.explain.Page.down;
import static dev.lra.tools.explain.Page.up;

import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.rule.FeedbackKind;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.train.RuleFlags;
import dev.lra.tools.train.TrainFlags;

/** As {@link Captions}, for a recurrent network: a layer is raised, and a time step is lowered. */
record TimeCaptions(Network network, Settings settings) {
  /** Returns the caption of a value at one step. Nothing comes back to the {@code last} step. */
  String of(Transcript.Entry entry, boolean last) {
    String rule = settings.text(TrainFlags.RULE);
    Layer layer = network.layers().get(entry.place());
    String t = down(entry.step() + 1);
    String own = up(layer.index() + 1) + t;
    String slope = " ⊗ φ′(h" + own + ")";
    String arriving = arriving(layer, entry.step(), last);
    return switch (entry.quantity()) {
      case DISPLACEMENT -> {
        String way = arriving + (rule.equals("lra-diff") ? slope : "");
        boolean limited = settings.find(RuleFlags.C2).filter(Double::isFinite).isPresent();
        yield "Δh"
            + t
            + " = "
            + (limited ? "Normalize(" + way + ", c₂)" : way)
            + ", the displacement";
      }
      case TARGET ->
          rule.equals("lemma")
              ? "y" + own + " = z" + own + " − " + arriving + ", the target"
              : "y" + own + " = φ(h" + own + " − β·Δh" + t + "), the target (Equation 15)";
      case LOSS -> "L(z" + own + ", y" + own + "), the local loss";
      case DELTA ->
          rule.startsWith("lra") || rule.equals("lemma")
              ? "δ" + t + " = ∂L/∂z" + own + slope + " (Equation 14)"
              : "δ" + t + " = " + arriving + (rule.equals("ste") ? "" : slope);
    };
  }

  /** Returns the formula of a layer's h at one step. */
  String body(Layer layer, int step) {
    String input = name("W", layer) + "·" + inputOf(layer.index(), down(step + 1));
    String state = name("V", layer) + "·" + stateOf(layer, down(step));
    return isGru(layer)
        ? "gru("
            + input
            + " + "
            + name("b", layer)
            + ", "
            + state
            + ", "
            + stateOf(layer, down(step))
            + ")"
        : input + " + " + state + " + " + name("b", layer);
  }

  /** Returns the symbol of a parameter, which needs a number only in a stack. */
  String name(String letter, Layer layer) {
    return network.hiddenLayers().size() == 1 ? letter : letter + down(layer.index() + 1);
  }

  String inputOf(int layer, String t) {
    if (layer == 0) {
      return "x" + t;
    }
    Layer below = network.layers().get(layer - 1);
    String output =
        stateOf(below, t) + (below.plan().hasSkip() ? " + " + inputOf(layer - 1, t) : "");
    return network.tailOf(below).isEmpty() && !below.plan().hasSkip()
        ? output
        : (network.tailOf(below).isEmpty() ? "" : "dropout") + "(" + output + ")";
  }

  String stateOf(Layer layer, String t) {
    return (layer.gate().equals(Gate.NONE) ? "z" : "z*") + up(layer.index() + 1) + t;
  }

  boolean isGru(Layer layer) {
    return layer.weights().values().columns() > layer.width();
  }

  private String arriving(Layer layer, int step, boolean last) {
    boolean feedback = settings.has(RuleFlags.FEEDBACK);
    Layer above = network.layers().get(layer.index() + 1);
    boolean top = !above.plan().isRecurrent();
    String way = feedback ? "E" : (top ? "U" : name("W", above)) + "ᵀ";
    String fromAbove = way + (top ? "·e" : "·δ") + up(above.index() + 1) + down(step + 1);
    if (last || settings.is(RuleFlags.FEEDBACK, FeedbackKind.SAME_STEP)) {
      return fromAbove;
    }
    String next = "δ" + down(step + 2);
    String back = (feedback ? "Eᵥ·" : name("V", layer) + "ᵀ·") + next;
    return "(" + fromAbove + " + " + (isGru(layer) ? next + " back through the GRU" : back) + ")";
  }
}
