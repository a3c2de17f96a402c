package dev.lra.tools.explain;

import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.RuleSettings;
import dev.lra.recipe.Settings;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.Trace.Quantity;

/**
 * The equation or the words above each quantity of an update, as patterns for {@link Symbols#fill}.
 * They only describe: every number comes from the rule. A rule without an equation here gets words.
 */
record Captions(Network network, Recipe recipe) {
  /** Returns the caption of a quantity of a layer, to which a later step may have sent an error. */
  String of(Quantity quantity, Layer layer, boolean hasLaterStage) {
    boolean top = layer.index() == network.hiddenLayers().size();
    String caption =
        switch (quantity) {
          case TARGET -> top ? "y_ = t, the target" : target();
          case LOSS -> "L_, the local loss of z_ against y_";
          case DELTA -> top ? deltaOfTop() : delta(layer, hasLaterStage);
          case DISPLACEMENT -> displacement(layer, hasLaterStage);
        };
    return recipe.is(RuleSettings.FEEDBACK, FeedbackKind.SHORTCUT) && caption.contains("E↑")
        ? caption + "; at a shortcut, E takes the top layer's δ"
        : caption;
  }

  /** Returns how the terms of all rows make an update. */
  String combined(String term) {
    if (network.hasSteps()) {
      return "Normalize(the batch's mean of Σ " + term + " over the steps, c₁)" + equation(16);
    }
    return switch (rule()) {
      case "lra-fdbk", "lra-diff" -> "Normalize(Σ " + term + ", c₁)";
      case "lra-e" -> "Σ " + term;
      case "dtp" -> "the mean of " + term + ", doubled below the top";
      case "pc" -> "the mean of " + term + ", as inference left them";
      default -> "the mean of " + term;
    };
  }

  private String target() {
    return switch (rule()) {
      case "lra-fdbk", "lra-diff", "lra-e" -> "y_ = f(h_ − β·Δh_), the target" + equation(15);
      case "lemma" -> "y_ = z_ − ∂L↑/∂z_, the target";
      default -> "y_, the target";
    };
  }

  private String deltaOfTop() {
    return "δ_ = z_ − t" + (rule().equals("pc") ? ", after inference" : equation(13));
  }

  private String delta(Layer layer, boolean hasLaterStage) {
    int fromTop = network.hiddenLayers().size() - layer.index();
    if (fromTop % recipe.get(RuleSettings.SUBGRAPH_DEPTH) != 0) {
      return "δ_, passed on from δ↑ within the subgraph, ⊗ f′(h_)";
    }
    return switch (rule()) {
      case "lra-fdbk", "lra-diff", "lemma" -> "δ_ = ∂L_/∂z_ ⊗ f′(h_)" + equation(14);
      case "backprop", "fa" ->
          "δ_ = " + arriving(layer, hasLaterStage) + ", back through g, ⊗ f′(h_)";
      case "pc" -> "δ_, the prediction less the value, after inference";
      default -> "δ_, the error at h_";
    };
  }

  private String displacement(Layer layer, boolean hasLaterStage) {
    return switch (rule()) {
      case "lra-fdbk" ->
          "Δh_ = Normalize(" + arriving(layer, hasLaterStage) + ", c₂), the displacement";
      case "lra-diff" ->
          "Δh_ = Normalize(("
              + arriving(layer, hasLaterStage)
              + ") ⊗ f′(h_), c₂), the displacement";
      default -> "Δh_, the displacement";
    };
  }

  /** Returns the error that reaches a layer's g(z). */
  private String arriving(Layer layer, boolean hasLaterStage) {
    boolean feedback = recipe.has(RuleSettings.FEEDBACK);
    Layer above = network.layers().get(layer.index() + 1);
    String error = feedback ? "E↑·δ↑" : "W↑ᵀ·δ↑";
    if (above.body().each().size() > 1) {
      error = "δ↑ back through its body by each " + (feedback ? "E" : "Wᵀ");
    }
    for (Layer last : network.layers()) {
      if (network
          .residualEndingWith(last)
          .filter(block -> block.first() == above.index())
          .isPresent()) {
        error += Symbols.fill(" + the error at the sum in o_", last);
        error += network.pathOf(last).isEmpty() ? "" : " back through the projection";
      }
    }
    error = network.tailOf(layer).isEmpty() ? error : "(" + error + ") back through the tail";
    return hasLaterStage && !recipe.is(RuleSettings.FEEDBACK, FeedbackKind.SAME_STEP)
        ? error + (feedback ? " + Eᵥ_·δ_(after)" : " + V_ᵀ·δ_(after)")
        : error;
  }

  /** Returns the number of an equation of Appendix B, if the network is recurrent. */
  String equation(int number) {
    return isRecurrent() ? "  (Equation " + number + ")" : "";
  }

  boolean isRecurrent() {
    return network.layers().stream().anyMatch(layer -> layer.recurrentWeights().isPresent());
  }

  private String rule() {
    return recipe.text(Settings.RULE);
  }
}
