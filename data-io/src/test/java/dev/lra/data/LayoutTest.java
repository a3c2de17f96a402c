package dev.lra.data;

import static dev.lra.data.Fixtures.IMAGES;
import static dev.lra.data.Fixtures.LABELS;
import static dev.lra.data.Fixtures.PIXELS;
import static dev.lra.data.Fixtures.ROWS;
import static dev.lra.data.Fixtures.SIDE;
import static dev.lra.data.Fixtures.assertIsFixture;
import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.gzip;
import static dev.lra.data.Fixtures.idx;
import static dev.lra.data.Fixtures.idxImages;
import static dev.lra.data.Fixtures.idxLabels;
import static dev.lra.data.Fixtures.imageRows;
import static dev.lra.data.Fixtures.labels;
import static dev.lra.data.Fixtures.load;
import static dev.lra.data.Fixtures.put;
import static dev.lra.data.Fixtures.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.source.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folders as people really have them. */
class LayoutTest {
  @TempDir Path folder;

  /** S stands for the split and R for the role, such as images-idx3. */
  @ParameterizedTest
  @CsvSource({
    "S-R-ubyte.gz, t10k, 1",
    "S-R-ubyte, t10k, 0",
    "S-R-ubyte.gz, t10k, 0",
    "S-R-ubyte, t10k, 1",
    "S-R-ubyte.gz, t10k, 2",
    "S-R-ubyte/S-R-ubyte, t10k, 0",
    "mnist/raw/S-R-ubyte, t10k, 0",
    "S/R-ubyte, test, 0",
    "qmnist-S-R-ubyte.gz, test, 1"
  })
  void filesAreFoundByNameAndUnpackedByTheirBytes(String pattern, String test, int layers)
      throws IOException {
    putSet(pattern, test, layers);
    DataSet data = load(folder);
    assertIsFixture(data.train());
    assertIsFixture(data.test().orElseThrow());
    assertThat(data.test().orElseThrow().origin()).contains(test);
  }

  @Test
  void kaggleKeepsEachFileTwiceAndOnceWithADot() throws IOException {
    put(folder, "train-images.idx3-ubyte", idxImages());
    put(folder, "train-labels.idx1-ubyte", idxLabels());
    assertIsFixture(load(folder).train());
    assertThat(load(folder).test()).isEmpty();

    putSet("S-R-ubyte/S-R-ubyte", "t10k", 0);
    put(folder, "mnist_train.csv", "not,read\n");
    put(folder, "._train-images.idx3-ubyte", "macOS leaves these");
    assertIsFixture(load(folder).test().orElseThrow());
  }

  @Test
  void zipOfAFolderIsReadLikeTheFolder() throws IOException {
    Map<String, byte[]> files =
        Map.of(
            "set/train-images-idx3-ubyte.gz",
            gzip(idxImages()),
            "set/train-labels-idx1-ubyte",
            idxLabels(),
            "__MACOSX/set/._train-images-idx3-ubyte.gz",
            new byte[9]);
    assertIsFixture(load(put(folder, "archive.zip", zip(files))).train());
  }

  @Test
  void namedFileBringsItsLabelsAndItsTestSet() throws IOException {
    putSet("a-S-R-ubyte", "test", 0);
    putSet("b-S-R-ubyte", "test", 0);
    assertRefused(() -> load(folder), "more than one data set", "a-train-images", "b-train-images");

    DataSet data = load(folder.resolve("b-train-images-idx3-ubyte"));
    assertIsFixture(data.train());
    assertThat(data.test().orElseThrow().origin()).endsWith("b-test-images-idx3-ubyte");
    assertThat(load(folder.resolve("b-test-images-idx3-ubyte")).test()).isEmpty();
  }

  @Test
  void twoSetsWithTheSameFileNamesAreNotMixed() throws IOException {
    putSet("mnist/raw/S-R-ubyte", "t10k", 0);
    putSet("fashion/raw/S-R-ubyte", "t10k", 0);
    assertRefused(() -> load(folder), "more than one data set");
  }

  @Test
  void flagsNameFilesThatCannotBeGuessed() throws IOException {
    DataSource source =
        DataSource.of(put(folder, "a", idxImages()).toString())
            .withLabels(put(folder, "b", idxLabels()))
            .withTestData(put(folder, "c", imageRows("P")))
            .withTestLabels(put(folder, "d", "label\n" + imageRows("L")));
    DataSet data = DataSet.load(source);
    assertIsFixture(data.train());
    assertIsFixture(data.test().orElseThrow());
  }

  @Test
  void tableKeepsItsOwnLabelsBesideAListOfClassNames() throws IOException {
    String table = "x,label\n1,0\n2,1\n3,0\n";
    put(folder, "one/data_with_labels.csv", table);
    put(folder, "two/data.csv", table);
    put(folder, "two/labels.csv", "cat\ndog\n");
    assertThat(labels(load(folder.resolve("one")).train())).containsExactly("0", "1", "0");
    assertThat(labels(load(folder.resolve("two")).train())).containsExactly("0", "1", "0");
  }

