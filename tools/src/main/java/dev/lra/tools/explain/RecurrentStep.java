package dev.lra.tools.explain;

import static dev.lra.tools.explain.Page.down;
import static dev.lra.tools.explain.Page.up;

import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Steps;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Update;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.train.Architecture;
import dev.lra.tools.train.HiddenLayers;
import dev.lra.tools.train.TrainFlags;
import dev.lra.tools.train.TrainRequest;
import java.util.ArrayList;
import java.util.List;

/** One window of a rule on a recurrent network, in the order of Equations 12 to 16. */
final class RecurrentStep {
  /** Appendix B has no limits, no ε test and no way back in time. */
  private static final String APPENDIX_B =
      "--hidden 4 --batch 1 --local-loss l2 --init glorot --feedback-std 1 --feedback same-step --normalize clip --c1 inf";

  private static final int FEATURES = 2;

  private final Network network;
  private final LearningRule rule;
  private final TimeCaptions captions;
  private final List<String> streams;
  private final Activity activity;
  private final Matrix targets;
  private final Matrix errors = new Matrix(0, FEATURES);
  private final double loss;

  RecurrentStep(TrainRequest train, int steps) {
    Settings settings = train.resolved();
    long seed = settings.get(RunFlags.SEED);
    network =
        Network.answeringEachStep(Extent.flat(FEATURES), train.layers(), FEATURES, Head.LINEAR)
            .initialize(settings.get(Architecture.INIT), seed);
    rule = train.startedRule(network);
    captions = new TimeCaptions(network, settings);
    streams = Page.numbered("stream", settings.get(ExplainFlags.BATCH));

    // x₁ to x_{T+1}, each with a row for every stream
    Matrix series = new Matrix((steps + 1) * streams.size(), FEATURES);
    new RandomStream(seed).fork("series").fillUniform(-1, 1, series);
    int rows = steps * streams.size();
    targets = series.rowWindow(streams.size(), rows);
    activity =
        new Activity(network)
            .forward(
                series.rowWindow(0, rows),
                new Steps().set(streams.size(), steps),
                new RandomStream(0));
    activity.outputError(targets, errors);
    Matrix losses = new Matrix(0, 1);
    activity.losses(targets, losses);
    loss = Reductions.sum(losses);
  }

  /** Returns what was typed, over the settings of Appendix B. */
  static TrainRequest settings(Settings typed) {
    Settings usual = TrainFlags.ALL.parse(List.of(APPENDIX_B.split(" ", -1)));
    return new TrainRequest(HiddenLayers.asRecurrent(usual.with(typed)).without(Architecture.TASK));
  }

  void print(Page page) {
    printParameters(page);
    for (int step = 0; step < activity.steps().count(); step++) {
      printForwardPass(page, step);
    }
    page.text(
        "The loss, half the squared output error summed over steps and streams, is "
            + Page.number(loss)
            + ".");

    Transcript transcript = new Transcript(streams, network.hiddenLayers().size());
    Update update = new Update(transcript);
    rule.computeUpdate(activity, targets, update);
    String heading = "";
    for (Transcript.Entry entry : transcript.entries()) {
      String units =
          network.hiddenLayers().size() == 1 ? "Hidden units" : "Layer " + (entry.place() + 1);
      if (!heading.equals(units + " at t = " + (entry.step() + 1))) {
        heading = units + " at t = " + (entry.step() + 1);
        page.heading(heading);
      }
      page.rows(
          captions.of(entry, entry.step() == activity.steps().count() - 1),
          entry.rows(),
          entry.value());
    }
    printUpdate(page, update);
  }

  private void printParameters(Page page) {
    page.heading("Parameters (the biases and the first state are zero)");
    for (Layer layer : network.hiddenLayers()) {
      page.weights(captions.name("W", layer) + ", from the input", layer.weights().values());
      page.weights(captions.name("V", layer) + ", from the last state", recurrent(layer).values());
    }
    page.weights("U, to the output", activity.top().layer().weights().values());
    for (Parameter feedback : rule.state()) {
      page.weights("E, the feedback stored as " + feedback.name(), feedback.values());
    }
  }

  private void printForwardPass(Page page, int step) {
    String t = down(step + 1);
    page.heading("Forward pass at t = " + (step + 1) + " (Equations 12 and 13)");
    page.rows("x" + t + ", the input", streams, at(step, activity.layer(0).input()));
    for (Layer layer : network.hiddenLayers()) {
      LayerActivity done = activity.layer(layer.index()).at(step);
      String own = up(layer.index() + 1) + t;
      page.rows("h" + own + " = " + captions.body(layer, step), streams, done.preActivation());
      page.rows(
          "z" + own + " = " + layer.activation().name() + "(h" + own + ")",
          streams,
          done.postActivation());
      if (!layer.gate().equals(Gate.NONE)) {
        page.rows(
            "z*" + own + " = " + layer.gate().name() + "(z" + own + ")", streams, done.gated());
      }
    }
    String top = up(network.layers().size()) + t;
    page.rows(
        "z" + top + " = U·" + captions.inputOf(network.hiddenLayers().size(), t) + " + c",
        streams,
        at(step, activity.probabilities()));
    page.rows("y" + top + " = x" + down(step + 2) + ", the target", streams, at(step, targets));
    page.rows("e" + top + " = z" + top + " − y" + top, streams, at(step, errors));
  }

  private void printUpdate(Page page, Update update) {
    page.heading("Updates: sums over t, and means over the streams (Equation 16)");
    Layer top = activity.top().layer();
    String error = "e" + up(network.layers().size()) + "ₜ";
    page.weights(
        "ΔU = Σ " + error + "·(" + captions.inputOf(top.index(), "ₜ") + ")ᵀ",
        update.of(top.weights()).toMatrix());
    page.bias("Δc = Σ " + error, update.of(top.bias()).toMatrix());
    List<List<Parameter>> parts = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Layer layer : network.hiddenLayers()) {
      String w = captions.name("W", layer);
      String v = captions.name("V", layer);
      String b = captions.name("b", layer);
      if (captions.isGru(layer)) {
        page.text(
            "Here δ has first gone back through the GRU, by its true derivative, to the rows of r, u and n.");
      }
      page.weights(
          "Δ" + v + " = Σ δₜ·(" + captions.stateOf(layer, "ₜ₋₁") + ")ᵀ",
          update.of(recurrent(layer)).toMatrix());
      page.weights(
          "Δ" + w + " = Σ δₜ·(" + captions.inputOf(layer.index(), "ₜ") + ")ᵀ",
          update.of(layer.weights()).toMatrix());
      page.bias("Δ" + b + " = Σ δₜ", update.of(layer.bias()).toMatrix());
      parts.addAll(List.of(List.of(layer.weights(), layer.bias()), List.of(recurrent(layer))));
      names.addAll(List.of(w + " and " + b, v));
    }
    parts.add(top.parameters());
    names.add("U and c");
    BesideBackprop.print(page, activity, targets, update, parts, names, "U");
  }

  private Matrix at(int step, Matrix all) {
    return all.rowWindow(step * streams.size(), streams.size());
  }

  private static Parameter recurrent(Layer layer) {
    return layer.recurrentWeights().orElseThrow();
  }
}
