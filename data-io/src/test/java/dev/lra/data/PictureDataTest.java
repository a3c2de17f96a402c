package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.labels;
import static dev.lra.data.Fixtures.littleEndian;
import static dev.lra.data.Fixtures.load;
import static dev.lra.data.Fixtures.npy;
import static dev.lra.data.Fixtures.put;
import static dev.lra.data.Fixtures.values;
import static dev.lra.data.Fixtures.zip;
import static dev.lra.data.Images.grey;
import static dev.lra.data.Images.image;
import static dev.lra.data.Images.png;
import static java.awt.image.BufferedImage.TYPE_INT_RGB;
import static java.awt.image.BufferedImage.TYPE_USHORT_GRAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pictures and arrays of images, from the folder to the input of a network. */
class PictureDataTest {
  private static final byte[] CLASSES = npy("|u1", false, "2,", new byte[] {0, 1});

  @TempDir Path folder;

  @Test
  void testPicturesTakeTheSizeTheChannelsAndTheClassesOfTraining() throws IOException {
    put(folder, "train/Ash/1.png", png(grey(4, 4, 10)));
    put(folder, "train/Elm/1.png", png(grey(2, 6, 20)));
    put(folder, "test/elm/1.png", png(image(TYPE_INT_RGB, 9, 9, 255, 0, 0)));
    List<Double> shares = new ArrayList<>();
    Hints hints = Hints.NONE.withSize(1, 2).withProgress((origin, share) -> shares.add(share));
    DataSet data = DataSet.load(DataSource.of(folder.toString()), hints);

    assertThat(values(data.train())).containsExactly(10, 10, 20, 20);
    assertThat(values(data.test().orElseThrow())).containsExactly(76, 76);
    assertThat(labels(data.test().orElseThrow())).containsExactly("Elm");
    assertThat(Encoding.fit(data, Scaling.AUTO).scaling()).isEqualTo(Scaling.PIXELS);
    assertThat(shares).containsExactly(0.5, 1.0, 1.0);
  }

  @ParameterizedTest
  @CsvSource({
    "index.csv, 'file,label\\nash/1.png,0\\n'",
    "ash/notes.csv, 'x,label\\n1,0\\n2,1\\n'",
    "labels.txt, 'ash\\nelm\\n'"
  })
  void tableAboutThePicturesDoesNotTakeTheirPlace(String name, String text) throws IOException {
    putClasses();
    put(folder, name, text.translateEscapes());
    assertThat(labels(load(folder).train())).containsExactly("ash", "elm");
  }

  @Test
  void tableOfItsOwnComesBeforePicturesUnlessASizeIsGiven() throws IOException {
    putClasses();
    Path table = put(folder, "data.csv", "x,label\n1.5,a\n2.5,b\n");
    assertThat(labels(load(folder).train())).containsExactly("a", "b");
    assertThat(load(folder).notes())
        .map(Sentence::toString)
        .anyMatch(note -> note.contains("Hints.withSize"));
    Hints sized = Hints.NONE.withSize(2, 2);
    assertThat(labels(DataSet.load(DataSource.of(folder.toString()), sized).train()))
        .containsExactly("ash", "elm");
    assertRefused(
        () -> DataSet.load(DataSource.of(table.toString()), sized), "leave out Hints.withSize");
  }

  @Test
  void modelGetsEveryPictureOfAFolderAndImagesInMemoryAlike() throws IOException {
    putClasses();
    Encoding model = fit(load(folder), Scaling.AUTO);
    Path loose = put(folder, "new.png", png(grey(6, 6, 51)));
    DataSet data = DataSet.load(DataSource.of(folder.toString()), model);

    assertThat(data.train().ids()).hasSize(3).endsWith(loose.toString());
    assertThat(labels(data.labelled().train())).containsExactly("ash", "elm");
    assertThat(model.features(data.train(), 2, 1).toArray()).containsOnly(0.2f).hasSize(4);
    Examples inMemory = DataSet.ofImages(List.of(grey(6, 6, 51)), model).train();
    assertThat(model.features(inMemory, 0, 1).toArray()).containsOnly(0.2f).hasSize(4);
  }

  @Test
  void fileOfLabelsIsNotMatchedToPicturesByItsOrder() throws IOException {
    put(folder, "flat/2.png", png(grey(2, 2, 10)));
    put(folder, "flat/10.png", png(grey(2, 2, 10)));
    DataSource flat = DataSource.of(folder.resolve("flat").toString());
    Path labels = put(folder, "labels.csv", "file,label\n2.png,ash\n10.png,elm\n");
    assertRefused(() -> DataSet.load(flat.withLabels(labels)), "give each class a folder");
    assertRefused(() -> fit(DataSet.load(flat), Scaling.AUTO), "give each class a folder");
  }

