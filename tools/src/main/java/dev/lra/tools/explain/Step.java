package dev.lra.tools.explain;

import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Steps;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.RuleSettings;
import dev.lra.recipe.Rules;
import dev.lra.recipe.Settings;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Update;
import java.util.ArrayList;
import java.util.List;

/**
 * One step of a rule on a tiny network with a random batch: its parameters and its forward pass.
 */
final class Step {
  private static final int FEATURES = 2;
  private static final int CLASSES = 3;
  private static final Extent PICTURE = new Extent(4, 4, 1);

  /** The most values of one sample that are worth printing. */
  private static final int MOST_VALUES = 256;

  private final Recipe recipe;
  private final Network network;
  private final LearningRule rule;
  private final Symbols symbols;
  private final List<String> rows = new ArrayList<>();
  private final Matrix labels;
  private final Activity activity;

  /** A network that reads steps predicts the next one of a series, as in Appendix B. */
  Step(Recipe recipe, int steps) {
    this.recipe = recipe;
    List<LayerPlan> hidden = Layers.of(recipe);
    Extent extent = Layers.smallInput(hidden, FEATURES, PICTURE);
    if (LayerPlan.shapesOn(extent, hidden).stream()
        .anyMatch(shape -> Math.max(shape.input().size(), shape.units().size()) > MOST_VALUES)) {
      throw new BadInputException(
          "The pictures of that network are too large to print; use fewer filters or pools");
    }
    network =
        Layers.readSteps(recipe)
            ? Network.answeringEachStep(extent, hidden, extent.size(), Head.LINEAR)
            : new Network(extent, hidden, CLASSES, Layers.head(recipe));
    rule =
        Rules.started(
            recipe, network.initialize(recipe.get(Settings.INIT), recipe.get(Settings.SEED)));
    symbols = new Symbols(network);

    int samples = recipe.get(Settings.BATCH);
    for (int t = 1; t <= steps; t++) {
      rows.addAll(Page.numbered(network.readsSteps() ? "t=" + t + ", s=" : "sample ", samples));
    }
    RandomStream random = new RandomStream(recipe.get(Settings.SEED)).fork("batch");
    Matrix input = new Matrix(rows.size(), extent.size());
    random.fillUniform(-1, 1, input);
    labels = new Matrix(rows.size(), network.outputs());
    if (network.head() == Head.LINEAR) {
      random.fillUniform(-1, 1, labels);
    }
    for (int row = 0; row < rows.size(); row++) {
      if (network.head() == Head.SOFTMAX) {
        labels.set(row, row % CLASSES, 1);
      } else if (row + samples < rows.size()) {
        labels.setRow(row, input, row + samples);
      }
    }
    activity = new Activity(network).forward(input, new Steps().set(samples, steps), random);
  }

  void print(Page page) {
    printParameters(page);
    page.heading("Forward pass" + (network.readsSteps() ? " (Equation 12)" : ""));
    page.samples(
        symbols.inputOf(0) + " = x, the input", rows, activity.layer(0).input(), network.input());
    network.layers().forEach(layer -> printLayer(page, layer, activity.layer(layer.index())));
    Matrix losses = new Matrix(0, 1);
    activity.losses(labels, losses);
    String loss = network.head() == Head.SOFTMAX ? "the cross-entropy" : "half the squared error";
    page.rows(
        network.readsSteps() ? "t, the label, which is the next step's input" : "t, the label",
        rows,
        labels);
    page.rows(symbols.fill("L(z^, t), " + loss, activity.top().layer()), rows, losses);

    Transcript transcript = new Transcript(activity, rows, new Captions(network, recipe));
    Update update = new Update(transcript);
    rule.computeUpdate(activity, labels, update);
    transcript.print(page, update, rule.state());
    BesideBackprop.print(page, activity, labels, update);
  }

  private void printParameters(Page page) {
    page.heading("Parameters (every bias is zero)");
    if (network.readsSteps()) {
      page.text(
          "Row t, s is stream s at step t, and every state starts at zero. Appendix B writes U for the top layer's W, e for its δ, and φ for f.");
    }
    for (Layer layer : network.layers()) {
      for (Parameter each : network.parametersOf(layer)) {
        if (each.shape().size() > 1) {
          String patch =
              each.shape().size() > 2
                  ? ", a filter to a row: its patch line by line, channels last"
                  : "";
          page.weights(Symbols.of(each) + patch, each.values());
        }
      }
      Transcript.feedbackOf(layer, rule.state())
          .forEach(e -> page.weights(Symbols.of(e) + ", the feedback", e.values()));
    }
    if (recipe.is(RuleSettings.FEEDBACK, FeedbackKind.SIGN)) {
      page.text("Each E holds the signs of its Wᵀ, divided by √fan-in.");
    }
  }

  private void printLayer(Page page, Layer layer, LayerActivity done) {
    Extent units = layer.shape().units();
    String input = symbols.inputOf(layer.index());
    String body = layer.describeBody(symbols, input);
    if (layer.body().leadingProduct().isPresent() && done.body().outputs().size() > 1) {
      String product = layer.connection().describe(symbols, input, "");
      page.samples(
          symbols.fill("a^ = ", layer) + product,
          rows,
          done.body().outputs().get(0),
          layer.connection().output());
      body = body.replace(product, symbols.fill("a^", layer));
    }
    page.samples(symbols.fill("h^ = ", layer) + body, rows, done.preActivation(), units);
    page.samples(
        applied("z^ = ", layer.activation().name(), "(h^)", layer),
        rows,
        done.postActivation(),
        units);
    if (!layer.gate().equals(Gate.NONE)) {
      page.samples(
          applied("z*^ = ", layer.gate().name(), "(z^)", layer), rows, done.gated(), units);
    }
    if (!symbols.passesOnGated(layer)) {
      page.samples(
          symbols.fill("o^ = ", layer) + symbols.outputOf(layer) + ", the output",
          rows,
          done.output(),
          layer.shape().output());
    }
  }

  private String applied(String result, String function, String argument, Layer layer) {
    return symbols.fill(result, layer) + function + symbols.fill(argument, layer);
  }
}
