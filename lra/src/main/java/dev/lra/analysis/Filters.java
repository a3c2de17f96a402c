package dev.lra.analysis;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.Objects;

/** What the units of a layer respond to, as Figure 3 draws it. */
public final class Filters {
  private Filters() {}

  /**
   * Returns a row for each unit of a layer: its weights on the features, were all the units below
   * it linear. That is the product of the weight matrices up to this layer (§3.1).
   *
   * @param layer the place of the layer, from 0
   */
  public static Matrix of(Network network, int layer) {
    Objects.checkIndex(layer, network.layers().size());
    for (Layer each : network.layers().subList(0, layer + 1)) {
      require(
          each.plan().isPlain(),
          "Filters are products of plain dense layers, which %s is not",
          each);
    }
    Matrix product = network.layers().get(0).weights().values();
    for (int above = 1; above <= layer; above++) {
      Matrix weights = network.layers().get(above).weights().values();
      Matrix next = new Matrix(product.rows(), weights.columns());
      Products.multiply(product, weights, next);
      product = next;
    }
    return Products.transposed(product);
  }
}