  @Test
  void batchesOfCifarAreADataSet() throws IOException {
    put(folder, "data_batch_1.bin", new byte[2 * 3073]);
    Path test = put(folder, "test_batch.bin", new byte[3073]);
    assertThat(load(folder).train().size()).isEqualTo(2);
    assertThat(load(folder).test().orElseThrow().contentHash())
        .isEqualTo(load(test).train().contentHash());
  }

  @Test
  void pictureInColourMatchesAnArrayWithItsChannelsFirst() throws IOException {
    byte[] planes = {1, 2, 3, 4, 5, 6, -1, -1, -1, -1, -1, -1};
    DataSet data = arrays(npy("|u1", false, "2, 3, 1, 2", planes));
    assertFirstRowIs(png(image(TYPE_INT_RGB, 1, 2, 1, 3, 5, 2, 4, 6)), data, Scaling.AUTO);
  }

  @Test
  void modelThatKnowsNoImageKeepsItsOrderAndItsSpellingOfLabels() throws IOException {
    byte[] planes = npy("|u1", false, "1, 3, 1, 2", new byte[] {1, 2, 3, 4, 5, 6});
    byte[] label = npy("<f4", false, "1,", littleEndian(4).putFloat(0.1f).array());
    Path file = put(folder, "old.npz", zip(Map.of("x.npy", planes, "y.npy", label)));
    Map<String, String> stored =
        Map.of(
            "classes", "[\"0\",\"0.10000000149011612\"]",
            "input.format", "1",
            "input.features", "6",
            "input.scaling", "none");
    Encoding model = Encoding.from(new NamedTensors(Map.of(), stored));
    Examples rows = DataSet.load(DataSource.of(file.toString()), model).train();
    assertThat(values(rows)).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(model.encode(rows).label(0)).isEqualTo(1);
    assertThat(values(forModel(png(grey(2, 3, 7)), model))).hasSize(6);
    assertRefused(() -> forModel(png(grey(2, 2, 7)), model), "2x2", "6 features");
  }

  @Test
  void pictureOfSixteenBitsMatchesSuchAnArray() throws IOException {
    ByteBuffer samples = littleEndian(8);
    samples.asCharBuffer().put(new char[] {300, 61423, 9000, 5});
    DataSet data = arrays(npy("<u2", false, "2, 1, 2", samples.array()));
    assertFirstRowIs(png(image(TYPE_USHORT_GRAY, 1, 2, 300, 61423)), data, Scaling.AUTO);
    assertThat(fit(data, Scaling.AUTO).toTensors().metadata())
        .containsEntry("input.white", "65535");
  }

  @Test
  void darkPicturesOfSixteenBitsKeepTheirScaleThroughTheModelFile() throws IOException {
    byte[] first = png(image(TYPE_USHORT_GRAY, 1, 2, 30, 90));
    put(folder, "a/1.png", first);
    put(folder, "b/1.png", png(image(TYPE_USHORT_GRAY, 1, 2, 80, 20)));
    assertFirstRowIs(first, load(folder), Scaling.AUTO);
  }

  @ParameterizedTest
  @CsvSource({"NONE,0", "NONE,-0.004", "STANDARDIZE,0"})
  void pictureMatchesImagesFromZeroToOne(Scaling scaling, float least) throws IOException {
    DataSet data = arrays(floats("2, 1, 2", 0.2f, 1, least, 0.4f));
    assertFirstRowIs(png(grey(1, 2, 51, 255)), data, scaling);
  }

