package dev.lra.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.Cells;
import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Hints;
import dev.lra.data.Safetensors;
import dev.lra.data.Scaling;
import dev.lra.network.Activation;
import dev.lra.network.Initializer;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.NamedTensors;
import dev.lra.predictor.Predictor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelTest {
  /** More than one batch. */
  private static final int ROWS = 130;

  private final Random random = new Random(1);
  private final DataSet data =
      DataSet.of(
          Cells.of(
                  Stream.generate(() -> random.doubles(4).toArray())
                      .limit(ROWS)
                      .toArray(double[][]::new))
              .withLabels(IntStream.range(0, ROWS).map(row -> row % 3).toArray()),
          Hints.NONE);
  private final Encoding encoding = Encoding.fit(data, Scaling.AUTO);
  private final List<Network> members =
      Stream.of(5, 8, 6).map(width -> network(width, Activation.TANH)).toList();
  private final Model ensemble = Model.of(members, encoding);

  @TempDir Path folder;

  /** Under a softmax, the mean of h gives the normalised geometric mean of the probabilities. */
  @Test
  void anEnsembleAndItsJoinedNetworkAnswerWithTheMeanOfTheTopH() {
    List<List<List<Double>>> alone =
        members.stream().map(member -> probabilities(Model.of(member, encoding))).toList();
    for (Model together : List.of(ensemble, Model.of(ensemble.network(), encoding))) {
      List<List<Double>> found = probabilities(together);
      assertThat(found).hasSize(ROWS);
      for (int row = 0; row < ROWS; row++) {
        double[] product = {1, 1, 1};
        for (List<List<Double>> member : alone) {
          for (int i = 0; i < product.length; i++) {
            product[i] *= Math.cbrt(member.get(row).get(i));
          }
        }
        for (int i = 0; i < product.length; i++) {
          assertThat(found.get(row).get(i))
              .isCloseTo(product[i] / (product[0] + product[1] + product[2]), within(1e-6));
        }
      }
    }
  }

  @Test
  void aFileKeepsTheMembersApart() throws IOException {
    Safetensors.write(ensemble.toTensors(), folder.resolve(ModelFile.NAME));
    ModelFile file = ModelFile.read(folder);
    assertThat(file.content().tensor("members.1.layers.1.weight").shape()).containsExactly(8, 8);
    assertThat(((Model) file.trained()).networks())
        .map(Network::toTensors)
        .isEqualTo(members.stream().map(Network::toTensors).toList());
    assertThat(probabilities((Model) file.trained())).isEqualTo(probabilities(ensemble));
    assertThat(file.network().toTensors()).isEqualTo(ensemble.network().toTensors());
  }

  @Test
  void aWrongCountOfMembersIsRefused() throws IOException {
    for (String count : List.of("4", "0", "many")) {
      NamedTensors wrong = new NamedTensors(Map.of(), Map.of("members", count));
      Safetensors.write(ensemble.toTensors().with(wrong), folder.resolve(ModelFile.NAME));
      assertThatThrownBy(() -> ModelFile.read(folder).trained())
          .isInstanceOf(DataException.class)
          .hasMessageContaining("model.safetensors cannot be used");
    }
  }

  @Test
  void unlikeNetworksAreNotJoined() {
    List<Network> unlike = List.of(members.get(0), network(5, Activation.RELU));
    assertThatThrownBy(() -> Model.of(unlike, encoding).network())
        .hasMessageContaining("one depth and activation");
  }

  private static Network network(int width, Activation activation) {
    Network network = new Network(4, new Units(width, activation).times(2), 3);
    network.initialize(Initializer.GLOROT, width);
    network.layers().forEach(layer -> layer.bias().values().set(0, 1, 0.1f * width));
    return network;
  }

  private List<List<Double>> probabilities(Model model) {
    return Predictor.of(model).predict(data.train()).stream()
        .map(answer -> List.copyOf(answer.probabilities().values()))
        .toList();
  }
}
