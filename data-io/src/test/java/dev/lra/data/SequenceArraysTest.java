package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.labels;
import static dev.lra.data.Fixtures.littleEndian;
import static dev.lra.data.Fixtures.npy;
import static dev.lra.data.Fixtures.put;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Arrays, pictures and the temporal order task as sequences. */
class SequenceArraysTest extends StepFixtures {
  private static final double NAN = Double.NaN;

  @Test
  void featureIsScaledOverAllStepsOfTheTrainingSequencesAlone() throws IOException {
    DataSet data = array("3, 2, 2", 1, 10, 3, 10, 1, 30, 3, 30, 902, 920, 2, 20);
    Encoding model = Encoding.fit(data, new int[] {0, 1}, Scaling.AUTO);
    assertThat(inputs(model, data, 0)).containsExactly(-1, -1, 1, -1);
    assertThat(inputs(Encoding.from(model.toTensors()), data, 2)).containsExactly(900, 90, 0, 0);
  }

  @Test
  void missingStepsAtTheEndArePaddingAndOthersAreGaps() throws IOException {
    assertThat(steps(array("3, 2, 2", 1, 2, NAN, NAN, NAN, NAN, 3, 4, 5, 6, 7, NAN)))
        .containsExactly("1.0/2.0", "NaN/NaN 3.0/4.0", "5.0/6.0 7.0/NaN");
    assertRefused(() -> array("3, 1", 1, NAN, 2), "row 2 has no step");
  }

  @Test
  void forATransformerBytesStayPicturesAndOtherNumbersAreSequences() throws IOException {
    Hints either = Hints.NONE.withSequencesOrPictures();
    Path labels = put(folder, "y.npy", npy("|u1", false, "2,", new byte[] {0, 1}));
    Path bytes = put(folder, "bytes.npy", npy("|u1", false, "2, 8, 8", new byte[128]));
    Path floats = put(folder, "floats.npy", npy("<f4", false, "2, 8, 8", new byte[512]));

    assertThat(
            DataSet.load(DataSource.of(bytes.toString()).withLabels(labels), either)
                .train()
                .steps(0))
        .isEqualTo(1);
    assertThat(
            DataSet.load(DataSource.of(floats.toString()).withLabels(labels), either)
                .train()
                .steps(0))
        .isEqualTo(8);
  }

  @Test
  void flatRowsAreSeriesEvenIfTheyCouldBeSquarePictures() throws IOException {
    Examples rows = array("3, 64", new double[3 * 64]).train();
    assertThat(List.of(rows.steps(0), rows.features())).containsExactly(64, 1);
  }

  @Test
  void laterArrayMayHaveAnotherLengthButNotOtherFeatures() throws IOException {
    Encoding model = model(array("3, 2, 2", 1, 10, 3, 10, 1, 30, 3, 30, 1, 10, 3, 30));
    DataSet longer = DataSet.load(file("1, 3, 2", 2, 20, 3, 30, 4, 0), model);
    assertThat(inputs(model, longer, 0)).containsExactly(0, 0, 1, 1, 2, -2);
    DataSet wider = DataSet.load(file("1, 2, 3", 2, 20, 3, 30, 4, 0), model);
    assertRefused(() -> model.check(wider.train()), "3 features in a step", "takes 2 features");
  }

  @Test
  void arrayThatMayHaveTimeLastIsPointedOut() throws IOException {
    assertThat(notes(array("3, 1, 2", 1, 2, 3, 4, 5, 6))).contains("1 step(s) of 2 features");
  }

  @Test
  void pictureIsReadLineByLine() {
    DataSet flat = DataSet.load("sample");
    DataSet lines = DataSet.load(DataSource.of("sample"), SEQUENCES);
    Encoding model = model(lines);
    assertThat(List.of(lines.train().steps(7), model.features())).containsExactly(28, 28);
    assertThat(inputs(model, lines, 7))
        .isEqualTo(model(flat).features(flat.train(), 7, 1).toArray());
    assertRefused(() -> model.rows(flat.train()), "not read as sequences");
  }

  @Test
  void sequencesInMemoryAreThoseOfAFile() throws IOException {
    double[][][] values = {{{1, 2}}, {{3, 4}, {5, 6}}, {{7, 8}}};
    Cells cells = Cells.ofSequences(values).withLabels(List.of("a", "b", "a"));
    DataSet file = array("3, 2, 2", 1, 2, NAN, NAN, 3, 4, 5, 6, 7, 8, NAN, NAN);
    assertThat(DataSet.of(cells, Hints.NONE).contentHash()).isEqualTo(file.contentHash());
    assertThat(array("3, 2, 2", 1, 2, 3, 4, 5, 6, NAN, NAN, 7, 8, NAN, NAN).contentHash())
        .isNotEqualTo(file.contentHash());
    assertThat(steps(DataSet.of(Cells.of(new double[][] {{1, 2}, {3, NAN}}), SEQUENCES)))
        .containsExactly("1.0 2.0", "3.0");
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 25})
  void temporalOrderHasItsTwoSignalsInTheirTenthsAndIsNotRescaled(int length) {
    DataSet data = DataSet.load(DataSource.of("order:" + length), SEQUENCES);
    Encoding model = model(data);
    assertThat(List.of(data.train().size(), data.test().orElseThrow().size()))
        .containsExactly(24_000, 2_000);
    assertThat(model.classes()).containsExactly("aa", "ab", "ba", "bb");
    Set<Integer> places = new HashSet<>();
    for (int row = 0; row < 300; row++) {
      float[] inputs = inputs(model, data, row);
      int[] hot = IntStream.range(0, inputs.length).filter(i -> inputs[i] != 0).toArray();
      assertThat(IntStream.of(hot).allMatch(i -> inputs[i] == 1)).isTrue();
      assertThat(IntStream.of(hot).map(i -> i / 6).toArray())
          .isEqualTo(IntStream.range(0, length).toArray());
      int[] signals = IntStream.of(hot).filter(i -> i % 6 < 2).toArray();
      assertThat(
              IntStream.of(signals)
                  .mapToObj(i -> i % 6 == 0 ? "a" : "b")
                  .collect(Collectors.joining()))
          .isEqualTo(data.train().label(row));
      IntStream.of(signals).forEach(i -> places.add(i / 6));
    }
    assertThat(places).isEqualTo(length == 10 ? Set.of(1, 4) : Set.of(3, 4, 10, 11, 12));
  }

  @Test
  void temporalOrderNeverChanges() {
    assertThat(DataSet.load("order:10").contentHash())
        .isEqualTo("62e5ab7f06f197b2ead320a788934dc838938c5686d474f41910b1123d9de7b7");
    assertThat(DataSource.nameOf("Order:050")).contains("order:50");
    assertRefused(() -> DataSet.load("order:9"), "from 10 to 1000");
    assertRefused(() -> DataSet.load("order:1001"), "from 10 to 1000");
  }

  private DataSet array(String shape, double... values) throws IOException {
    Path labels = put(folder, "classes.txt", "label\na\nb\na\n");
    return DataSet.load(file(shape, values).withLabels(labels), SEQUENCES);
  }

  private DataSource file(String shape, double... values) throws IOException {
    ByteBuffer bytes = littleEndian(8 * values.length);
    bytes.asDoubleBuffer().put(values);
    return DataSource.of(
        put(folder, "steps.npy", npy("<f8", false, shape, bytes.array())).toString());
  }
}
