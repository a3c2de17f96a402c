package dev.lra.recipe;

import static dev.lra.recipe.Settings.ADAM_RATE;
import static dev.lra.recipe.Settings.LEARNING_RATE;
import static dev.lra.recipe.Settings.MOMENTUM;
import static dev.lra.recipe.Settings.OPTIMIZER;
import static dev.lra.recipe.Settings.WEIGHT_DECAY;

import dev.lra.network.Network;
import dev.lra.optimizer.Optimizer;
import java.util.Optional;

/** The optimisers that a recipe can name. */
public enum OptimizerKind {
  /** Stochastic gradient descent. */
  SGD(0.01, 0),
  /** Adam. The momentum is its β₁. */
  ADAM(0.001, 2),
  /** Muon for the hidden weights, and Adam for the rest. */
  MUON(0.02, 2),
  /** RMSprop, which has no momentum. */
  RMSPROP(0.001, 1),
  /** Centred RMSprop with momentum. */
  RMSPROP_CENTRED(0.001, 3);

  final double usualRate;
  private final int averages;

  OptimizerKind(double usualRate, int averages) {
    this.usualRate = usualRate;
    this.averages = averages;
  }

  /** Makes the optimiser of a complete recipe for its network. */
  public static Optimizer make(Recipe recipe, Network network) {
    Optional<Float> momentum = recipe.find(MOMENTUM).map(Double::floatValue);
    Optimizer optimizer =
        switch (recipe.get(OPTIMIZER)) {
          case SGD -> Optimizer.sgd(momentum.orElse(0f));
          case ADAM ->
              momentum.map(m -> Optimizer.adam(m, 0.999f, 1e-8f)).orElseGet(Optimizer::adam);
          case MUON ->
              Optimizer.muon(
                  network,
                  momentum.orElse(0.95f),
                  recipe.get(ADAM_RATE) / recipe.get(LEARNING_RATE));
          case RMSPROP -> Optimizer.rmsprop();
          case RMSPROP_CENTRED ->
              momentum
                  .map(m -> Optimizer.centredRmsprop(0.95f, m, 1e-3f))
                  .orElseGet(Optimizer::centredRmsprop);
        };
    return optimizer.withWeightDecay(recipe.single(WEIGHT_DECAY));
  }

  /** Returns how many numbers the optimiser of a complete recipe remembers for each weight. */
  public static int averages(Recipe recipe) {
    return Math.max(recipe.get(OPTIMIZER).averages, recipe.has(MOMENTUM) ? 1 : 0);
  }
}
