package dev.lra.rule;

import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Passes;
import dev.lra.network.Steps;
import dev.lra.network.Stepwise;
import dev.lra.network.Transforms;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way of an error from a layer's h to the g(z) of the layer below, which is the same for every
 * rule: back through the body by the route, joined by what went round a skip, and through the tail.
 */
final class Way {
  private final Route route;
  private final List<Stop> stops;

  Way(Network network, Route route) {
    this.route = route;
    this.stops = network.layers().stream().map(layer -> new Stop(network, layer)).toList();
    for (Layer layer : network.layers()) {
      network
          .residualEndingWith(layer)
          .ifPresent(block -> stops.get(block.first()).skips.add(stopOf(layer)));
    }
  }

  /** Returns the matrix for the errors of all of a layer's stages, with so many rows in each. */
  Matrix errorsOf(LayerActivity done, int rows) {
    return stopOf(done.layer()).errors.resize(rows, done.stages()).all();
  }

  /** Returns those of one stage. The error at its g(z) arrives here, and becomes its δ. */
  Matrix errorAt(Layer layer, int stage) {
    return stopOf(layer).errors.at(stage);
  }

  /**
   * Takes the δ of one stage back, and after the first stage sets the layer's update. It may write
   * over δ.
   *
   * @param input the rows of the layer's input that δ has
   * @return the error to {@link #carry}, once the first stage is done
   */
  Matrix setUpdate(LayerActivity done, int stage, Matrix input, Matrix delta, LayerUpdate update) {
    Matrix error = done.backToBody(stage, delta, route, stopOf(done.layer()).errors, update);
    return stage > 0 ? error : backward(done, input, error, update);
  }

  /** Returns the error to {@link #carry} from the δ of a replayed layer, and sets no update. */
  Matrix backward(LayerActivity done, Matrix delta) {
    return backward(done, done.input(), delta, null);
  }

  /** Sets {@code out} to the error at the g(z) of the layer below. */
  void carry(Layer layer, Matrix error, Passes tailBelow, Matrix out) {
    carry(layer, error, stopOf(layer).skips, tailBelow, out);
  }

  /** As {@link #carry}, for an error that comes directly from the top and so takes no skip. */
  void carryDirectly(Layer layer, Matrix error, Passes tailBelow, Matrix out) {
    carry(layer, error, List.of(), tailBelow, out);
  }

  /**
   * Notes the error that has arrived at a layer's g(z), for a skip that ends there to take down.
   */
  void sendRound(Layer layer, Matrix error) {
    if (layer.plan().hasSkip()) {
      stopOf(layer).atSum.resize(error.rows()).copyFrom(error);
    }
  }

  private Matrix backward(
      LayerActivity done, Matrix input, Matrix error, @Nullable LayerUpdate update) {
    Stop stop = stopOf(done.layer());
    stop.onPath = done.path().backward(done.path().input(), stop.atSum, route, update);
    return done.body().backward(input, error, route, update);
  }

  private void carry(Layer layer, Matrix error, List<Stop> skips, Passes tailBelow, Matrix out) {
    Stop stop = stopOf(layer);
    Steps steps = tailBelow.steps();
    int rows = layer.shape().input().hasSteps() ? steps.rows() : error.rows();
    Matrix atInput = tailBelow.isEmpty() ? out : stop.atInput.resize(rows);
    route.carry(layer, error, atInput);
    // An error that comes directly from the top knows nothing of padding.
    for (int t = 0; steps.hasPadding() && !layer.plan().readsSteps() && t < steps.count(); t++) {
      steps.silencePadding(t, atInput.rowWindow(t * steps.samples(), steps.samples()));
    }
    for (int i = 0; i < skips.size(); i++) {
      Stop end = skips.get(i);
      end.path.carry(route, end.onPath, stop.wentRound.resize(atInput.rows()));
      Elementwise.add(atInput, stop.wentRound, atInput);
    }
    tailBelow.backwardInto(atInput, out);
  }

  private Stop stopOf(Layer layer) {
    return stops.get(layer.index());
  }

  /** The errors around one layer. */
  private static final class Stop {
    final Stepwise errors;
    final Matrix atInput;

    /** The ends of the skips that start here, and what one of them brings. */
    final List<Stop> skips = new ArrayList<>();

    final Matrix wentRound;

    /** The path of the skip that ends here, the error at its end, and how far that has come. */
    final Transforms path;

    final Matrix atSum;
    Matrix onPath;

    Stop(Network network, Layer layer) {
      errors = new Stepwise(layer.width());
      atInput = new Matrix(0, layer.inputs());
      wentRound = new Matrix(0, layer.inputs());
      path = network.pathOf(layer);
      atSum = new Matrix(0, layer.width());
      onPath = atSum;
    }
  }
}
