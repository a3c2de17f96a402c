package dev.lra.optimizer;

import static dev.lra.optimizer.AveragingOptimizer.requireDecay;
import static dev.lra.optimizer.AveragingOptimizer.requireEpsilon;

import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Descent;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.rule.Update;
import java.util.List;
import java.util.Map;

/** Moves parameters against their directions. One instance serves one training run. */
@FunctionalInterface
public interface Optimizer {
  /** Moves one parameter. */
  void step(Parameter parameter, Direction direction, double learningRate);

  /**
   * Moves every parameter whose direction is not empty. The others keep their averages too. A
   * learned E takes the same step as its W, so it needs no direction and no averages.
   */
  default void apply(Update update, double learningRate) {
    Moves.all(this, update, learningRate);
  }

  /** Returns whether several threads may step different parameters at the same time. */
  default boolean isConcurrent() {
    return false;
  }

  /** Returns the rate at which one parameter learns, which is usually the learning rate. */
  default double rateOf(Parameter parameter, double learningRate) {
    return learningRate;
  }

  /** Returns what a step's weight decay multiplies a parameter by. */
  default float shrinkage(Parameter parameter, double learningRate) {
    return 1;
  }

  /** Returns a copy of what it remembers, under names that start with {@code optimizer.}. */
  default NamedTensors state() {
    return new NamedTensors(Map.of(), Map.of());
  }

  /** Goes back to a {@link #state} for these parameters. Other names are ignored. */
  default void restore(NamedTensors saved, List<Parameter> parameters) {}

  /**
   * Returns this optimiser with decoupled weight decay: before each step, a weight or feedback
   * matrix is multiplied by 1 − its rate · {@code decay}. Biases and a norm's scale are left alone.
   */
  default Optimizer withWeightDecay(float decay) {
    return decay == 0 ? this : new WeightDecay(this, decay);
  }

  /** Returns descent with momentum (Polyak 1964): v ← momentum · v + g, and a step of v. */
  static Optimizer sgd(float momentum) {
    if (momentum == 0) {
      return sgd();
    }
    requireDecay(momentum);
    return new AveragingOptimizer("velocity") {
      @Override
      protected void step(
          Matrix weights, Direction g, double rate, long step, List<Matrix> averages) {
        Descent.momentum(g, (float) rate, momentum, averages.get(0), weights);
      }
    };
  }

  /** Returns stochastic gradient descent, without momentum. */
  static Optimizer sgd() {
    return (parameter, direction, rate) ->
        Descent.plain(direction, (float) rate, parameter.values());
  }

  /** Returns Adam with the defaults of Kingma and Ba (2015): β₁ = 0.9, β₂ = 0.999, ε = 10⁻⁸. */
  static Optimizer adam() {
    return adam(0.9f, 0.999f, 1e-8f);
  }

  /** Returns Adam. */
  static Optimizer adam(float meanDecay, float squareDecay, float epsilon) {
    return new Adam(meanDecay, squareDecay, epsilon);
  }

  /** Returns Muon with a momentum of 0.95. At its usual rate of 0.02, Adam's is 0.001. */
  static Optimizer muon(Network network) {
    return muon(network, 0.95f, 0.05);
  }

  /**
   * Returns Muon (Jordan and others 2024) for the weights of the layers between the first and the
   * top, and for every recurrent V. Adam with β₂ = 0.99 moves all else.
   *
   * @param adamShare Adam's rate, as a share of the learning rate
   */
  static Optimizer muon(Network network, float momentum, double adamShare) {
    return new Muon(network, momentum, adamShare);
  }

  /** Returns RMSprop with the decay of Tieleman and Hinton (2012), 0.9, and ε = 10⁻⁸. */
  static Optimizer rmsprop() {
    return rmsprop(0.9f, 1e-8f);
  }

  /** Returns RMSprop, with ε added to the root. */
  static Optimizer rmsprop(float decay, float epsilon) {
    requireDecay(decay);
    requireEpsilon(epsilon);
    return new AveragingOptimizer("square") {
      @Override
      protected void step(
          Matrix weights, Direction g, double rate, long step, List<Matrix> averages) {
        Descent.rmsprop(g, (float) rate, decay, epsilon, averages.get(0), weights);
      }
    };
  }

  /** Returns centred RMSprop as DTP's authors set it: decay 0.95, momentum 0.9, ε = 0.001. */
  static Optimizer centredRmsprop() {
    return centredRmsprop(0.95f, 0.9f, 1e-3f);
  }

  /** Returns centred RMSprop with momentum (Graves 2013), with ε added under the root. */
  static Optimizer centredRmsprop(float decay, float momentum, float epsilon) {
    requireDecay(decay);
    requireDecay(momentum);
    requireEpsilon(epsilon);
    return new AveragingOptimizer("mean", "square", "velocity") {
      @Override
      protected void step(
          Matrix weights, Direction g, double rate, long step, List<Matrix> averages) {
        Matrix mean = averages.get(0);
        Matrix square = averages.get(1);
        Descent.centredRmsprop(
            g, (float) rate, decay, momentum, epsilon, mean, square, averages.get(2), weights);
      }
    };
  }
}
