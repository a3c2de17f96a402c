package dev.lra.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Activation;
import dev.lra.network.Activity;
import dev.lra.network.Initializer;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import dev.lra.numeric.RandomStream;
import org.junit.jupiter.api.Test;

class FiltersTest {
  @Test
  void aFilterIsTheResponseOfALinearUnitToEachFeatureAlone() {
    Network network =
        new Network(3, new Units(5, Activation.LINEAR).times(3), 2)
            .initialize(Initializer.GLOROT, 1);
    Matrix features = Matrix.of(3, 3, 1, 0, 0, 0, 1, 0, 0, 0, 1);
    Activity activity = new Activity(network).forward(features, new RandomStream(1));
    for (int layer = 0; layer < 3; layer++) {
      assertThat(Filters.of(network, layer).toArray())
          .containsExactly(
              Products.transposed(activity.layer(layer).output()).toArray(), within(1e-6f));
    }
  }
}
