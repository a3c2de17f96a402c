package dev.lra.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Tensor;
import dev.lra.testing.Architectures;
import dev.lra.testing.Problem;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Layers as text, their shapes, and how they are stored. */
class LayerPlanTest {
  @ParameterizedTest
  @CsvSource({
    "128, 128, 128, 24320",
    "0010, 10, 10, 1900",
    "conv:03:03:01, conv:3, 9x7x3, 84",
    "conv:1:1:1, conv:1:1, 9x7x1, 4",
    "conv:8:3:1+pool:2, conv:8+pool, 4x3x8, 224",
    "conv:8:3:2+batchnorm, conv:8:3:2+batchnorm, 5x4x8, 240",
    "conv:3:5+layernorm+skip+avgpool:3+dropout:0.250, conv:3:5+layernorm+skip+avgpool:3+dropout:0.25, 3x2x3, 234",
    "conv:4:1+avgpool:all, conv:4:1+avgpool:all, 4, 16",
    "189+skip:1, 189+skip, 189, 35910",
    "5+skip, 5+skip, 5, 1900",
    "conv:4:3:2+skip, conv:4:3:2+skip, 5x4x4, 128"
  })
  void aLayerHasOneSpellingAndKnowsItsSizes(String text, String spelt, String output, long count) {
    LayerPlan plan = LayerPlan.parse(text);
    assertThat(plan).hasToString(spelt);
    assertThat(LayerPlan.shapesOn(Architectures.PICTURE, List.of(plan)).get(0).output())
        .hasToString(output);
    assertThat(LayerPlan.shapesOn(Architectures.PICTURE, List.of(plan)).get(0).parameters())
        .isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "8,conv:4 | Layer 2 (conv:4) | needs a picture",
        "8+pool | Layer 1 (8+pool) | needs a picture",
        "conv:4+pool,conv:4+pool:4 | Layer 2 (conv:4+pool:4) | picture of 4x3",
        "conv:8,conv:8+skip:3 | Layer 2 (conv:8+skip:3) | write skip:2 or less",
        "4,4+skip:2,4+skip:2 | Layer 3 (4+skip:2) | start at layer 2, inside the skip round layers 1 to 2",
        "4+skip:0 | at least 1 layer | not 0",
        "4+skip:two | 'skip:two' | as in skip:2",
        "8+batchnorm+layernorm | Layer 1 | keep one",
        "1+layernorm | Layer 1 | more units",
        "conv:4+dropout:0.5+batchnorm | norm before | write conv:4+batchnorm+dropout:0.5",
        "8+skip+skip | one skip | write 8+skip",
        "conv:4:2 | odd size | 2",
        "conv | no layer | conv:FILTERS",
        "8+drop | no part 'drop' | dropout:P",
        "8+dropout:1 | below 1 | not 1",
        "conv:4+pool:0 | at least 1 | not 0"
      })
  void aLayerThatCannotWorkIsRefusedByName(String hidden, String first, String second) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Architectures.of(hidden))
        .withMessageContainingAll(first, second);
  }

  @Test
  void usagesHaveEveryPartOnItsSideOfTheSkip() {
    assertThat(Part.usages())
        .hasSize(Part.builtIn().size() + 1)
        .containsSubsequence("batchnorm", "layernorm", "skip[:N]", "pool[:K|:all]", "dropout:P");
  }

  @ParameterizedTest
  @MethodSource(Architectures.ALL)
  void aSavedNetworkGivesTheSameAnswers(String hidden) {
    Problem problem = Architectures.of(hidden, Activation.RELU, Gate.NONE, Head.LINEAR);
    problem.forward().updateStatistics();
    NamedTensors saved = problem.network().toTensors();
    Network loaded = Network.fromTensors(saved);
    assertThat(saved.text("format")).isEqualTo("3");
    assertThat(loaded.toTensors()).isEqualTo(saved);
    assertThat(answers(loaded, problem.input()))
        .isEqualTo(answers(problem.network(), problem.input()));
  }

  @Test
  void filtersAreStoredAsFiltersByChannelsByLinesByColumns() {
    Network network =
        new Network(new Extent(3, 3, 2), List.of(LayerPlan.parse("conv:2")), 1, Head.LINEAR);
    float[] filters = new float[2 * 2 * 3 * 3];
    filters[((1 * 2 + 1) * 3 + 0) * 3 + 2] = 5; // filter 1 reads channel 1, up and to the right
    Tensor stored = Tensor.of(List.of(2, 2, 3, 3), filters);
    Network loaded =
        Network.fromTensors(
            network
                .toTensors()
                .with(new NamedTensors(Map.of("layers.0.weight", stored), Map.of())));
    Matrix picture = new Matrix(1, 18);
    picture.set(0, (0 * 3 + 2) * 2 + 1, 1); // channel 1 of the top right corner

    float[] expected = new float[18];
    expected[(1 * 3 + 1) * 2 + 1] = 5; // filter 1 at the centre
    assertThat(
            new Activity(loaded).forward(picture, new RandomStream(0)).layer(0).output().toArray())
        .isEqualTo(expected);
  }

  @Test
  void aNormsScaleStartsAtOneUnderZeroWeights() {
    Network network = Architectures.of("4+batchnorm").network().initialize(Initializer.ZERO, 1);
    NamedTensors saved = network.toTensors();
    assertThat(saved.tensor("layers.0.norm.weight").toMatrix().toArray()).containsOnly(1);
    assertThat(saved.tensor("layers.0.norm.bias").toMatrix().toArray()).containsOnly(0);
    assertThat(saved.tensor("layers.0.norm.running_mean").toMatrix().toArray()).containsOnly(0);
    assertThat(saved.tensor("layers.0.norm.running_var").toMatrix().toArray()).containsOnly(1);
  }

  @Test
  void aModelThatAnotherToolHasSavedAgainStillOpens() {
    for (String hidden : List.of("4", "conv:2")) {
      NamedTensors saved = Architectures.of(hidden).network().toTensors();
      NamedTensors again = saved.with(new NamedTensors(Map.of(), Map.of("format", "pt")));
      assertThat(Network.fromTensors(again).toTensors()).isEqualTo(saved);
    }
  }

  private static float[] answers(Network network, Matrix input) {
    Activity activity = new Activity(network, Mode.PREDICTING);
    return activity.forward(input, new RandomStream(0)).probabilities().toArray();
  }
}
