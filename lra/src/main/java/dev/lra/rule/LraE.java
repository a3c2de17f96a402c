package dev.lra.rule;

import dev.lra.network.Activity;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.LayerActivity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import java.util.List;

/**
 * LRA-E (Ororbia and Mali 2019), the sequel to LRA-fdbk. It needs no derivative at all, and its
 * feedback matrices learn. Updates are summed over the batch, with no clipping and no ε test.
 */
public final class LraE implements LearningRule {
  private final Network network;
  private final float beta;
  private final float gamma;
  private final Feedback feedback;
  private final List<Matrix> errors;
  private final List<Matrix> moved;

  /**
   * Makes the rule. Its authors use β = 0.1, γ = 1 and σ_E = 1, with SGD at 0.001.
   *
   * @param beta β, the size of the move that gives a target
   * @param gamma γ, how fast E learns, relative to W
   * @param feedbackDeviation σ_E, the standard deviation with which E starts
   */
  public LraE(Network network, float beta, float gamma, float feedbackDeviation, long seed) {
    Checks.plain("lra-e", network);
    Checks.positive("beta", beta);
    Checks.notNegative("gamma", gamma);
    this.network = network;
    this.beta = beta;
    this.gamma = gamma;
    this.feedback = Feedback.layerwise(network, Initializer.normal(feedbackDeviation), seed);
    this.errors = PerLayer.buffers(network);
    this.moved = PerLayer.buffers(network);
  }

  @Override
  public void computeUpdate(Activity activity, Matrix labels, Update update) {
    Checks.passOf(network, activity);
    activity.outputError(labels, errors.get(errors.size() - 1));
    for (int i = errors.size() - 1; i >= 0; i--) {
      Layer layer = activity.layer(i).layer();
      Matrix input = activity.layer(i).input();
      // ΔW = e·inputᵀ
      update.of(layer).setSum(input, errors.get(i));
      if (i > 0) {
        // ΔE = γ·ΔWᵀ
        update.of(feedback.of(layer)).setProduct(errors.get(i), input).scale(gamma);
        findErrorBelow(layer, activity.layer(i - 1), update.trace());
      }
    }
  }

  @Override
  public List<Parameter> state() {
    return feedback.parameters();
  }

  /** y = f(h − β·E·e), and e = z − y, for the layer below. */
  private void findErrorBelow(Layer layer, LayerActivity below, Trace trace) {
    int index = below.layer().index();
    Matrix error = errors.get(layer.index());
    Matrix h = moved.get(index).resize(error.rows());
    Matrix target = errors.get(index).resize(error.rows());
    feedback.carry(layer, error, h);
    trace.record(Trace.Quantity.DISPLACEMENT, index, h);
    Elementwise.addScaled(below.preActivation(), -beta, h, h);
    below.layer().activation().apply(h, target);
    trace.record(Trace.Quantity.TARGET, index, target);
    Elementwise.subtract(below.postActivation(), target, errors.get(index));
  }
}
