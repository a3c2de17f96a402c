package dev.lra.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Encoding;
import dev.lra.data.Hints;
import dev.lra.data.Scaling;
import dev.lra.data.Series;
import dev.lra.model.Alphabet;
import dev.lra.model.Forecast;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.Extent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks that read steps give in ONNX Runtime what they give here. */
class SequencesTest {
  private static final long[] LENGTHS = {7, 1, 4, 9, 2, 6};

  /** One more than the longest sequence has. */
  private static final int STEPS = 10;

  private static final int WINDOW = 8;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rnn:5 | tanh | none",
        "gru:5 | tanh | none",
        "rnn:6+skip+dropout:0.5,gru:6+skip,gru:4,rnn:5+skip:2 | gelu | none",
        "rnn:4,gru:4 | softsign | lwta:2",
        "rnn:4,gru:4 | relu | soft-lwta:2",
        "gru:4,rnn:4 | tanh | sign",
        "transformer:8:2,transformer:8:1 | tanh | none",
        "embed:6:20,attention:6:3 | tanh | none",
        "gru:6,attention:6:2,rnn:4 | tanh | none",
        "conv:4:5+batchnorm+pool,conv:3:3:2+avgpool:3,5 | tanh | none",
        "conv:4+layernorm+pool:3,conv:5:3:2+skip:2+pool:all | tanh | none",
        "slopes:4:3:2,gru:4 | tanh | none"
      })
  void paddedSequencesOfAnyLengthAgree(String hidden, String activation, String gate)
      throws Exception {
    float[][][] padded = padded(Float.NaN, 3);
    DataSet data = load(padded);
    Encoding encoding = Encoding.fit(data, Scaling.AUTO);
    Network network = Networks.random(encoding, hidden, activation, gate);
    try (Exported model = new Exported(encoding, network)) {
      model.assertAgrees(
          Map.of("input", padded, "lengths", LENGTHS), encoding, network, data.train());
      model.assertAgrees(
          Map.of("input", padded(1e30f, 3), "lengths", LENGTHS), encoding, network, data.train());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gru:4", "attention:4:2", "conv:4+pool,conv:4+pool:all"})
  void aWrongLengthOrANanGetsNoAnswerAndSpoilsNoOther(String hidden) throws Exception {
    float[][][] padded = padded(0, 3);
    Encoding encoding = Encoding.fit(load(padded), Scaling.NONE);
    padded[4][0][1] = Float.NaN;
    Network network = Networks.random(encoding, hidden, "tanh", "none");
    try (Exported model = new Exported(encoding, network)) {
      long[] lengths = {0, STEPS + 1, -1, STEPS, 2, 1};
      String[] classes =
          (String[]) model.run(Map.of("input", padded, "lengths", lengths)).get("class");
      assertThat(classes)
          .extracting(String::isEmpty)
          .containsExactly(true, true, true, false, true, false);
    }
  }

  @Test
  void aPictureThatIsReadLineByLineIsJudgedBrightAsAWhole() throws Exception {
    ByteBuffer idx =
        ByteBuffer.allocate(16 + 6 * 2 * 2).putInt(0x0803).putInt(6).putInt(2).putInt(2);
    float[][][] pictures = new float[6][][];
    for (int i = 0; i < pictures.length; i++) {
      pictures[i] = new float[][] {{1, 0}, {250 - i, 40 * i}};
      idx.put(new byte[] {1, 0, (byte) (250 - i), (byte) (40 * i)});
    }
    DataSet data = load(idx);
    Encoding encoding = Encoding.fit(data, Scaling.PIXELS);
    Network network = Networks.random(encoding, "rnn:4", "tanh", "none");
    try (Exported model = new Exported(encoding, network)) {
      long[] lengths = {2, 2, 2, 2, 2, 2};
      model.assertAgrees(
          Map.of("input", pictures, "lengths", lengths), encoding, network, data.train());
    }
  }

  @Test
  void theColumnsOfATableOfStepsAgree() throws Exception {
    StringBuilder csv = new StringBuilder("patient,dose,ward,outcome\n");
    double[][] doses = new double[LENGTHS.length][STEPS];
    String[][] wards = new String[LENGTHS.length][STEPS];
    for (int i = 0; i < LENGTHS.length; i++) {
      Arrays.fill(wards[i], "");
      for (int t = 0; t < LENGTHS[i]; t++) {
        doses[i][t] = t == 2 ? Double.NaN : (7 * i + 3 * t) % 5 + 0.5;
        wards[i][t] = (i + t) % 3 == 0 ? "east" : "west";
        csv.append(
            "p"
                + i
                + ","
                + (t == 2 ? "" : doses[i][t])
                + ","
                + wards[i][t]
                + ","
                + (i % 2 == 0 ? "well" : "ill")
                + "\n");
      }
    }
    Path file = Files.writeString(folder.resolve("visits.csv"), csv);
    DataSet data =
        DataSet.load(DataSource.of(file.toString()), Hints.NONE.withSequenceColumn("patient"));
    Encoding encoding = Encoding.fit(data, Scaling.AUTO);
    Network network = Networks.random(encoding, "gru:4", "tanh", "none");
    try (Exported model = new Exported(encoding, network)) {
      model.assertAgrees(
          Map.of("dose", doses, "ward", wards, "lengths", LENGTHS),
          encoding,
          network,
          data.train());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rnn:6", "gru:6,gru:6+skip", "transformer:8:2,attention:8:4"})
  void eachStepOfATextAgrees(String hidden) throws Exception {
    String text = "\"cab\nbac";
    TextModel model =
        TextModel.of(Alphabet.of(text), Networks.plans(hidden, "tanh", "none"), WINDOW);
    Networks.randomized(model.network());
    long[] symbols = text.chars().mapToLong("\n\"abc"::indexOf).toArray();
    long[] spoilt = symbols.clone();
    spoilt[3] = -1;
    try (Exported exported = new Exported(model)) {
      assertThat(exported.metadata())
          .containsEntry("alphabet", "[\"\\n\",\"\\\"\",\"a\",\"b\",\"c\"]");
      float[][][] next =
          (float[][][])
              exported.run(Map.of("symbols", new long[][] {symbols, spoilt})).get("probabilities");
      double bits = 0;
      for (int t = 1; t < symbols.length; t++) {
        bits -= Math.log(next[0][t - 1][(int) symbols[t]]) / Math.log(2);
        assertThat(bits)
            .isCloseTo(
                t * model.bitsPerCharacter(text.substring(0, t + 1)), within(Exported.TOLERANCE));
      }
      assertThat(next[1][2]).containsExactly(next[0][2], within((float) Exported.TOLERANCE));
      assertThat(next[1][3][0]).isNaN();
      assertThat(next[1][WINDOW - 1][0]).isNaN();
    }
  }

  @Test
  void aTransformerGivesNoAnswerBeyondItsWindow() throws Exception {
    TextModel model =
        TextModel.of(Alphabet.of("ab"), Networks.plans("attention:4:2", "tanh", "none"), WINDOW);
    try (Exported exported = new Exported(model)) {
      long[][] symbols = {LongStream.range(0, STEPS).map(t -> t % 2).toArray()};
      float[][][] next =
          (float[][][]) exported.run(Map.of("symbols", symbols)).get("probabilities");
      assertThat(next[0][WINDOW - 1]).containsExactly(0.5f, 0.5f);
      assertThat(next[0][WINDOW][0]).isNaN();
    }
  }

  @Test
  void eachStepOfASeriesAgreesInItsOwnUnits() throws Exception {
    float[][] series = padded(5, 2)[3];
    Series values = Series.of(new double[2][STEPS]);
    for (int at = 0; at < 2 * STEPS; at++) {
      values.tracks().get(0).values()[at % 2][at / 2] = series[at / 2][at % 2];
    }
    Network network =
        Network.answeringEachStep(
            Extent.flat(2), Networks.plans("gru:4,rnn:3", "tanh", "none"), 2, Head.LINEAR);
    SeriesModel model = SeriesModel.of(network, values, Hints.NONE.withPlainRows(true), Double.NaN);
    Networks.randomized(model.network());
    try (Exported exported = new Exported(model)) {
      float[][][] next =
          (float[][][]) exported.run(Map.of("input", new float[][][] {series})).get("value");
      for (int t = 0; t < STEPS; t++) {
        for (Forecast forecast : model.forecast(values.before(t + 1), 1)) {
          assertThat((double) next[0][t][forecast.quantity()])
              .isCloseTo(forecast.steps().get(0).value(), within(Exported.TOLERANCE));
        }
      }
    }
  }

  private static float[][][] padded(float padding, int features) {
    Random random = new Random(1);
    float[][][] sequences = new float[LENGTHS.length][STEPS][features];
    for (int i = 0; i < sequences.length; i++) {
      for (int t = 0; t < STEPS; t++) {
        for (int f = 0; f < features; f++) {
          sequences[i][t][f] = t < LENGTHS[i] ? random.nextFloat(-2, 9) : padding;
        }
      }
    }
    return sequences;
  }

  private DataSet load(float[][][] sequences) throws IOException {
    int features = sequences[0][0].length;
    ByteBuffer idx = ByteBuffer.allocate(4 * (4 + sequences.length * STEPS * features));
    idx.putInt(0x0D03).putInt(sequences.length).putInt(STEPS).putInt(features);
    Arrays.stream(sequences)
        .flatMap(Arrays::stream)
        .forEach(
            step -> idx.position(idx.position() + 4 * idx.asFloatBuffer().put(step).position()));
    return load(idx);
  }

  private DataSet load(ByteBuffer idx) throws IOException {
    Path steps = Files.write(folder.resolve("steps.idx"), idx.array());
    Path labels =
        Files.write(
            folder.resolve("labels.idx"), new byte[] {0, 0, 8, 1, 0, 0, 0, 6, 0, 1, 2, 0, 1, 2});
    return DataSet.load(
        DataSource.of(steps.toString()).withLabels(labels), Hints.NONE.withSequences());
  }
}