  @ParameterizedTest
  @CsvSource({
    "255, -0.004, 1.002, 1",
    "255, 0, 1, 1",
    "1, 0, 1, 1",
    "1, 0.5, 240.5, 255",
    "255, 0.5, 240.5, 255",
    "255, 0.5, 9, 255",
    "1, 0, 9, 255"
  })
  void eachImageIsTakenOnItsOwnScaleWhateverTheOthers(
      float white, float least, float greatest, float divisor) throws IOException {
    Encoding model = fit(arrays(floats("2, 1, 2", 0, white, white, 0)), Scaling.AUTO);
    for (float other : new float[] {0, 1, 0.5f, 200, 200.5f}) {
      Examples rows = forModel(floats("2, 1, 2", least, greatest, 0, other), model);
      assertThat(model.features(rows, 0, 1).toArray())
          .containsExactly(least / divisor, greatest / divisor);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.5, 9", "255, 0, 60000", "255, -1, 1", "255, -2, 3"})
  void imageOnNeitherScaleIsRefused(float white, float least, float greatest) throws IOException {
    Encoding model = fit(arrays(floats("2, 1, 2", 0, white, white, 0)), Scaling.AUTO);
    Examples rows = forModel(floats("2, 1, 2", 0, white, least, greatest), model);
    assertRefused(() -> model.check(rows), "row 2", "0 to 1 or 0 to 255");
  }

  @Test
  void mixedScalesGetAWarningAndDeclaredBytesNeedNone() throws IOException {
    Encoding model = fit(arrays(floats("2, 1, 2", 0, 255, 255, 0)), Scaling.AUTO);
    assertThat(model.check(forModel(floats("2, 1, 2", 0, 1, 0, 200), model)))
        .singleElement()
        .asString()
        .contains("1 in 1 image(s) and 255 in 1");
    Examples bytes = forModel(npy("|u1", false, "1, 1, 2", new byte[] {0, 1}), model);
    assertThat(model.features(bytes, 0, 1).toArray()).containsExactly(0, 1 / 255f);
    assertThat(model.check(bytes)).isEmpty();
  }

  @Test
  void nearlyBlackImageOfTrainingIsNotBrightened() throws IOException {
    DataSet data = arrays(floats("2, 1, 2", 0, 255, 1, 0));
    assertThat(fit(data, Scaling.AUTO).features(data.train(), 1, 1).toArray())
        .containsExactly(1 / 255f, 0);
  }

  @ParameterizedTest
  @CsvSource({"255, 255, 255, 240", "0, 0, 0, 20", "10, 90, 200, 240"})
  void transparentPictureLiesOnTheBackgroundOfTraining(int red, int green, int blue, int ink)
      throws IOException {
    int[] opaque = {red, green, blue, ink, ink, 0, red, green, blue};
    put(folder, "a/1.png", png(image(TYPE_INT_RGB, 3, 3, opaque)));
    put(folder, "b/1.png", png(image(TYPE_INT_RGB, 3, 3, red, green, blue)));
    byte[] clear =
        png(image(BufferedImage.TYPE_INT_ARGB, 3, 3, 7, 7, 7, 0, ink, ink, 0, 255, 7, 7, 7, 0));
    assertFirstRowIs(clear, load(folder), Scaling.AUTO);
    put(folder, "a/0.png", clear);
    assertThat(values(load(folder).train())).startsWith(red, green, blue, ink, ink, 0);
  }

  @Test
  void darkAndLightDrawingsOfTrainingShareOneBackground() throws IOException {
    byte[] dark = png(image(BufferedImage.TYPE_INT_ARGB, 1, 2, 0, 0, 0, 255, 0, 0, 0, 0));
    put(folder, "a/1.png", dark);
    put(
        folder,
        "b/1.png",
        png(image(BufferedImage.TYPE_INT_ARGB, 1, 2, 255, 255, 255, 255, 0, 0, 0, 0)));
    assertThat(values(load(folder).train())).containsExactly(0, 128, 255, 128);
    assertFirstRowIs(dark, load(folder), Scaling.AUTO);
  }

  private void assertFirstRowIs(byte[] picture, DataSet data, Scaling scaling) throws IOException {
    Encoding model = fit(data, scaling);
    assertThat(model.features(forModel(picture, model), 0, 1).toArray())
        .containsExactly(model.features(data.train(), 0, 1).toArray(), within(1e-6f));
  }

  /** Returns the encoding as it comes back from a model file. */
  private static Encoding fit(DataSet data, Scaling scaling) {
    return Encoding.from(Encoding.fit(data, scaling).toTensors());
  }

  private Examples forModel(byte[] file, Encoding model) throws IOException {
    return DataSet.load(DataSource.of(put(folder, "later", file).toString()), model).train();
  }

  private DataSet arrays(byte[] rows) throws IOException {
    return load(put(folder, "set.npz", zip(Map.of("x.npy", rows, "y.npy", CLASSES))));
  }

  private static byte[] floats(String shape, float... values) {
    ByteBuffer bytes = littleEndian(4 * values.length);
    bytes.asFloatBuffer().put(values);
    return npy("<f4", false, shape, bytes.array());
  }

  private void putClasses() throws IOException {
    put(folder, "ash/1.png", png(grey(2, 2, 10)));
    put(folder, "elm/1.png", png(grey(2, 2, 200)));
  }
}
