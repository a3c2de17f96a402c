package dev.lra.testing;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.List;
import java.util.stream.Stream;

/** Small networks of odd shapes, which between them have every transform in every position. */
public final class Architectures {
  public static final String ALL = "dev.lra.testing.Architectures#all";
  public static final Extent PICTURE = new Extent(9, 7, 3);
  public static final String EVERYTHING =
      "conv:4+batchnorm+pool,conv:4+layernorm+skip+dropout:0.2,12+batchnorm,12+skip:2+dropout:0.3";

  private Architectures() {}

  public static List<String> all() {
    return List.of(
        "conv:5,conv:3:5",
        "conv:17:1,conv:2:3:2,6",
        "conv:3:7:3,conv:4:9",
        "conv:5+pool,conv:3+pool:3",
        "conv:5+avgpool,conv:3+avgpool:all,4",
        "conv:5+batchnorm,conv:3+batchnorm",
        "conv:5+pool+batchnorm,conv:3+avgpool+layernorm+skip:2",
        "conv:5+layernorm,7+layernorm",
        "7+batchnorm,19+batchnorm",
        "conv:3+skip,conv:3+skip+pool,5,5+skip,5+skip",
        "conv:2+dropout:0.4,9+dropout:0.5",
        "conv:3,conv:3+skip:2,7,7,7+skip:2",
        "conv:4:3:2,conv:5+batchnorm+skip:2+pool,6+skip",
        "conv:2,conv:4+pool+dropout:0.2,conv:3:3:2+skip:2,conv:2+skip:4",
        "conv:2:3:2,conv:3:3:2+skip:2,6,5+skip,4+skip:3",
        EVERYTHING);
  }

  public static Problem of(String hidden) {
    return of(hidden, Activation.TANH, Gate.NONE, Head.SOFTMAX);
  }

  /** Six samples and three outputs, with random weights, biases, scales and shifts. */
  public static Problem of(String hidden, Activation activation, Gate gate, Head head) {
    return of(
        Stream.of(hidden.split(","))
            .map(text -> LayerPlan.parse(text).withUnits(activation, gate))
            .toList(),
        head);
  }

  public static Problem of(List<LayerPlan> plans, Head head) {
    Network network = new Network(PICTURE, plans, 3, head).initialize(Initializer.GLOROT, 1);
    RandomStream random = new RandomStream(2);
    for (Layer layer : network.layers()) {
      random.fillNormal(0.3f, layer.bias().values());
      for (Parameter other : network.parametersOf(layer)) {
        if (other.shape().size() == 1 && !other.equals(layer.bias())) {
          random.fillUniform(0.3f, 0.9f, other.values());
        }
      }
    }
    Matrix input = new Matrix(6, PICTURE.size());
    random.fillNormal(1, input);
    Matrix labels = new Matrix(6, 3);
    for (int sample = 0; sample < labels.rows(); sample++) {
      labels.set(sample, random.nextInt(3), 1);
    }
    if (head == Head.LINEAR) {
      random.fillNormal(1, labels);
    }
    return new Problem(network, input, labels);
  }
}
