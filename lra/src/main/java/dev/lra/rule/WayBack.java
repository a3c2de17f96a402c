package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Cell;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Parameter;
import dev.lra.network.Steps;
import dev.lra.network.Stepwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The way of an error back through the steps of one recurrent layer, which is the same for every
 * rule. Two things read a step's g(z), the layer above and the next step, so their errors add up.
 */
final class WayBack {
  private final Layer layer;
  private final Parameter weights;
  private final Route route;
  private final Stepwise arriving;
  private @Nullable Activity activity;

  /** Vᵀ, or what stands in for it. Absent if no error crosses time. */
  private @Nullable Matrix feedback;

  /** Takes the buffer in which the error from the layer above arrives, for all steps. */
  WayBack(Layer layer, Route route, Matrix arriving) {
    this.layer = layer;
    this.weights = layer.recurrentWeights().orElseThrow();
    this.route = route;
    this.arriving = new Stepwise(arriving);
  }

  /** Starts on a batch, and returns that buffer in its size. */
  Matrix start(Activity pass) {
    activity = pass;
    feedback = route.crossesTime() ? route.feedbackFor(weights) : null;
    return arriving.resizeFor(pass.steps()).all();
  }

  /** Returns the error at the g(z) of a step, once the later steps are done. It may be changed. */
  Matrix errorAt(int step) {
    return arriving.at(step);
  }

  /** Takes δ, the error at the h of a step, and sends it on to the step before. */
  void passBack(int step, Matrix delta) {
    Cell cell = done().cell();
    cell.backward(step, delta);
    if (step > 0 && feedback != null) {
      // The error at z_{t−1} gains Vᵀ·δ_t
      Matrix before = arriving.at(step - 1);
      Products.accumulate(cell.errorOfStateProduct().at(step), feedback, before);
      cell.addDirectError(step, delta, before);
      steps().silencePadding(step - 1, before);
    }
  }

  /**
   * Sets the layer's update, once all steps are done, and returns the error at its product.
   *
   * @param count how many steps of all the samples have had a δ
   */
  Matrix setUpdate(Update update, int count) {
    Cell cell = done().cell();
    // ΔV = Σ δ_t·(z_{t−1})ᵀ and ΔW = Σ δ_t·(x_t)ᵀ, each one product over all steps  (Equation 16)
    update.of(weights).setProduct(cell.previous().all(), cell.errorOfStateProduct().all());
    return update
        .of(layer)
        .setSum(done().input(), done().body(), cell.errorOfInputProduct().all(), count);
  }

  private Steps steps() {
    return Objects.requireNonNull(activity).steps();
  }

  private LayerActivity done() {
    return Objects.requireNonNull(activity).layer(layer.index());
  }
}
