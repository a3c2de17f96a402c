package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Extent;
import java.util.List;

/**
 * Layers with a path round them: the output is branch(x) + path(x).
 *
 * @param branch the layers, each of which keeps its own target
 * @param path the projection of x to the branch's shape, which is empty if x has that shape
 */
public record Residual(Chain branch, Transforms path) implements Block {
  /** Returns the index of its first layer, whose input is also that of the path. */
  public int first() {
    return layers().get(0).index();
  }

  @Override
  public List<Layer> layers() {
    return branch.layers();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    return operations.add(branch.describe(operations, x), path.describe(operations, x));
  }

  /**
   * Returns the path from one shape to another. Between pictures, it averages where the branch
   * pools, and has a 1 × 1 convolution where the branch strides, or else at its end. Between
   * sequences it keeps the same steps as the branch.
   *
   * @param passed the transforms of the branch, in order
   */
  static Transforms pathBetween(String prefix, Extent from, Extent to, List<Transform> passed) {
    Transforms path = new Transforms(from);
    if (to.isFlat()) {
      for (Transform each : passed) {
        if (each instanceof StepPool pool) {
          path = path.then(new StepPool(path.output(), pool.size(), false));
        } else if (each instanceof Window window && window.stride() > 1) {
          path = path.then(new Window(path.output(), 1, window.stride()));
        }
      }
      // A dense layer reads a picture as a row, and may add it as one.
      return to.size() == from.size()
          ? path
          : path.then(new Dense(prefix, path.output(), to.size()));
    } else if (to.equals(from)) {
      return path;
    }
    for (Transform each : passed) {
      if (each instanceof Pool pool) {
        path = path.then(pool.averaging(path.output()));
      } else if (each instanceof Convolutional convolution && convolution.stride() > 1) {
        path = projected(path, prefix, to, convolution.stride());
      }
    }
    path = path.connections().isEmpty() ? projected(path, prefix, to, 1) : path;
    require(
        path.output().equals(to),
        "its skip cannot project an input of %s to units of %s; leave it out",
        from,
        to);
    return path;
  }

  private static Transforms projected(Transforms path, String prefix, Extent to, int stride) {
    int earlier = path.connections().size();
    String own = earlier == 0 ? prefix : prefix + earlier + ".";
    return path.then(new Convolutional(own, path.output(), to.channels(), 1, stride));
  }
}
