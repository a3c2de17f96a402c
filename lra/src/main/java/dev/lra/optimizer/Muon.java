package dev.lra.optimizer;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Descent;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Muon (Jordan and others 2024). A hidden weight matrix steps along the semi-orthogonal matrix that
 * is nearest to its momentum, and all else is left to Adam. From zero weights the updates have a
 * low rank, which this makes up for.
 */
final class Muon implements Optimizer {
  private final Set<Parameter> hidden = new HashSet<>();
  private final Optimizer orthogonal;
  private final Optimizer adam = Optimizer.adam(0.9f, 0.99f, 1e-8f);
  private final double adamShare;

  Muon(Network network, float momentum, double adamShare) {
    AveragingOptimizer.requireDecay(momentum);
    require(
        adamShare > 0 && Double.isFinite(adamShare),
        "Adam's share of the rate must be above 0, not %s",
        adamShare);
    this.adamShare = adamShare;
    for (Layer layer : network.hiddenLayers()) {
      if (layer.index() > 0) {
        network.connectionsOf(layer).forEach(product -> hidden.add(product.weights()));
      }
      layer.recurrentWeights().ifPresent(hidden::add);
    }
    this.orthogonal =
        new AveragingOptimizer("velocity") {
          @Override
          protected void step(
              Matrix weights, Direction g, double rate, long step, List<Matrix> averages) {
            double outputsPerInput = (double) weights.columns() / weights.rows();
            float length = (float) (rate * Math.sqrt(Math.max(1, outputsPerInput)));
            Descent.muon(g, length, momentum, averages.get(0), weights);
          }
        };
  }

  @Override
  public void step(Parameter parameter, Direction direction, double learningRate) {
    Optimizer own = hidden.contains(parameter) ? orthogonal : adam;
    own.step(parameter, direction, rateOf(parameter, learningRate));
  }

  @Override
  public boolean isConcurrent() {
    return true;
  }

  @Override
  public double rateOf(Parameter parameter, double learningRate) {
    return hidden.contains(parameter) ? learningRate : adamShare * learningRate;
  }

  @Override
  public NamedTensors state() {
    return orthogonal.state().with(adam.state());
  }

  @Override
  public void restore(NamedTensors saved, List<Parameter> parameters) {
    NamedTensors before = orthogonal.state();
    List<Parameter> own = parameters.stream().filter(hidden::contains).toList();
    orthogonal.restore(saved, own);
    try {
      adam.restore(saved, parameters.stream().filter(each -> !hidden.contains(each)).toList());
    } catch (IllegalArgumentException e) {
      orthogonal.restore(before, own);
      throw e;
    }
  }
}
