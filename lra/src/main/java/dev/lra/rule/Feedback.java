package dev.lra.rule;

import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;

/**
 * The feedback matrices E of a network: for each layer but the first, one that carries an error
 * down to that layer's input. They are stored as {@code layers.i.feedback}.
 */
public final class Feedback implements Route {
  /** Uniform within ±1 / √(the inputs that E reaches from one unit). */
  static final Initializer UNIFORM_BY_WIDTH_BELOW =
      (random, matrix) -> {
        float bound = (float) (1 / Math.sqrt(matrix.columns()));
        random.fillUniform(-bound, bound, matrix);
      };

  private final List<Parameter> matrices = new ArrayList<>();
  private final boolean direct;

  private Feedback(Network network, boolean direct, Initializer initializer, long seed) {
    this.direct = direct;
    for (Layer layer : network.layers().subList(1, network.layers().size())) {
      String name = "layers." + layer.index() + ".feedback";
      Parameter matrix =
          direct
              ? Parameter.matrix(name, network.outputs(), layer.inputs())
              : layer.weights().newTransposed(name);
      initializer.fill(new RandomStream(seed).fork("feedback", layer.index()), matrix.values());
      matrices.add(matrix);
    }
  }

  /** Draws matrices that carry each layer's own error, and so have the shape of its Wᵀ. */
  public static Feedback layerwise(Network network, Initializer initializer, long seed) {
    return new Feedback(network, false, initializer, seed);
  }

  /** Draws matrices that all carry the error of the top layer. */
  public static Feedback direct(Network network, Initializer initializer, long seed) {
    return new Feedback(network, true, initializer, seed);
  }

  /** Sets {@code out} to E·error for each sample, with the E of {@code layer}. */
  @Override
  public void carry(Layer layer, Matrix error, Matrix out) {
    if (direct) {
      Products.multiply(error, of(layer).values(), out);
    } else {
      layer.connection().backwardThrough(of(layer).values(), error, out);
    }
  }

  /** Returns the E of a layer above the first. A dense one is the error's size × its inputs. */
  public Parameter of(Layer layer) {
    return matrices.get(layer.index() - 1);
  }

  /** Returns all of them, for {@link LearningRule#state}. */
  @Override
  public List<Parameter> parameters() {
    return List.copyOf(matrices);
  }
}
