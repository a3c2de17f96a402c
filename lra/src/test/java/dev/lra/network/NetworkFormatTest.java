package dev.lra.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Tensor;
import dev.lra.testing.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A network survives being stored, and damaged tensors are refused. */
class NetworkFormatTest {
  /** A model of format 1, written out here so that it can never change with the code. */
  private static final NamedTensors FORMAT_1 =
      new NamedTensors(
          Map.of(
              "layers.0.weight", Tensor.of(List.of(2, 3), 1, 2, 3, -4, 5, -6),
              "layers.0.bias", Tensor.of(List.of(2), 0.5f, 1),
              "layers.1.weight", Tensor.of(List.of(2, 2), 0.2f, 7, 0, 9),
              "layers.1.bias", Tensor.of(List.of(2), 0, -0.1f)),
          Map.of(
              "format", "1",
              "network", "perceptron",
              "network.inputs", "3",
              "network.classes", "2",
              "network.hidden", "2",
              "network.activations", "relu",
              "network.gates", "none"));

  @Test
  void format1HoldsWeightsAsOutputsByInputs() {
    Network network = Network.fromTensors(FORMAT_1);
    Activity activity =
        new Activity(network).forward(Matrix.of(1, 3, 1, 0, 1), new RandomStream(0));
    assertThat(activity.layer(0).preActivation().toArray()).containsExactly(4.5f, -9);
    assertThat(activity.probabilities().get(0, 0)).isCloseTo(0.7310586f, within(1e-6f));
    assertThat(network.toTensors()).isEqualTo(Network.upgrade(FORMAT_1));
    assertThat(network.toTensors().tensors()).isEqualTo(FORMAT_1.tensors());
    assertThat(network.toTensors().metadata())
        .containsEntry("format", "3")
        .containsEntry("network.outputs", "2");
  }

  @Test
  void anElmanCheckpointOfFormat1GetsTheNamesOfEveryOtherNetwork() {
    Map<String, Tensor> tensors = new HashMap<>();
    tensors.put("input.weight", Tensor.of(List.of(1, 2), 1, 2));
    tensors.put("recurrent.weight", Tensor.of(List.of(1, 1), 3));
    tensors.put("recurrent.bias", Tensor.of(List.of(1), 4));
    tensors.put("output.weight", Tensor.of(List.of(2, 1), 5, 6));
    tensors.put("output.bias", Tensor.of(List.of(2), 7, 8));
    for (String other :
        List.of("recurrent.feedback", "optimizer.mean.output.feedback", "input.mean")) {
      tensors.put(other, Tensor.of(List.of(1), 9));
    }
    NamedTensors old =
        new NamedTensors(
            tensors,
            Map.of(
                "format",
                "1",
                "network",
                "elman",
                "network.activation",
                "relu",
                "network.output",
                "linear",
                "optimizer.steps.input.weight",
                "5"));

    NamedTensors upgraded = Network.upgrade(old);
    assertThat(upgraded.tensors())
        .containsKeys(
            "layers.0.recurrent.feedback", "optimizer.mean.layers.1.feedback", "input.mean")
        .hasSameSizeAs(tensors);
    assertThat(upgraded.text("optimizer.steps.layers.0.weight")).isEqualTo("5");
    assertThat(Network.upgrade(upgraded)).isEqualTo(upgraded);
    // z₁ = 1 + 4 and z₂ = 2 + 4 + 3·z₁
    Activity pass =
        new Activity(Network.fromTensors(old))
            .forward(Matrix.of(2, 2, 1, 0, 0, 1), new Steps().set(1, 2), new RandomStream(0));
    assertThat(pass.probabilities().toArray()).containsExactly(32, 38, 112, 134);
  }

  @Test
  void aStoredNetworkGivesTheSameBits() {
    List<Units> mixed =
        List.of(
            new Units(6, Activation.steepSigmoid(1.331f), Gate.BERNOULLI),
            new Units(9, Activation.HARD_TANH, Gate.softLwta(3)),
            new Units(1, Activation.RELU6, Gate.SIGN));
    for (List<Units> hidden : List.of(mixed, List.<Units>of())) {
      Problem problem = Problem.of(hidden, 5, 1);
      Network copy = Network.fromTensors(problem.network().toTensors());
      assertThat(copy.toTensors()).isEqualTo(problem.network().toTensors());
      assertThat(
              new Problem(copy, problem.input(), problem.labels())
                  .forward()
                  .probabilities()
                  .toArray())
          .isEqualTo(problem.forward().probabilities().toArray());
    }
  }

  @Test
  void unitsOfYourOwnMustBeNamedWhenLoading() {
    Activation sine = Activation.of("sine", Math::sin, Math::cos);
    Gate rounding = Gate.of("round", Math::rint);
    NamedTensors saved = Problem.of(sine, rounding).network().toTensors();
    Layer first =
        Network.fromTensors(saved, List.of(sine), List.of(rounding), List.of()).layers().get(0);
    assertThat(first.activation()).isSameAs(sine);
    assertThat(first.gate()).isSameAs(rounding);
    assertRefused(saved, "'sine'");
  }

  @ParameterizedTest
  @CsvSource({
    "format, 4, newer release",
    "network, forest, not a perceptron",
    "network.hidden, 999999999, should have",
    "network.hidden, -2, '-2'",
    "network.hidden, '2,2', lacks an activation",
    "network.inputs, 4, layers.0.weight",
    "network.gates, lwta, do not divide"
  })
  void damagedMetadataIsRefused(String key, String value, String words) {
    assertRefused(FORMAT_1.with(new NamedTensors(Map.of(), Map.of(key, value))), words);
  }

  @Test
  void foreignOrMissingTensorsAreRefused() {
    assertRefused(new NamedTensors(FORMAT_1.tensors(), Map.of("format", "pt")), "no model of lra");
    assertRefused(new NamedTensors(Map.of(), FORMAT_1.metadata()), "layers.0.weight");
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.NEGATIVE_INFINITY})
  void aWeightThatIsNoNumberIsRefused(float value) {
    assertRefused(withLastBias(0, value), "layers.1.bias");
  }

  @Test
  void aRefusedLoadChangesNothing() {
    Network network = Network.fromTensors(FORMAT_1).initialize(Initializer.GLOROT, 1);
    NamedTensors before = network.toTensors();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Parameter.load(withLastBias(1, 2, 3), network.parameters()));
    assertThat(network.toTensors()).isEqualTo(before);
  }

  private static NamedTensors withLastBias(float... values) {
    Tensor bias = Tensor.of(List.of(values.length), values);
    return FORMAT_1.with(new NamedTensors(Map.of("layers.1.bias", bias), Map.of()));
  }

  private static void assertRefused(NamedTensors saved, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Network.fromTensors(saved))
        .withMessageContaining(words);
  }
}
