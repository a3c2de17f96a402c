package dev.lra.tools.explain;

import static dev.lra.tools.explain.Captions.fill;

import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.Backprop;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Trace.Quantity;
import dev.lra.rule.Update;
import dev.lra.tools.train.TrainFlags;
import dev.lra.tools.train.TrainSettings;
import dev.lra.training.TrainingSettings;
import java.util.List;

/** One step of a rule on a perceptron, in the order of Algorithm 1. */
final class PerceptronStep {
  private static final int FEATURES = 2;
  private static final int CLASSES = 3;

  private final Network network;
  private final LearningRule rule;
  private final Captions captions;
  private final List<String> samples;
  private final Matrix labels;
  private final Activity activity;

  PerceptronStep(TrainSettings settings) {
    TrainingSettings training = settings.training();
    network = settings.network(FEATURES, CLASSES);
    rule = settings.rule(network);
    captions = new Captions(settings.resolved().text(TrainFlags.RULE), network.layers().size());
    samples = Page.numbered("sample", training.batchSize());

    RandomStream random = new RandomStream(training.seed()).fork("batch");
    Matrix input = new Matrix(samples.size(), FEATURES);
    random.fillUniform(-1, 1, input);
    labels = new Matrix(samples.size(), CLASSES);
    for (int sample = 0; sample < samples.size(); sample++) {
      labels.set(sample, sample % CLASSES, 1);
    }
    activity = new Activity(network).forward(input, random);
  }

  void print(Page page) {
    printParameters(page);
    printForwardPass(page);
    Transcript transcript = new Transcript(samples);
    Update update = new Update(transcript);
    rule.computeUpdate(activity, labels, update);
    printTranscript(page, transcript, update);
    compareWithBackprop(page, update);
  }

  private void printParameters(Page page) {
    page.heading("Parameters (every bias is zero)");
    for (Layer layer : network.layers()) {
      page.weights(fill("W_", layer.index() + 1), layer.weights().values());
      feedbackOf(layer)
          .forEach(e -> page.weights(fill("E_, the feedback", layer.index() + 1), e.values()));
    }
  }

  private void printForwardPass(Page page) {
    page.heading("Forward pass");
    page.rows("z⁰ = x, the input", samples, activity.layer(0).input());
    for (Layer layer : network.layers()) {
      LayerActivity done = activity.layer(layer.index());
      int number = layer.index() + 1;
      page.rows(
          fill("h^ = W_·", number) + inputOf(layer) + fill(" + b_", number),
          samples,
          done.preActivation());
      page.rows(
          fill("z^ = " + layer.activation().name() + "(h^)", number),
          samples,
          done.postActivation());
      if (!layer.gate().equals(Gate.NONE)) {
        page.rows(fill("z*^ = " + layer.gate().name() + "(z^)", number), samples, done.output());
      }
    }
    Matrix losses = new Matrix(0, 1);
    activity.losses(labels, losses);
    page.rows("t, the label", samples, labels);
    page.rows(fill("L(z^, t), the cross-entropy", captions.top()), samples, losses);
  }

  private void printTranscript(Page page, Transcript transcript, Update update) {
    int place = -1;
    int step = 0;
    for (Transcript.Entry entry : transcript.entries()) {
      int number = entry.place() + 1;
      if (entry.place() != place) {
        page.heading("Layer " + number);
        place = entry.place();
        step = 0;
      }
      if (entry.quantity() == Quantity.DISPLACEMENT && ++step > 1) {
        page.text(
            fill(
                "Step k = "
                    + step
                    + " starts from the moved h^, with δ↑ computed again, and adds to Δh^:",
                number));
      }
      page.rows(captions.of(entry.quantity(), number), entry.rows(), entry.value());
      if (!entry.stopped().isEmpty()) {
        page.text(
            "The ε test stops "
                + String.join(", ", entry.stopped())
                + ": no update from here down.");
      }
      if (entry.quantity() == Quantity.DELTA) {
        printUpdate(page, network.layers().get(place), update);
      }
    }
  }

  private void printUpdate(Page page, Layer layer, Update update) {
    int number = layer.index() + 1;
    page.weights(captions.ofWeights(number, inputOf(layer)), update.of(layer.weights()).toMatrix());
    page.bias(captions.ofBias(number), update.of(layer.bias()).toMatrix());
    feedbackOf(layer).stream()
        .filter(feedback -> !update.of(feedback).isEmpty())
        .forEach(feedback -> page.weights(fill("∇E_", number), update.of(feedback).toMatrix()));
  }

  private void compareWithBackprop(Page page, Update update) {
    if (!network.layers().stream().allMatch(layer -> layer.gate().isDifferentiable())) {
      page.heading("Beside backprop");
      page.text("A gate has no derivative, so backprop has no update to measure an angle to.");
      return;
    }
    Update backprop = new Update();
    new Backprop(network).computeUpdate(activity, labels, backprop);
    List<List<Parameter>> layers =
        network.layers().stream().map(layer -> List.of(layer.weights(), layer.bias())).toList();
    new BesideBackprop(update, backprop, layers)
        .print(page, Page.numbered("layer", layers.size()), fill("W_", captions.top()));
  }

  private String inputOf(Layer layer) {
    boolean gated =
        layer.index() > 0 && !network.layers().get(layer.index() - 1).gate().equals(Gate.NONE);
    return fill(gated ? "z*^" : "z^", layer.index());
  }

  private List<Parameter> feedbackOf(Layer layer) {
    String name = "layers." + layer.index() + ".feedback";
    return rule.state().stream().filter(parameter -> parameter.name().equals(name)).toList();
  }
}
