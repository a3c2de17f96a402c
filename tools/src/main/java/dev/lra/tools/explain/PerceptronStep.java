package dev.lra.tools.explain;

import static dev.lra.tools.explain.Captions.fill;

import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Part;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Trace.Quantity;
import dev.lra.rule.Update;
import dev.lra.tools.settings.Values;
import dev.lra.tools.train.HiddenLayers;
import dev.lra.tools.train.RuleFlags;
import dev.lra.tools.train.TrainFlags;
import dev.lra.tools.train.TrainRequest;
import dev.lra.training.TrainingSettings;
import java.util.List;

/** One step of a rule on a network, in the order of Algorithm 1. */
final class PerceptronStep {
  private static final int FEATURES = 2;
  private static final int CLASSES = 3;
  private static final Extent PICTURE = new Extent(4, 4, 1);

  /** The most values of one sample that are worth printing. */
  private static final int MOST_VALUES = 256;

  private final Network network;
  private final LearningRule rule;
  private final Captions captions;
  private final boolean signFeedback;
  private final List<String> samples;
  private final Matrix labels;
  private final Activity activity;

  PerceptronStep(TrainRequest settings) {
    TrainingSettings training = settings.training();
    Extent extent = HiddenLayers.smallInput(settings.layers(), FEATURES, PICTURE);
    network = settings.network(extent, CLASSES);
    Values.require(
        network.layers().stream()
            .allMatch(layer -> Math.max(layer.inputs(), layer.width()) <= MOST_VALUES),
        "The pictures of that network are too large to print; use fewer filters or pools");
    rule = settings.startedRule(network);
    captions =
        new Captions(
            settings.resolved().text(TrainFlags.RULE),
            network.layers().size(),
            settings.resolved().find(RuleFlags.SUBGRAPH_DEPTH).orElse(1),
            settings.resolved().is(RuleFlags.FEEDBACK, FeedbackKind.SHORTCUT));
    signFeedback = settings.resolved().is(RuleFlags.FEEDBACK, FeedbackKind.SIGN);
    samples = Page.numbered("sample", training.batchSize());

    RandomStream random = new RandomStream(training.seed()).fork("batch");
    Matrix input = new Matrix(samples.size(), extent.size());
    random.fillUniform(-1, 1, input);
    labels = new Matrix(samples.size(), CLASSES);
    for (int sample = 0; sample < samples.size(); sample++) {
      labels.set(sample, sample % CLASSES, 1);
    }
    if (network.head() == Head.LINEAR) {
      random.fillUniform(-1, 1, labels);
    }
    activity = new Activity(network).forward(input, random);
  }

  void print(Page page) {
    printParameters(page);
    printForwardPass(page);
    Transcript transcript = new Transcript(samples, 0);
    Update update = new Update(transcript);
    rule.computeUpdate(activity, labels, update);
    printTranscript(page, transcript, update);
    compareWithBackprop(page, update);
  }

  private void printParameters(Page page) {
    page.heading("Parameters (every bias is zero)");
    for (Layer layer : network.layers()) {
      String patch =
          layer.plan().readsPictures()
              ? ", a filter to a row: its patch line by line, channels last"
              : "";
      page.weights(fill("W_", layer.index() + 1) + patch, layer.weights().values());
      feedbackOf(layer)
          .forEach(e -> page.weights(fill("E_, the feedback", layer.index() + 1), e.values()));
    }
    if (signFeedback) {
      page.text("Each E holds the signs of its Wᵀ, divided by √fan-in.");
    }
  }

  private void printForwardPass(Page page) {
    page.heading("Forward pass");
    page.samples("z⁰ = x, the input", samples, activity.layer(0).input(), network.input());
    for (Layer layer : network.layers()) {
      printLayer(page, layer, activity.layer(layer.index()));
    }
    Matrix losses = new Matrix(0, 1);
    activity.losses(labels, losses);
    String loss = network.head() == Head.SOFTMAX ? "the cross-entropy" : "half the squared error";
    page.rows("t, the label", samples, labels);
    page.rows(fill("L(z^, t), " + loss, captions.top()), samples, losses);
  }

