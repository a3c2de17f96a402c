package dev.lra.tools.explain;

import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.RuleSettings;
import dev.lra.recipe.Settings;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.Trace.Quantity;

/**
 * The equation or the words above each quantity of a step, as patterns for {@link Symbols#fill}.
 * They only describe: every number comes from the rule. A rule without an equation here gets words.
 */
record Captions(Network network, Recipe recipe) {
  /**
   * Returns the caption of a quantity of a layer, to which a later stage may have sent an error.
   */
  String of(Quantity quantity, Layer layer, boolean hasLaterStage) {
    boolean top = layer.index() == network.hiddenLayers().size();
    String caption =
        switch (quantity) {
          case TARGET -> top ? "y^ = t, the target" : target();
          case LOSS -> "L_(z^, y^), the local loss; below ε, a sample stops";
          case DELTA -> top ? deltaOfTop() : delta(layer, hasLaterStage);
          case DISPLACEMENT -> displacement(hasLaterStage);
        };
    return recipe.is(RuleSettings.FEEDBACK, FeedbackKind.SHORTCUT) && caption.contains("E↓")
        ? caption + "; at a shortcut, E takes the top layer's δ"
        : caption;
  }

  /** Returns how the terms of all rows make an update. */
  String combined(String term) {
    if (network.hasSteps()) {
      return "Normalize(the batch's mean of Σₜ " + term + ", c₁)" + equation(16);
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
      case "lra-fdbk", "lra-diff", "lra-e" -> "y^ = f(h^ − β·Δh^), the target" + equation(15);
      case "lemma" -> "y^ = z^ − ∂L/∂z^, the target, for the L of whatever reads z^";
      default -> "y^, the target";
    };
  }

  private String deltaOfTop() {
    return "δ^ = z^ − t" + (rule().equals("pc") ? ", after inference" : equation(13));
  }

  private String delta(Layer layer, boolean hasLaterStage) {
    int fromTop = network.hiddenLayers().size() - layer.index();
    if (fromTop % recipe.get(RuleSettings.SUBGRAPH_DEPTH) != 0) {
      return "δ^, passed on from δ↑ within the subgraph, ⊗ f′(h^)";
    }
    return switch (rule()) {
      case "lra-fdbk", "lra-diff", "lemma" -> "δ^ = ∂L_/∂z^ ⊗ f′(h^)" + equation(14);
      case "backprop", "fa" -> "δ^ = " + arriving(hasLaterStage) + ", back through g, ⊗ f′(h^)";
      case "pc" -> "δ^ = μ^ − x^, the prediction less the value, after inference";
      default -> "δ^, the error at h^";
    };
  }

  private String displacement(boolean hasLaterStage) {
    return switch (rule()) {
      case "lra-fdbk" -> "Δh^ = Normalize(" + arriving(hasLaterStage) + ", c₂), the displacement";
      case "lra-diff" ->
          "Δh^ = Normalize((" + arriving(hasLaterStage) + ") ⊗ f′(h^), c₂), the displacement";
      default -> "Δh^, the displacement";
    };
  }

  /** Returns the error that reaches a layer's g(z). */
  private String arriving(boolean hasLaterStage) {
    boolean feedback = recipe.has(RuleSettings.FEEDBACK);
    String fromAbove = feedback ? "E↓·δ↑" : "W↓ᵀ·δ↑";
    return hasLaterStage && !recipe.is(RuleSettings.FEEDBACK, FeedbackKind.SAME_STEP)
        ? fromAbove + (feedback ? " + Eᵥ_·δ^₊₁" : " + V_ᵀ·δ^₊₁")
        : fromAbove;
  }

  /** Returns the number of an equation of Appendix B, if the network is recurrent. */
  String equation(int number) {
    return network.readsSteps() && !network.readsWindows() ? "  (Equation " + number + ")" : "";
  }

  private String rule() {
    return recipe.text(Settings.RULE);
  }
}
