package dev.lra.data;

import static dev.lra.data.Fixtures.IMAGES;
import static dev.lra.data.Fixtures.LABELS;
import static dev.lra.data.Fixtures.ROWS;
import static dev.lra.data.Fixtures.assertIsFixture;
import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.labels;
import static dev.lra.data.Fixtures.littleEndian;
import static dev.lra.data.Fixtures.load;
import static dev.lra.data.Fixtures.npy;
import static dev.lra.data.Fixtures.put;
import static dev.lra.data.Fixtures.values;
import static dev.lra.data.Fixtures.zip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.array.ArrayFile;
import dev.lra.data.content.Content;
import dev.lra.data.content.Table;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumPyTest {
  @TempDir Path folder;

  /** NumPy wrote arange(24).reshape(2, 3, 4) in each type, byte order, layout and version. */
  @Test
  void filesThatNumPyWroteAllHoldTheSameValues() throws IOException {
    List<Source> arrays =
        Source.entries(put(folder, "types.npz", Source.resource("types.npz").bytes()));
    assertThat(arrays).hasSize(42);
    for (Source array : arrays) {
      try (Input input = Input.open(array)) {
        float[] values = values(new Examples(new ArrayFile(input).rows(Goal.CLASSIFY, true)));
        assertThat(values).as(array.name()).hasSize(24);
        for (int i = 0; i < values.length; i++) {
          assertThat(values[i]).as(array.name()).isEqualTo(i);
        }
      }
    }
  }

  @Test
  void channelsThatComeFirstAreLaidSideBySide() {
    byte[] planes = npy("|u1", false, "1, 3, 1, 2", new byte[] {1, 2, 3, 4, 5, 6});
    byte[] fortran = npy("|u1", true, "1, 3, 1, 2", new byte[] {1, 3, 5, 2, 4, 6});
    for (byte[] file : List.of(planes, fortran)) {
      Content features = array(file).rows(Goal.CLASSIFY, true);
      assertThat(features.shape().image()).contains(new ImageShape(1, 2, 3));
      assertThat(row(features.table())).containsExactly(1f, 3f, 5f, 2f, 4f, 6f);
      assertThat(row(array(file).table(false))).containsExactly(1f, 2f, 3f, 4f, 5f, 6f);
    }
  }

  @Test
  void labelsAreSpeltAtThePrecisionOfTheirType() {
    byte[] floats = npy("<f4", false, "2,", littleEndian(8).putFloat(0.1f).putFloat(2).array());
    assertThat(array(floats).labels(false).names()).containsExactly("0.1", "2");
    assertThat(array(floats).labels(true).names()).containsExactly("0.10000000149011612", "2");
    byte[] half = npy("<f2", false, "1,", littleEndian(2).putShort((short) 0x34CD).array());
    assertThat(array(half).labels(false).names()).containsExactly("0.3");

    byte[] large = littleEndian(24).putLong(1L << 53).putLong((1L << 53) + 1).putLong(-1).array();
    assertThat(array(npy("<u8", false, "3,", large)).labels(false).names())
        .containsExactly("9007199254740992", "9007199254740993", "18446744073709551615");
  }

  @Test
  void furtherArrayBesideRowsAndLabelsIsLeftOutWithANote() throws IOException {
    Map<String, byte[]> arrays =
        Map.of(
            "x.npy", npy("|u1", false, "12, 28, 28", IMAGES),
            "y.npy", npy("|u1", false, "12,", LABELS),
            "class_names.npy", npy("|S1", false, "3,", new byte[] {'a', 'b', 'c'}));
    DataSet data = load(put(folder, "extra.npz", zip(arrays)));
    assertIsFixture(data.train());
    assertThat(data.notes())
        .map(Sentence::toString)
        .anyMatch(note -> note.contains("class_names.npy is not used"));
  }

  private static ArrayFile array(byte[] file) {
    return new ArrayFile(Input.open(Source.of("array", file)));
  }

  private static List<Float> row(Table table) {
    return IntStream.range(0, table.columns()).mapToObj(c -> table.get(0, c)).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "x_train, y_train, x_test, y_test",
    "X_train, Y_train, X_test, Y_test",
    "train_images, train_labels, test_images, test_labels",
    "trainX, trainY, testX, testY",
    "xtrain, ytrain, xtest, ytest",
    "trees_xtrain, trees_ytrain, trees_xtest, trees_ytest",
    "XTRAIN, YTRAIN, XTEST, YTEST"
  })
  void arraysOfAnNpzAreToldApartByName(String x, String y, String testX, String testY)
      throws IOException {
    byte[] images = npy("|u1", false, "12, 28, 28", IMAGES);
    byte[] labels = npy("|u1", false, "12,", LABELS);
    Path file =
        put(
            folder,
            "set.npz",
            zip(
                Map.of(
                    x + ".npy",
                    images,
                    y + ".npy",
                    labels,
                    testX + ".npy",
                    images,
                    testY + ".npy",
                    labels)));
    for (DataSet data : List.of(load(file), load(folder))) {
      assertIsFixture(data.train());
      assertThat(data.train().origin()).endsWith(x + ".npy");
      assertIsFixture(data.test().orElseThrow());
    }
  }

  @Test
  void kmnistKeepsEachArrayInAnNpzOfItsOwn() throws IOException {
    put(
        folder,
        "kmnist-train-imgs.npz",
        zip(Map.of("arr_0.npy", npy("|u1", false, "12, 784", IMAGES))));
    put(
        folder,
        "kmnist-train-labels.npz",
        zip(Map.of("arr_0.npy", npy("|u1", false, "12,", LABELS))));
    assertIsFixture(load(folder).train());
  }

  @Test
  void labelsMayBeOneHotOrWords() throws IOException {
    put(folder, "X.npy", npy("|u1", false, "12, 1, 28, 28", IMAGES));
    byte[] oneHot = new byte[ROWS * 3];
    StringBuilder words = new StringBuilder();
    for (int row = 0; row < ROWS; row++) {
      oneHot[3 * row + LABELS[row]] = 1;
      words.append(List.of("ant\0", "bär\0", "crab").get(LABELS[row]));
    }
    put(folder, "y.npy", npy("|b1", false, "12, 3", oneHot));
    assertIsFixture(load(folder).train());
    put(folder, "y.npy", npy("<U4", false, "12,", words.toString().getBytes("UTF-32LE")));
    assertThat(labels(load(folder.resolve("X.npy")).train())).startsWith("crab", "ant", "bär");
  }

  @Test
  void picklesAreRefused() throws IOException {
    Path file = put(folder, "a.npy", npy("|O", false, "2, 2", new byte[] {(byte) 0x80, 4}));
    assertRefused(() -> load(file), "a.npy", "pickle");
  }

  @Test
  void nonFiniteValueIsReportedWithItsPlace() throws IOException {
    byte[] data = littleEndian(24).putFloat(20, Float.NaN).array();
    Path file = put(folder, "a.npy", npy("<f4", false, "2, 3", data));
    assertRefused(() -> load(file), "a.npy", "NaN in row 2, column 3");
  }

  @Test
  void damagedZipIsNamed() throws IOException {
    byte[] whole = zip(Map.of("x.npy", npy("|u1", false, "12, 784", IMAGES)));
    Path file = put(folder, "a.npz", Arrays.copyOf(whole, 4000));
    assertRefused(() -> load(file), "a.npz is a damaged or cut-off zip", "4,000 bytes");
    whole[4000] ^= 1;
    put(folder, "a.npz", whole);
    assertRefused(() -> load(file), "a.npz/x.npy is damaged");
  }
}
