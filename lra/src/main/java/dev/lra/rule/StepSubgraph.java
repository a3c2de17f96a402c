package dev.lra.rule;

import static dev.lra.rule.Trace.ALL_STEPS;

import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.rule.Trace.Quantity;
import java.util.List;

/**
 * The subgraphs of a recurrent network, Equations 13 to 16 of Appendix B. One object stands for
 * each in turn: first the top layer, and then every hidden layer from its last step to its first.
 *
 * <p>The ε test gives a sample a δ of zero at one step. That ends its credit there, but an earlier
 * step may still get some from the layer above, so the walk always goes on.
 */
final class StepSubgraph implements Subgraph {
  private final Network network;
  private final List<LocalLoss> localLosses;
  private final WayDown way;
  private final List<WayBack> backs;
  private final List<Matrix> deltas;
  private final List<Matrix> moved;
  private final Matrix losses = new Matrix(0, 1);

  /** 1 for each row that goes on here, and 0 for each that the ε test has stopped. */
  private final Matrix going = new Matrix(0, 1);

  private Activity activity;
  private Trace trace = Trace.NONE;
  private int layer;
  private int step;
  private Matrix target = losses;
  private boolean anyStopped;
  private boolean belowHasMoved;

  /** The steps of all samples that have had a δ in this layer. */
  private int count;

  /** The error at this layer's product, once all its steps are done. */
  private Matrix error = losses;

  StepSubgraph(Network network, LraSettings settings, Route route) {
    Checks.require(
        settings.targetSteps() == 1 && settings.subgraphDepth() == 1,
        "Each step of %s is a subgraph with one target step: leave the target steps and the subgraph depth at 1"
            .formatted(network.layers().get(0)));
    this.network = network;
    this.localLosses = settings.losses();
    this.way = new WayDown(network, route);
    this.backs =
        network.hiddenLayers().stream()
            .map(each -> new WayBack(each, route, new Matrix(0, each.width())))
            .toList();
    this.deltas = PerLayer.buffers(network);
    this.moved = PerLayer.buffers(network);
    this.activity = new Activity(network);
  }

  @Override
  public Subgraph start(Activity pass, Matrix labels, Trace watcher) {
    Checks.passOf(network, pass);
    activity = pass;
    trace = watcher;
    return aimAt(backs.size(), ALL_STEPS, labels);
  }

  @Override
  public boolean keepSamplesWithLossAtLeast(float epsilon, LraSettings.Halting halting) {
    if (epsilon == 0 && trace.equals(Trace.NONE)) {
      return true;
    }
    losses.resize(target.rows());
    if (isTop()) {
      network.head().losses(own().preActivation(), own().postActivation(), target, losses);
    } else {
      loss().values(own().postActivation(), target, losses);
    }
    trace.recordAt(Quantity.LOSS, layer, step, losses);
    float least = halting.threshold(epsilon, losses);
    going.resize(losses.rows());
    for (int row = 0; row < losses.rows(); row++) {
      going.set(row, 0, losses.get(row, 0) < least ? 0 : 1);
      anyStopped |= losses.get(row, 0) < least;
    }
    return true;
  }

  @Override
  public void setUpdate(Update update, float limit) {
    LayerActivity own = own();
    Matrix delta = deltas.get(layer).resize(target.rows());
    if (isTop()) {
      // e²_t = z²_t − y²_t  (Equation 13)
      Elementwise.subtract(own.postActivation(), target, delta);
    } else {
      // δ_t = e¹_t ⊗ φ′(h¹_t), where for the squared loss e¹_t = z¹_t − y¹_t  (Equation 14)
      loss().gradient(own.postActivation(), target, delta);
      own.multiplyBySlope(delta);
    }
    if (anyStopped) {
      Elementwise.scaleRows(delta, going, delta);
    }
    trace.recordAt(Quantity.DELTA, layer, step, delta);
    countThoseThatGoOn();

    if (isTop()) {
      // ΔU = Σ e²_t·(z¹_t)ᵀ  (Equation 16)
      error = update.of(own.layer()).setSum(own.input(), own.body(), delta, count);
    } else {
      backs.get(layer).passBack(step, delta);
      if (step > 0) {
        return;
      }
      // ΔV and ΔW  (Equation 16)
      error = backs.get(layer).setUpdate(update, count);
    }
    update.of(own.layer()).clip(limit);
  }

  @Override
  public boolean isFirst() {
    return layer == 0 && step == 0;
  }

  @Override
  public Matrix errorBelow() {
    WayBack back = backs.get(layerBelow());
    if (step <= 0) {
      // Eδ for all steps of the layer below at once. Under the top layer that is E·e²_t.
      LayerActivity below = activity.layer(layerBelow());
      Matrix arriving = back.start(activity);
      way.carry(network.layers().get(layer), error, below.tail(), arriving);
      way.sendRound(below.layer(), arriving);
    }
    return back.errorAt(stepBelow());
  }

  @Override
  public Matrix gradientForPostActivationBelow() {
    Matrix gradient = errorBelow();
    Gate gate = below().layer().gate();
    gate.backward(below().postActivation(), below().gated(), gradient);
    return gradient;
  }

  @Override
  public Matrix gradientForPreActivationBelow() {
    Matrix gradient = gradientForPostActivationBelow();
    below().multiplyBySlope(gradient);
    return gradient;
  }

  @Override
  public void displaceBelow(float beta, Matrix displacement) {
    trace.recordAt(Quantity.DISPLACEMENT, layerBelow(), stepBelow(), displacement);
    // y¹_t = φ(h¹_t − β·Δh_t)  (Equation 15)
    Elementwise.addScaled(below().preActivation(), -beta, displacement, displacement);
    below()
        .layer()
        .activation()
        .apply(displacement, moved.get(layerBelow()).resize(activity.samples()));
    belowHasMoved = true;
  }

  @Override
  public Matrix movedBelow() {
    return belowHasMoved ? moved.get(layerBelow()) : below().postActivation();
  }

  @Override
  public Subgraph descend(Matrix targetBelow) {
    return aimAt(layerBelow(), stepBelow(), targetBelow);
  }

  @Override
  public Matrix rowsOf(Matrix answers, Matrix buffer) {
    if (!network.answersEachStep()) {
      return answers;
    }
    int samples = activity.samples();
    buffer.resize(samples);
    for (int sample = 0; sample < samples; sample++) {
      buffer.setRow(sample, answers, stepBelow() * samples + sample);
    }
    return buffer;
  }

  private Subgraph aimAt(int newLayer, int newStep, Matrix newTarget) {
    count = newLayer == layer && newStep != ALL_STEPS ? count : 0;
    layer = newLayer;
    step = newStep;
    target = newTarget;
    anyStopped = false;
    belowHasMoved = false;
    trace.recordAt(Quantity.TARGET, layer, step, target);
    return this;
  }

  private void countThoseThatGoOn() {
    for (int row = 0; row < target.rows(); row++) {
      boolean padding = !isTop() && step < activity.steps().start(row);
      count += padding || (anyStopped && going.get(row, 0) == 0) ? 0 : 1;
    }
  }

  private boolean isTop() {
    return step == ALL_STEPS;
  }

  private LocalLoss loss() {
    return localLosses.get(layer % localLosses.size());
  }

  private LayerActivity own() {
    return isTop() ? activity.top() : activity.layer(layer).at(step);
  }

  private LayerActivity below() {
    return activity.layer(layerBelow()).at(stepBelow());
  }

  private int layerBelow() {
    return step > 0 ? layer : layer - 1;
  }

  private int stepBelow() {
    return step > 0 ? step - 1 : activity.steps().count() - 1;
  }
}
