package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Mode;
import dev.lra.network.Network;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import java.util.List;

/** One layer during the inference of {@link PredictiveCoding}: its x, its μ and δ = μ − x. */
final class ValueNodes {
  private final Layer layer;
  private final LayerActivity replayedPrediction;
  private final LayerActivity replayedValue;

  /** x − h. It is kept apart from h, in whose rounding the small errors of a deep net would end. */
  private final Matrix shift;

  private final Matrix delta;
  private final Matrix spent;
  private final Matrix descent;
  private final Matrix activated;

  /** The forward pass, whose random draws every replay repeats. */
  private LayerActivity forward;

  /** The pass whose h is μ. */
  private LayerActivity prediction;

  /** The pass whose h is x, as the layer above last read it. */
  private LayerActivity value;

  ValueNodes(Network network, Layer layer) {
    this.layer = layer;
    this.replayedPrediction = new LayerActivity(network, layer, Mode.TRAINING);
    this.replayedValue = new LayerActivity(network, layer, Mode.TRAINING);
    this.shift = new Matrix(0, layer.width());
    this.delta = new Matrix(0, layer.width());
    this.spent = new Matrix(0, layer.width());
    this.descent = new Matrix(0, layer.width());
    this.activated = new Matrix(0, layer.width());
    this.forward = replayedPrediction;
    this.prediction = replayedPrediction;
    this.value = replayedValue;
  }

  /** Starts from the forward pass, where x and μ are both h. */
  void start(LayerActivity pass) {
    forward = pass;
    prediction = pass;
    value = pass;
    int rows = pass.preActivation().rows();
    shift.resize(rows).fill(0);
    delta.resize(rows).fill(0);
    descent.resize(rows);
    activated.resize(rows);
  }

  /** Sets the δ of the top layer, whose value is held at the labels. */
  void compareWith(Matrix labels) {
    Elementwise.subtract(prediction.postActivation(), labels, delta);
  }

  /** Finds −∂F/∂x: x is drawn to its own prediction, and to where it predicts better above. */
  void findDescent(ValueNodes above, Way way) {
    way.carry(
        above.layer, way.backward(above.prediction, above.deltaToSpend()), value.tail(), descent);
    way.sendRound(layer, descent);
    value.backward(descent);
    Elementwise.subtract(delta, descent, descent);
  }

  /** Moves x, and with it δ. */
  void move(float stepSize) {
    Elementwise.addScaled(shift, stepSize, descent, shift);
    Elementwise.addScaled(delta, -stepSize, descent, delta);
  }

  /** Computes μ and δ again, from the x that the layer below has now. */
  void predictFrom(List<ValueNodes> all) {
    Matrix input = all.get(layer.index() - 1).output();
    int first = forward.firstSkipped();
    prediction = replayedPrediction;
    prediction.replay(
        forward, input, first == layer.index() ? input : all.get(first).prediction.input());
    Elementwise.subtract(prediction.preActivation(), forward.preActivation(), delta);
    Elementwise.subtract(delta, shift, delta);
  }

  /** Sets the layer's update to the batch's sum of ∂F/∂W. */
  void setUpdate(Update update, Way way) {
    update.trace().record(Trace.Quantity.DELTA, layer.index(), delta);
    way.setUpdate(
        prediction,
        0,
        prediction.input(),
        deltaToSpend(),
        update.of(layer).comesFrom(delta.rows()));
  }

  /** Returns a copy of δ, for the way back to write over. */
  private Matrix deltaToSpend() {
    spent.resize(delta.rows()).copyFrom(delta);
    return spent;
  }

  /** Takes x through f, g, the skip and the tail. */
  private Matrix output() {
    value = replayedValue;
    Matrix x = value.preActivation().resize(shift.rows());
    Elementwise.add(forward.preActivation(), shift, x);
    layer.activation().apply(x, activated);
    value.replayFromGate(prediction, activated);
    return value.output();
  }
}
