package dev.lra.predictor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.Cells;
import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.Safetensors;
import dev.lra.data.Scaling;
import dev.lra.network.Activation;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.training.Evaluator;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictorTest {
  private static final List<Map<String, ?>> FRUIT =
      List.of(
          Map.of("colour", "red", "mass", 10.5, "label", "cherry"),
          Map.of("colour", "green", "mass", 150.5, "label", "apple"),
          Map.of("colour", "red", "mass", 150.5, "label", "apple"),
          Map.of("colour", "green", "mass", 10.5, "label", "cherry"));

  @TempDir Path folder;

  @Test
  void aMapIsReadByItsHeadingsAndScaledAsInTraining() throws IOException {
    Encoding encoding = Encoding.fit(DataSet.of(Cells.ofMaps(FRUIT), Hints.NONE), Scaling.AUTO);
    Network network = new Network(3, List.of(), 2);
    int mass = encoding.inputs().get(0).column().heading().equals("mass") ? 0 : 2;
    network.layers().get(0).weights().values().set(mass, 0, 1);
    Predictor predictor = saved(network, encoding);

    // The masses have mean 80.5 and deviation 70, so this one is 2 deviations above the mean.
    Answer heavy = predictor.predict(Map.of("mass", 220.5, "colour", "RED"));
    assertThat(heavy.label()).isEqualTo("apple");
    assertThat(heavy.probabilities().get("cherry")).isCloseTo(1 / (1 + Math.exp(2)), within(1e-6));
    Answer light = predictor.predict(Map.of("mass", "12", "colour", "blue"));
    assertThat(light).hasToString("cherry");
    assertThat(light.warnings()).anyMatch(warning -> warning.contains("blue"));

    assertThatThrownBy(heavy::value).hasMessageContaining("label()");
    assertThatThrownBy(() -> predictor.predict(Map.of("colour", "red")))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("mass");
    assertThatThrownBy(() -> predictor.predict(Map.of("colour", "red", "mas", 3)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("mass");
    assertThatThrownBy(() -> predictor.predict(1, 2)).isInstanceOf(DataException.class);
    assertThatThrownBy(() -> predictor.predict(grey())).isInstanceOf(DataException.class);
  }

  @Test
  void aValueComesInTheUnitsOfItsTargetOnAnyThread() throws IOException {
    Cells cells = Cells.of(new double[][] {{1}, {2}, {3}}).withLabels(new double[] {110, 120, 130});
    Encoding encoding =
        Encoding.fit(DataSet.of(cells, Hints.NONE.withTask(Goal.REGRESS)), Scaling.AUTO);
    Network identity = new Network(Extent.flat(1), List.of(), 1, Head.LINEAR);
    identity.layers().get(0).weights().values().fill(1);
    Predictor predictor = saved(identity, encoding);

    IntStream.range(0, 2000)
        .parallel()
        .forEach(x -> assertThat(predictor.predict(x).value()).isCloseTo(100 + 10 * x, within(.1)));
    assertThatThrownBy(() -> predictor.predict(1).label()).hasMessageContaining("value()");
    assertThatThrownBy(() -> predictor.predict(1, 2)).isInstanceOf(DataException.class);
    assertThatThrownBy(() -> saved(new Network(1, List.of(), 2), encoding))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("model.safetensors cannot be used");
  }

  @Test
  void aPictureAndItsPixelsGetTheAnswerOfTheirRow() throws IOException {
    DataSet data = DataSet.load("sample");
    Encoding encoding = Encoding.fit(data, Scaling.AUTO);
    Network network = new Network(784, List.of(new Units(8, Activation.TANH)), 10);
    Predictor predictor = saved(network.initialize(Initializer.GLOROT, 1), encoding);
    Examples rows = data.train();
    double[] pixels = IntStream.range(0, 784).mapToDouble(pixel -> rows.value(0, pixel)).toArray();
    BufferedImage picture = grey();
    picture.getRaster().setPixels(0, 0, 28, 28, pixels);

    Matrix wanted = new Evaluator(network).predict(encoding.features(rows, 0, 1)).probabilities();
    for (Answer answer : List.of(predictor.predict(picture), predictor.predict(pixels))) {
      assertThat(answer.probabilities().values().stream().map(Double::floatValue))
          .containsExactlyElementsOf(
              IntStream.range(0, 10).mapToObj(c -> wanted.get(0, c)).toList());
    }
  }

  private static BufferedImage grey() {
    return new BufferedImage(28, 28, BufferedImage.TYPE_BYTE_GRAY);
  }

  private Predictor saved(Network network, Encoding encoding) throws IOException {
    Path file = folder.resolve("model.safetensors");
    Safetensors.write(network.toTensors().with(encoding.toTensors()), file);
    return Predictor.load(file);
  }
}