  private void printLayer(Page page, Layer layer, LayerActivity done) {
    int number = layer.index() + 1;
    Extent units = layer.shape().units();
    String times = layer.plan().readsPictures() ? " ∗ " : "·";
    String product = fill("W_", number) + times + inputOf(layer) + fill(" + b_", number);
    List<Part> parts = layer.plan().parts();
    if (!layer.isOneProduct()) {
      page.samples(
          fill("a^ = ", number) + product,
          samples,
          done.body().outputs().get(0),
          layer.connection().output());
      product = through(parts.subList(0, done.body().outputs().size() - 1), fill("a^", number));
    }
    page.samples(fill("h^ = ", number) + product, samples, done.preActivation(), units);
    String f = layer.activation().name();
    page.samples(fill("z^ = " + f + "(h^)", number), samples, done.postActivation(), units);
    if (passesOnMoreThanZ(layer)) {
      String output = fill(isGated(layer) ? layer.gate().name() + "(z^)" : "z^", number);
      output += layer.plan().hasSkip() ? " + " + inputOf(layer) : "";
      output = through(parts.subList(done.body().outputs().size() - 1, parts.size()), output);
      page.samples(fill("z*^ = ", number) + output, samples, done.output(), layer.shape().output());
    }
  }

  private void printTranscript(Page page, Transcript transcript, Update update) {
    int place = -1;
    int step = 0;
    for (Transcript.Entry entry : transcript.entries()) {
      Layer layer = network.layers().get(entry.place());
      int number = entry.place() + 1;
      if (entry.again()) {
        String caption =
            "δ^ again for step k = " + (step + 1) + ", now that the units below have moved";
        page.samples(fill(caption, number), entry.rows(), entry.value(), layer.shape().units());
        continue;
      }
      if (entry.place() != place) {
        page.heading("Layer " + number);
        place = entry.place();
        step = 0;
      }
      if (entry.quantity() == Quantity.DISPLACEMENT && ++step > 1) {
        page.text(fill("Step k = " + step + " starts from the moved h^, and adds to Δh^:", number));
      }
      if (entry.quantity() == Quantity.DISPLACEMENT && !network.tailOf(layer).isEmpty()) {
        page.text("On its way to Δh, the error also goes back through the parts after z.");
      }
      page.samples(
          captions.of(entry.quantity(), number),
          entry.rows(),
          entry.value(),
          layer.shape().units());
      if (!entry.stopped().isEmpty()) {
        page.text(
            "The ε test stops "
                + String.join(", ", entry.stopped())
                + ": no update from here down.");
      }
      if (entry.quantity() == Quantity.DELTA) {
        printUpdate(page, layer, update);
      }
    }
  }

  private void printUpdate(Page page, Layer layer, Update update) {
    int number = layer.index() + 1;
    String error = fill(layer.isOneProduct() ? "δ^" : "δa^", number);
    if (!layer.isOneProduct()) {
      page.text(fill("δa^ is δ^, taken back to a^ by the true derivative.", number));
    }
    String input = (layer.plan().readsPictures() ? "each patch of " : "") + inputOf(layer);
    page.weights(captions.ofWeights(number, error, input), update.of(layer.weights()).toMatrix());
    page.bias(captions.ofBias(number, error), update.of(layer.bias()).toMatrix());
    for (Parameter ofBody : layer.parameters().subList(2, layer.parameters().size())) {
      page.bias("∇ of " + ofBody.name(), update.of(ofBody).toMatrix());
    }
    feedbackOf(layer).stream()
        .filter(feedback -> !update.of(feedback).isEmpty())
        .forEach(feedback -> page.weights(fill("∇E_", number), update.of(feedback).toMatrix()));
  }

  private void compareWithBackprop(Page page, Update update) {
    List<List<Parameter>> layers = network.layers().stream().map(Layer::parameters).toList();
    BesideBackprop.print(
        page,
        activity,
        labels,
        update,
        layers,
        Page.numbered("layer", layers.size()),
        fill("W_", captions.top()));
  }

  private String inputOf(Layer layer) {
    boolean starred =
        layer.index() > 0 && passesOnMoreThanZ(network.layers().get(layer.index() - 1));
    return fill(starred ? "z*^" : "z^", layer.index());
  }

  private boolean passesOnMoreThanZ(Layer layer) {
    return isGated(layer) || layer.plan().hasSkip() || !network.tailOf(layer).isEmpty();
  }

  private static boolean isGated(Layer layer) {
    return !layer.gate().equals(Gate.NONE);
  }

  /** Returns a formula with each part applied to it in turn. */
  private static String through(List<Part> parts, String formula) {
    String whole = formula;
    for (Part part : parts) {
      whole = part + "(" + whole + ")";
    }
    return whole;
  }

  private List<Parameter> feedbackOf(Layer layer) {
    String name = "layers." + layer.index() + ".feedback";
    return rule.state().stream().filter(parameter -> parameter.name().equals(name)).toList();
  }
}
