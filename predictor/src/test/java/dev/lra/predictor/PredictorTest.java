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
import dev.lra.data.Series;
import dev.lra.model.Alphabet;
import dev.lra.model.Forecast;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.network.Activation;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.recipe.Plugins;
import dev.lra.training.Evaluator;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictorTest {
  private static final List<Map<String, ?>> FRUIT =
      List.of(
          Map.of("colour", "red", "mass", 10.5, "label", "cherry"),
          Map.of("colour", "green", "mass", 150.5, "label", "apple"),
          Map.of("colour", "red", "mass", 150.5, "label", "apple"),
          Map.of("colour", "green", "mass", 10.5, "label", "cherry"));

  private static final List<LayerPlan> RECURRENT =
      List.of(LayerPlan.recurrent(new Units(6, Activation.TANH)));

  @TempDir Path folder;

  /** Its columns are in another order than in training. */
  record Fruit(double mass, String colour) {}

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

  @Test
  void manyRowsInAnyFormGetTheAnswersThatEachGetsAlone() throws IOException {
    Predictor predictor = ofFruit();
    List<Fruit> records =
        IntStream.range(0, 250)
            .mapToObj(i -> new Fruit(i * 0.75, i % 3 == 0 ? "red" : "green"))
            .toList();
    List<Map<String, ?>> maps =
        records.stream()
            .<Map<String, ?>>map(f -> Map.of("mass", f.mass, "colour", f.colour))
            .toList();
    Path file = folder.resolve("new.csv");
    Files.write(
        file,
        Stream.concat(Stream.of("mass,colour"), records.stream().map(f -> f.mass + "," + f.colour))
            .toList());
    List<Map<String, Double>> alone =
        records.stream().map(fruit -> predictor.predict(fruit).probabilities()).toList();
    assertThat(alone).doesNotHaveDuplicates();

    for (List<Answer> answers :
        List.of(
            predictor.predict(records),
            predictor.predict(maps),
            predictor.predict(Cells.ofMaps(maps)),
            predictor.predict(file),
            predictor.predict(DataSet.load(file.toString())))) {
      assertThat(answers).map(Answer::probabilities).isEqualTo(alone);
      assertThat(answers.get(249).row()).isEqualTo(250);
    }
    assertThat(predictor.predict(List.of())).isEmpty();
    assertThatThrownBy(() -> predictor.predict(List.of(maps.get(0), records.get(0))))
        .isInstanceOf(DataException.class);
  }

  @Test
  void aRowWithEveryCellMissingKeepsItsPlace() {
    Predictor predictor = ofFruit();
    Map<String, ?> last = Map.of("mass", 12, "colour", "red");
    List<Answer> answers =
        predictor.predict(List.of(FRUIT.get(1), Map.of("mass", "", "colour", ""), last));
    assertThat(answers).hasSize(3);
    assertThat(answers.get(2).probabilities()).isEqualTo(predictor.predict(last).probabilities());
  }

  @Test
  void aVerdictCountsTheWrongAnswers() {
    Predictor predictor = ofFruit();
    List<Map<String, ?>> rows = new ArrayList<>(FRUIT);
    rows.add(Map.of("colour", "red", "mass", 11.5, "label", "apple"));
    long wrong =
        rows.stream()
            .filter(row -> !predictor.predict(row).label().equals(row.get("label")))
            .count();
    assertThat(predictor.judge(DataSet.of(Cells.ofMaps(rows), Hints.NONE)).error().value())
        .isCloseTo(wrong / 5.0, within(1e-9));
  }

  @Test
  void theTestRowsOfADataSetAreTheOnesThatAreAnsweredAndJudged() throws IOException {
    idx("t10k", 2);
    Path train = idx("train", 3);
    DataSet data = DataSet.load(train.toString());
    Predictor predictor =
        Predictor.of(new Network(4, List.of(), 2), Encoding.fit(data, Scaling.AUTO));
    assertThat(predictor.predict(data)).hasSize(2);
    assertThat(predictor.judge(data).answers().size()).isEqualTo(2);
    assertThat(predictor.judge(train).answers().size()).isEqualTo(3);
  }

  @Test
  void savingMakesTheFolderAndReplacesOnlyAModel() throws IOException {
    Predictor predictor = ofFruit();
    Path file = folder.resolve("run/model.safetensors");
    predictor.save(file);
    predictor.save(file);
    assertThat(Predictor.load(file.getParent()).predict(FRUIT).get(1).probabilities())
        .isEqualTo(predictor.predict(FRUIT.get(1)).probabilities());

    Path table = Files.writeString(folder.resolve("data.csv"), "a,b\n1,2\n");
    assertThatThrownBy(() -> predictor.save(table)).hasMessageContaining("other than a model");
    assertThat(table).hasContent("a,b\n1,2\n");
    assertThatThrownBy(() -> predictor.save(folder)).hasMessageContaining("is a folder");
  }

  @Test
  void aModelWithAPluginsActivationLoadsOnlyWithThePlugin() {
    Activation sine = Activation.of("sine", Math::sin, Math::cos);
    Network network = new Network(3, List.of(new Units(4, sine)), 2);
    Predictor made = Predictor.of(network.initialize(Initializer.GLOROT, 1), ofFruit().encoding());
    Path file = folder.resolve("sine");
    made.save(file);

    Plugins plugins = Plugins.of(registry -> registry.activation("sine", choice -> sine));
    assertThat(Predictor.load(file, plugins).predict(FRUIT.get(0)).probabilities())
        .isEqualTo(made.predict(FRUIT.get(0)).probabilities());
    assertThatThrownBy(() -> Predictor.load(file))
        .hasMessageContainingAll("'sine'", "Plugins.load");
    assertThatThrownBy(() -> Onnx.write(made, folder.resolve("sine.onnx")))
        .hasMessageContaining("layer 1 (4) has the activation sine");
  }

  @Test
  void sequencesOfAnyLengthGetAnAnswerEach() {
    double[][][] sequences = {{{1}, {2}, {4}}, {{3}}, {{5}, {0}}};
    Cells labelled = Cells.ofSequences(sequences).withLabels(new int[] {0, 1, 0});
    Encoding encoding = Encoding.fit(DataSet.of(labelled, Hints.NONE), Scaling.AUTO);
    Network network = new Network(Extent.flat(1), RECURRENT, 2, Head.SOFTMAX);
    Predictor predictor = Predictor.of(network.initialize(Initializer.GLOROT, 1), encoding);

    List<Answer> together = predictor.predict(Cells.ofSequences(sequences));
    assertThat(together).map(Answer::probabilities).hasSize(3).doesNotHaveDuplicates();
    assertThat(together.get(2).probabilities())
        .isEqualTo(
            predictor
                .predict(Cells.ofSequences(new double[][][] {sequences[2]}))
                .get(0)
                .probabilities());
  }

  @Test
  void aSavedModelOfATextContinuesAPromptInEitherSpelling() {
    TextModel model = TextModel.of(Alphabet.of("caf\u00e9\n"), RECURRENT);
    model.network().initialize(Initializer.GLOROT, 1);
    Predictor.of(model).save(folder.resolve("text"));
    Predictor predictor = Predictor.load(folder.resolve("text"));

    assertThat(predictor.continueText("cafe\u0301", 40))
        .isEqualTo(model.generate("caf\u00e9", 40, 1, 1));
    assertThat(predictor.continueText("", 40)).isEqualTo(model.generate("\n", 40, 1, 1));
    assertThatThrownBy(() -> predictor.predict(1)).hasMessageContaining("continueText()");
  }

  /** A plain model of zeros predicts each column's mean. */
  @Test
  void aSavedModelOfASeriesFindsItsColumnsByHeading() throws IOException {
    Series series =
        Series.read(
            Files.writeString(
                folder.resolve("a.csv"), "Rain,Heat\n1.5,30\n0.5,10\n1,20.5\n1,19.5\n"),
            Hints.NONE,
            List.of());
    Network zeros = Network.answeringEachStep(Extent.flat(2), RECURRENT, 2, Head.LINEAR);
    Predictor.of(SeriesModel.of(zeros, series, Hints.NONE.withPlainRows(true), Double.NaN))
        .save(folder.resolve("series"));
    Predictor predictor = Predictor.load(folder.resolve("series"));

    List<Forecast> forecast =
        predictor.forecast(
            Files.writeString(folder.resolve("b.csv"), "heat,rain\n7.5,0.5\n9,3.5\n"), 2);
    assertThat(forecast).map(Forecast::name).containsExactly("rain", "heat");
    assertThat(forecast.stream().flatMap(each -> each.steps().stream()).map(Forecast.Step::value))
        .containsExactly(1.0, 1.0, 20.0, 20.0);
    assertThatThrownBy(() -> predictor.continueText("a", 1)).hasMessageContaining("forecast()");
  }

  /** Writes black pictures of 2 × 2 under MNIST's names, of which the last has the label 1. */
  private Path idx(String part, int rows) throws IOException {
    ByteBuffer labels = ByteBuffer.allocate(8 + rows).putInt(0x801).putInt(rows);
    Files.write(
        folder.resolve(part + "-labels-idx1-ubyte"), labels.put(7 + rows, (byte) 1).array());
    ByteBuffer images = ByteBuffer.allocate(16 + 4 * rows).putInt(0x803).putInt(rows);
    return Files.write(
        folder.resolve(part + "-images-idx3-ubyte"), images.putInt(2).putInt(2).array());
  }

  private static Predictor ofFruit() {
    Encoding encoding = Encoding.fit(DataSet.of(Cells.ofMaps(FRUIT), Hints.NONE), Scaling.AUTO);
    Network network = new Network(3, List.of(new Units(5, Activation.TANH)), 2);
    return Predictor.of(network.initialize(Initializer.GLOROT, 1), encoding);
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