  @Test
  void emnistLettersHave26ClassesAndStandUpright() throws IOException {
    byte[] images = new byte[26 * PIXELS];
    byte[] labels = new byte[26];
    for (int row = 0; row < 26; row++) {
      labels[row] = (byte) (26 - row);
      images[row * PIXELS + 5 * SIDE + 2] = (byte) 200; // Column 5, line 2.
    }
    for (String split : List.of("train", "test")) {
      put(folder, "emnist-letters-" + split + "-images-idx3-ubyte", idx(8, images, 26, SIDE, SIDE));
      put(folder, "emnist-letters-" + split + "-labels-idx1-ubyte", idx(8, labels, 26));
    }
    put(folder, "emnist-letters-mapping.txt", "1 65 97\n");
    DataSet data = load(folder);
    Encoding encoding = Encoding.fit(data, Scaling.AUTO);

    assertThat(encoding.classes()).hasSize(26).startsWith("1", "2").endsWith("26");
    assertThat(encoding.encode(data.train()).label(0)).isEqualTo(25);
    assertThat(data.train().value(25, 2 * SIDE + 5)).isEqualTo(200);
    assertThat(data.test().orElseThrow().value(0, 2 * SIDE + 5)).isEqualTo(200);
  }

  @Test
  void qmnistHasTheClassInColumnZero() throws IOException {
    ByteBuffer table = ByteBuffer.allocate(ROWS * 8 * 4);
    for (int i = 0; i < ROWS * 8; i++) {
      table.putInt(i % 8 == 0 ? LABELS[i / 8] : 1000 + i);
    }
    put(folder, "qmnist-train-images-idx3-ubyte.gz", gzip(idxImages()));
    put(folder, "qmnist-train-labels-idx2-int.gz", gzip(idx(0x0C, table.array(), ROWS, 8)));
    assertIsFixture(load(folder).train());
  }

  @Test
  void webPageIsCalledOne() throws IOException {
    putSet("S-R-ubyte.gz", "t10k", 1);
    put(folder, "t10k-labels-idx1-ubyte.gz", "\n<!DOCTYPE html><html>Sign in</html>");
    assertRefused(() -> load(folder), "t10k-labels-idx1-ubyte.gz is a web page", "fetch it again");
  }

  @Test
  void libsvmIsCalledSo() throws IOException {
    Path file = put(folder, "sparse", "# Trees\n-1 1:0.1 3:-3e-1\n+1 2:7\n");
    assertRefused(() -> load(file), "LIBSVM", "convert");
  }

  @Test
  void emptyAndCutOffFilesAreNeverPadded() throws IOException {
    putSet("S-R-ubyte", "t10k", 0);
    put(folder, "t10k-images-idx3-ubyte", Arrays.copyOf(idxImages(), 9423));
    assertRefused(() -> load(folder), "t10k-images-idx3-ubyte is cut off", "9,424", "9,423");
    put(folder, "t10k-images-idx3-ubyte", "");
    assertRefused(() -> load(folder), "t10k-images-idx3-ubyte is empty");
  }

  @Test
  void swappedOrMiscountedLabelsAreCalledSo() throws IOException {
    put(folder, "train-images-idx3-ubyte", idxLabels());
    put(folder, "train-labels-idx1-ubyte", idxImages());
    assertRefused(() -> load(folder), "swapped");
    put(folder, "train-images-idx3-ubyte", idxImages());
    put(folder, "train-labels-idx1-ubyte", idx(8, new byte[11], 11));
    assertRefused(() -> load(folder), "12 rows", "11 labels");
  }

  @Test
  void testSetOfAnotherShapeIsRefusedWithBoth() throws IOException {
    putSet("S-R-ubyte", "t10k", 0);
    put(folder, "t10k-images-idx3-ubyte", idx(8, IMAGES, ROWS, 14, 56));
    assertRefused(() -> load(folder), "28x28", "14x56");
  }

  @Test
  void missingDataIsNamed() {
    assertRefused(() -> load(folder.resolve("nowhere")), "nowhere does not exist");
    assertRefused(() -> load(folder), folder + " holds no IDX, NumPy or CSV");
  }

  @Test
  void sampleIsInTheJarWithItsLicence() {
    DataSet data = DataSet.load("sample");
    assertThat(data.known()).contains(KnownSet.SAMPLE);
    assertThat(data.train().size()).isEqualTo(5000);
    assertThat(data.test().orElseThrow().size()).isEqualTo(1000);
    assertThat(labels(data.train())).startsWith("9", "0", "0", "3", "0");
    assertThat(new String(Source.resource("sample/LICENSE").bytes(), UTF_8))
        .contains("Zalando SE", "MIT");
  }

  private void putSet(String pattern, String test, int layers) throws IOException {
    byte[] images = idxImages();
    byte[] labels = idxLabels();
    for (int layer = 0; layer < layers; layer++) {
      images = gzip(images);
      labels = gzip(labels);
    }
    for (String split : List.of("train", test)) {
      put(folder, pattern.replace("S", split).replace("R", "images-idx3"), images);
      put(folder, pattern.replace("S", split).replace("R", "labels-idx1"), labels);
    }
  }
}
