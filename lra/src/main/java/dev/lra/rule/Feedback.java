package dev.lra.rule;

import dev.lra.network.Connection;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.RandomStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * The feedback matrices E of a network: one for each product that an error has to pass. That of
 * {@code layers.i.weight} is stored as {@code layers.i.feedback}.
 */
public sealed class Feedback implements Route permits LearnedFeedback, ShortcutFeedback {
  /** Uniform within ±1 / √(the inputs that E reaches from one unit). */
  static final Initializer UNIFORM_BY_WIDTH_BELOW =
      (random, matrix) -> {
        float bound = (float) (1 / Math.sqrt(matrix.columns()));
        random.fillUniform(-bound, bound, matrix);
      };

  /** The E of each W or V. */
  final Map<Parameter, Parameter> matrices = new LinkedHashMap<>();

  /** The E of each layer that passes down the error of the top layer, and not its own. */
  private final Map<Layer, Parameter> direct = new HashMap<>();

  private final List<Parameter> all = new ArrayList<>();
  private final boolean crossesTime;

  Feedback(
      Network network,
      Predicate<Layer> isDirect,
      boolean crossesTime,
      Initializer initializer,
      long seed) {
    this.crossesTime = crossesTime;
    RandomStream random = new RandomStream(seed);
    BiFunction<Parameter, Initializer, Parameter> drawn =
        (matrix, by) -> {
          by.fill(network.streamFor(matrix, random), matrix.values());
          all.add(matrix);
          return matrix;
        };
    for (Layer layer : network.layers()) {
      List<Connection> products = new ArrayList<>(network.connectionsOf(layer));
      if (layer.index() == 0 || isDirect.test(layer)) {
        layer.body().leadingProduct().ifPresent(products::remove);
      }
      network
          .residualEndingWith(layer)
          .filter(block -> block.first() == 0)
          .flatMap(block -> block.path().leadingProduct())
          .ifPresent(products::remove);
      if (layer.index() > 0 && isDirect.test(layer)) {
        Parameter matrix =
            Parameter.matrix(
                "layers." + layer.index() + ".feedback",
                /* inputs= */ network.outputs(),
                /* outputs= */ layer.inputs());
        direct.put(layer, drawn.apply(matrix, initializer));
      }
      for (Connection product : products) {
        matrices.put(product.weights(), drawn.apply(transposed(product.weights()), initializer));
      }
      // An error passes the E of V once for each step.
      // Any but an orthogonal one would soon leave it only a few directions.
      layer
          .recurrentWeights()
          .filter(v -> crossesTime)
          .ifPresent(v -> matrices.put(v, drawn.apply(transposed(v), Initializer.ORTHOGONAL)));
    }
  }

  /**
   * Draws matrices that carry each layer's own error, and so have the shape of its Wᵀ. A recurrent
   * layer also gets an orthogonal one for its Vᵀ.
   */
  public static Feedback layerwise(Network network, Initializer initializer, long seed) {
    return new Feedback(network, layer -> false, /* crossesTime= */ true, initializer, seed);
  }

  /** Draws matrices that all carry the error of the top layer. */
  public static Feedback direct(Network network, Initializer initializer, long seed) {
    return new Feedback(network, layer -> true, /* crossesTime= */ false, initializer, seed);
  }

  /** As {@link #layerwise}, with none for Vᵀ, so that no error goes back in time. */
  public static Feedback withinSteps(Network network, Initializer initializer, long seed) {
    return new Feedback(network, layer -> false, /* crossesTime= */ false, initializer, seed);
  }

  @Override
  public Matrix feedbackFor(Parameter weights) {
    return of(weights).values();
  }

  /** Sets {@code out} to E·error for each sample, with the E of {@code layer}. */
  @Override
  public void carry(Layer layer, Matrix error, Matrix out) {
    Parameter fromTop = direct.get(layer);
    if (fromTop == null) {
      Route.super.carry(layer, error, out);
    } else {
      // Each step of a sequence hears the same.
      int samples = error.rows();
      Products.multiply(
          error, fromTop.values(), out.rows() == samples ? out : out.rowWindow(0, samples));
      for (int row = samples; row < out.rows(); row++) {
        out.setRow(row, out, row % samples);
      }
    }
  }

  @Override
  public boolean crossesTime() {
    return crossesTime;
  }

  /** Returns the E of a layer above the first. A dense one is the error's size × its inputs. */
  public Parameter of(Layer layer) {
    Parameter fromTop = direct.get(layer);
    return fromTop == null ? of(layer.weights()) : fromTop;
  }

  Parameter of(Parameter weights) {
    Parameter matrix = matrices.get(weights);
    if (matrix == null) {
      throw new IllegalArgumentException(
          "There is no feedback for " + weights + " of that network");
    }
    return matrix;
  }

  /** Returns all of them, for {@link LearningRule#state}. */
  @Override
  public List<Parameter> parameters() {
    return List.copyOf(all);
  }

  private static Parameter transposed(Parameter weights) {
    return weights.newTransposed(weights.name().replaceFirst("weight$", "feedback"));
  }
}
