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
import dev.lra.network.Transforms;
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
  private final Matrix labels;
  private final Activity activity;

  /** A network that reads steps predicts the next one of a series, as in Appendix B. */
  Step(Recipe recipe, int steps) {
    this.recipe = recipe;
    List<LayerPlan> hidden = Layers.of(recipe);
    Extent extent =
        Layers.smallInput(hidden, FEATURES, PICTURE)
            .withSteps(Layers.readSteps(recipe) ? steps : 0);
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
    int rows = samples * steps;
    RandomStream random = new RandomStream(recipe.get(Settings.SEED)).fork("batch");
    Matrix input = new Matrix(rows, extent.size());
    random.fillUniform(-1, 1, input);
    labels = new Matrix(rows, network.outputs());
    if (network.head() == Head.LINEAR) {
      random.fillUniform(-1, 1, labels);
    }
    for (int row = 0; row < rows; row++) {
      if (network.head() == Head.SOFTMAX) {
        labels.set(row, row % CLASSES, 1);
      } else if (row + samples < rows) {
        labels.setRow(row, input, row + samples);
      }
    }
    activity = new Activity(network).forward(input, new Steps().set(samples, steps), random);
  }

  void print(Page page) {
    Captions captions = new Captions(network, recipe);
    printParameters(page);
    page.heading("Forward pass" + captions.equation(12));
    page.samples(
        symbols.inputOf(0) + " = x, the input", activity.layer(0).input(), network.input());
    network.layers().forEach(layer -> printLayer(page, layer, activity.layer(layer.index())));
    List<String> rows = page.namesOf(labels.rows());
    Matrix losses = new Matrix(0, 1);
    activity.losses(labels, losses);
    String loss = network.head() == Head.SOFTMAX ? "the cross-entropy" : "half the squared error";
    page.rows(
        network.readsSteps() ? "t, the label, which is the next step's input" : "t, the label",
        rows,
        labels);
    page.rows(symbols.fill("L(z^, t), " + loss, activity.top().layer()), rows, losses);

    Transcript transcript = new Transcript(activity, page, captions);
    Update update = new Update(transcript);
    rule.computeUpdate(activity, labels, update);
    transcript.print(update, rule.state());
    BesideBackprop.print(page, activity, labels, update);
  }

  private void printParameters(Page page) {
    page.heading("Parameters (every bias is zero)");
    if (network.readsWindows()) {
      page.text("Row t, s is step t of sample s. The steps of a picture are its patches.");
    } else if (network.readsSteps()) {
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
    String value = symbols.inputOf(layer.index());
    String body = layer.describeBody(symbols, value);
    List<Transforms> parts = layer.body().each();
    for (int i = 0; i < parts.size() - 1; i++) {
      String formula = parts.get(i).describe(symbols, value);
      value = symbols.fill("a" + "′".repeat(i) + "^", layer);
      page.samples(value + " = " + formula, done.body().outputs().get(i), parts.get(i).output());
      body = body.replace(formula, value);
    }
    page.samples(symbols.fill("h^ = ", layer) + body, done.preActivation(), units);
    page.samples(
        applied("z^ = ", layer.activation().name(), "(h^)", layer), done.postActivation(), units);
    if (!layer.gate().equals(Gate.NONE)) {
      page.samples(applied("z*^ = ", layer.gate().name(), "(z^)", layer), done.gated(), units);
    }
    if (!symbols.passesOnGated(layer)) {
      page.samples(
          symbols.fill("o^ = ", layer) + symbols.outputOf(layer) + ", the output",
          done.output(),
          layer.shape().output());
    }
  }

  private String applied(String result, String function, String argument, Layer layer) {
    return symbols.fill(result, layer) + function + symbols.fill(argument, layer);
  }
}
