package dev.lra.optimizer;

import dev.lra.network.Parameter;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.NamedTensors;
import java.util.List;

/** Shrinks weights before another optimiser moves them (Loshchilov and Hutter 2019). */
record WeightDecay(Optimizer optimizer, float decay) implements Optimizer {
  WeightDecay {
    if (!(decay >= 0 && Float.isFinite(decay))) {
      throw new BadInputException("Weight decay must be a number from 0 up, not " + decay);
    }
  }

  @Override
  public void step(Parameter parameter, Direction direction, double learningRate) {
    Elementwise.scale(parameter.values(), factor(parameter, learningRate), parameter.values());
    optimizer.step(parameter, direction, learningRate);
  }

  @Override
  public boolean isConcurrent() {
    return optimizer.isConcurrent();
  }

  @Override
  public double rateOf(Parameter parameter, double learningRate) {
    return optimizer.rateOf(parameter, learningRate);
  }

  @Override
  public float shrinkage(Parameter parameter, double learningRate) {
    return factor(parameter, learningRate) * optimizer.shrinkage(parameter, learningRate);
  }

  @Override
  public NamedTensors state() {
    return optimizer.state();
  }

  @Override
  public void restore(NamedTensors saved, List<Parameter> parameters) {
    optimizer.restore(saved, parameters);
  }

  private float factor(Parameter parameter, double learningRate) {
    return parameter.shape().size() > 1 ? (float) (1 - rateOf(parameter, learningRate) * decay) : 1;
  }
}
