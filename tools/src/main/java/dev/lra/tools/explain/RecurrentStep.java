package dev.lra.tools.explain;

import static dev.lra.tools.explain.Captions.fill;
import static dev.lra.tools.explain.Page.down;

import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.network.Units;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.recurrent.ElmanNetwork;
import dev.lra.recurrent.Output;
import dev.lra.recurrent.SequenceRule;
import dev.lra.recurrent.Unrolled;
import dev.lra.rule.Trace.Quantity;
import dev.lra.rule.Update;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.sequence.SequenceRules;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;
import dev.lra.tools.train.Architecture;
import dev.lra.tools.train.TrainFlags;
import dev.lra.tools.train.TrainSettings;
import java.util.List;

/** One window of a rule on the Elman network, in the order of Equations 12 to 16. */
final class RecurrentStep {
  static final Settings DEFAULTS =
      Settings.NONE
          .with(Architecture.HIDDEN, "4")
          .with(ExplainFlags.BATCH, 1)
          .with(ExplainFlags.LOCAL_LOSS, "l2");

  private static final int FEATURES = 2;

  private final Settings settings;
  private final String name;
  private final ElmanNetwork network;
  private final SequenceRule rule;
  private final List<String> streams;
  private final Matrix series; // x₁ to x_{T+1}, each with a row for every stream
  private final Unrolled pass;
  private final double loss;

  RecurrentStep(TrainSettings train, int steps) {
    List<Units> hidden = train.hidden();
    Values.require(
        hidden.size() == 1
            && train.layers().get(0).isPlain()
            && hidden.get(0).gate().equals(Gate.NONE),
        "The recurrent network has one hidden layer and no gate; give --hidden one width, and leave --gate out");
    settings =
        ExplainFlags.known(
            train.resolved().with(ExplainFlags.STEPS, steps), ExplainFlags.OF_RECURRENT);
    name = settings.text(TrainFlags.RULE);
    long seed = settings.whole(RunFlags.SEED);
    network =
        new ElmanNetwork(FEATURES, hidden.get(0).width(), hidden.get(0).activation(), Output.LINEAR)
            .initialize(Initializer.named(settings.text(Architecture.INIT)), seed);
    rule = SequenceRules.make(network, settings);

    streams = Page.numbered("stream", settings.integer(ExplainFlags.BATCH));
    series = new Matrix((steps + 1) * streams.size(), FEATURES);
    new RandomStream(seed).fork("series").fillUniform(-1, 1, series);
    pass = new Unrolled(network, streams.size());
    int rows = steps * streams.size();
    loss = pass.forward(series.rowWindow(0, rows), series.rowWindow(streams.size(), rows));
  }

  /** Returns the settings that bear on this step. */
  Settings settings() {
    return settings;
  }

  void print(Page page) {
    page.heading("Parameters (the biases b and c, and the first state z¹₀, are zero)");
    page.weights("W, from the input", network.inputWeights().values());
    page.weights("V, from the last state", network.recurrentWeights().values());
    page.weights("U, to the output", network.outputWeights().values());
    rule.state().forEach(feedback -> page.weights("E, the feedback", feedback.values()));
    printForwardPass(page);

    Transcript transcript = new Transcript(streams);
    Update update = new Update(transcript);
    rule.computeUpdate(pass, update);
    int place = -1;
    for (Transcript.Entry entry : transcript.entries()) {
      if (entry.place() != place) {
        place = entry.place();
        page.heading("Hidden units at t = " + (place + 1));
      }
      page.rows(
          fill(caption(entry.quantity(), place == pass.steps() - 1), place + 1),
          entry.rows(),
          entry.value());
    }
    printUpdate(page, update);
  }

  private void printForwardPass(Page page) {
    for (int i = 0; i < pass.steps(); i++) {
      int t = i + 1;
      page.heading("Forward pass at t = " + t + " (Equations 12 and 13)");
      page.rows(fill("x_, the input", t), streams, pass.input().at(i));
      page.rows(
          fill("h¹_ = W·x_ + V·z¹" + down(i) + " + b", t), streams, pass.preActivation().at(i));
      page.rows(
          fill("z¹_ = " + network.activation().name() + "(h¹_)", t),
          streams,
          pass.postActivation().at(i));
      page.rows(fill("z²_ = U·z¹_ + c", t), streams, pass.prediction().at(i));
      page.rows(
          fill("y²_ = x↓, the target", t),
          streams,
          series.rowWindow(t * streams.size(), streams.size()));
      page.rows(fill("e²_ = z²_ − y²_", t), streams, pass.outputError().at(i));
    }
    page.text("The loss, ½‖e²‖² summed over steps and streams, is " + Page.number(loss) + ".");
  }

  private void printUpdate(Page page, Update update) {
    page.heading("Updates: sums over t, and means over the streams (Equation 16)");
    page.weights("ΔU = Σ e²ₜ·(z¹ₜ)ᵀ", update.of(network.outputWeights()).toMatrix());
    page.bias("Δc = Σ e²ₜ", update.of(network.outputBias()).toMatrix());
    page.weights("ΔV = Σ δₜ·(z¹ₜ₋₁)ᵀ", update.of(network.recurrentWeights()).toMatrix());
    page.weights("ΔW = Σ δₜ·(xₜ)ᵀ", update.of(network.inputWeights()).toMatrix());
    page.bias("Δb = Σ δₜ", update.of(network.hiddenBias()).toMatrix());

    Update backprop = new Update();
    SequenceRule.backprop(network).computeUpdate(pass, backprop);
    new BesideBackprop(
            update,
            backprop,
            List.of(
                List.of(network.inputWeights(), network.hiddenBias()),
                List.of(network.recurrentWeights()),
                List.of(network.outputWeights(), network.outputBias())))
        .print(page, List.of("W and b", "V", "U and c"), "U");
  }

  private String caption(Quantity quantity, boolean last) {
    String gradient = last ? "Uᵀ·e²_" : "(Uᵀ·e²_ + Vᵀ·δ↓)";
    return switch (quantity) {
      case DISPLACEMENT ->
          "Δh_ = "
              + (name.equals("lra-fdbk") ? "E·e²_" : gradient + " ⊗ φ′(h¹_)")
              + ", the displacement";
      case TARGET ->
          name.equals("lemma")
              ? "y¹_ = z¹_ − " + gradient + ", the target"
              : "y¹_ = φ(h¹_ − β·Δh_), the target (Equation 15)";
      case LOSS -> "L(z¹_, y¹_), the local loss";
      case DELTA ->
          name.equals("backprop")
              ? "δ_ = " + gradient + " ⊗ φ′(h¹_)"
              : "δ_ = ∂L/∂z¹_ ⊗ φ′(h¹_) (Equation 14)";
    };
  }
}
