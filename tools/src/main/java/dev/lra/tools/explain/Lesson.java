package dev.lra.tools.explain;

import dev.lra.network.Activity;
import dev.lra.network.Carrier;
import dev.lra.network.Connection;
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
import dev.lra.numeric.Elementwise;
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
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;

/**
 * One update of a rule on a tiny network with a random batch: its parameters and its forward pass.
 */
final class Lesson {
  private static final int FEATURES = 2;
  private static final int CLASSES = 2;
  private static final Extent PICTURE = new Extent(4, 4, 1);

  /** The most values of one sample that are worth printing. */
  private static final int MOST_VALUES = 256;

  /** Weights are rounded so far, for a reader with a pencil. */
  private static final MathContext ONE_DIGIT = new MathContext(1);

  private final Recipe recipe;
  private final Network network;
  private final LearningRule rule;
  private final Symbols symbols;
  private final Captions captions;
  private final Matrix labels;
  private final Activity activity;

  /**
   * A recurrent network or a transformer predicts the next step of a series, as in Appendix B.
   *
   * @param steps those of a sample, or 0 if it is no sequence
   */
  Lesson(Recipe recipe, int steps) {
    this.recipe = recipe;
    List<LayerPlan> hidden = Layers.of(recipe);
    Extent extent =
        steps > 0
            ? Extent.flat(FEATURES).withSteps(steps)
            : Layers.smallInput(hidden, FEATURES, PICTURE);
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
    captions = new Captions(network, recipe);

    int samples = recipe.get(Settings.BATCH);
    Steps batch = new Steps().set(samples, Math.max(1, steps));
    RandomStream random = new RandomStream(recipe.get(Settings.SEED)).fork("batch");
    Matrix input = new Matrix(batch.rows(), extent.size());
    random.fillUniform(-1, 1, input);
    labels = new Matrix(network.answersEachStep() ? batch.rows() : samples, network.outputs());
    if (network.head() == Head.LINEAR) {
      random.fillUniform(-1, 1, labels);
    }
    for (int row = 0; row < labels.rows(); row++) {
      if (network.head() == Head.SOFTMAX) {
        labels.set(row, row % CLASSES, 1);
      } else if (row + samples < labels.rows()) {
        labels.setRow(row, input, row + samples);
      }
    }
    Stream.of(input, labels)
        .forEach(matrix -> Elementwise.map(matrix, x -> Math.round(10 * x) / 10.0, matrix));
    Stream.concat(network.parameters().stream(), rule.state().stream())
        .map(Parameter::values)
        .forEach(
            matrix ->
                Elementwise.map(matrix, x -> new BigDecimal(x, ONE_DIGIT).doubleValue(), matrix));
    activity = new Activity(network).forward(input, batch, random);
  }

  void print(Worksheet page) {
    printParameters(page);
    page.heading("Forward pass" + captions.equation(12));
    page.samples("x, the input", activity.layer(0).input(), network.input());
    network.layers().forEach(layer -> printLayer(page, layer, activity.layer(layer.index())));
    List<String> rows = page.namesOf(labels.rows());
    Matrix losses = new Matrix(0, 1);
    activity.losses(labels, losses);
    String loss = network.head() == Head.SOFTMAX ? "the cross-entropy" : "half the squared error";
    page.rows(
        network.answersEachStep() ? "t, the label, which is the next step's input" : "t, the label",
        rows,
        labels);
    page.rows(
        Symbols.fill("L_, " + loss + " of z_ against t", activity.top().layer()), rows, losses);

    Transcript transcript = new Transcript(activity, page, captions);
    Update update = new Update(transcript);
    rule.computeUpdate(activity, labels, update);
    transcript.print(update, rule.state());
    BesideBackprop.print(page, activity, labels, update);
  }

  private void printParameters(Worksheet page) {
    page.heading("Parameters (rounded to one digit; every bias is zero)");
    if (captions.isRecurrent()) {
      page.text(
          "Before step 1, z is zero. Appendix B writes U for the top layer's W, e for its δ, and φ for f.");
    } else if (network.hasSteps() && !network.readsSteps()) {
      page.text("The steps of a picture are its patches.");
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

  private void printLayer(Worksheet page, Layer layer, LayerActivity done) {
    Extent units = layer.shape().units();
    String value = symbols.inputOf(layer.index());

    List<Transforms> parts = layer.body().each();
    for (int i = 0; i < parts.size() - 1; i++) {
      if (parts.get(i).connections().size() > 1) {
        printProducts(
            page, parts.get(i), value, i == 0 ? done.input() : done.body().outputs().get(i - 1));
      }
      String formula = parts.get(i).describe(symbols, value);
      value = symbols.inputOf(layer, i + 1);
      page.samples(value + " = " + formula, done.body().outputs().get(i), parts.get(i).output());
    }
    String last =
        parts.size() == 1
            ? layer.describeBody(symbols, value)
            : parts.get(parts.size() - 1).describe(symbols, value);
    page.samples(Symbols.fill("h_ = ", layer) + last, done.preActivation(), units);
    page.samples(
        applied("z_ = ", layer.activation().name(), "(h_)", layer), done.postActivation(), units);
    if (!layer.gate().equals(Gate.NONE)) {
      page.samples(applied("z*_ = ", layer.gate().name(), "(z_)", layer), done.gated(), units);
    }
    if (!symbols.passesOnGated(layer)) {
      page.samples(
          Symbols.fill("o_ = ", layer) + symbols.outputOf(layer) + ", the output",
          done.output(),
          layer.shape().output());
    }
  }

  /** Prints products that read one input side by side, as those of attention do. */
  private void printProducts(Worksheet page, Transforms part, String symbol, Matrix input) {
    for (Connection product : part.connections()) {
      Matrix output = new Matrix(input.rows(), product.output().size());
      product.forward(input, output);
      String name = product.weights().name().replaceAll("^layers\\.[0-9]+\\.|\\.weight$", "");
      page.samples(
          name + " = " + product.describe(symbols, symbol, name), output, product.output());
      for (Parameter e : rule.state()) {
        if (name.equals("key")
            && e.name().equals(product.weights().name().replace("weight", "feedback"))) {
          Carrier route = weights -> e.values();
          page.samples(
              "stand-in key = " + Symbols.of(e) + "ᵀ·" + symbol,
              route.standIn(product, input, output, output.copy()),
              product.output());
        }
      }
    }
  }

  private static String applied(String result, String function, String argument, Layer layer) {
    return Symbols.fill(result, layer) + function + Symbols.fill(argument, layer);
  }
}
