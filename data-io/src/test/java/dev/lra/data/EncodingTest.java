package dev.lra.data;

import static dev.lra.data.Fixtures.IMAGES;
import static dev.lra.data.Fixtures.PIXELS;
import static dev.lra.data.Fixtures.ROWS;
import static dev.lra.data.Fixtures.SIDE;
import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.idxImages;
import static dev.lra.data.Fixtures.idxLabels;
import static dev.lra.data.Fixtures.imageRows;
import static dev.lra.data.Fixtures.littleEndian;
import static dev.lra.data.Fixtures.load;
import static dev.lra.data.Fixtures.npy;
import static dev.lra.data.Fixtures.pixel;
import static dev.lra.data.Fixtures.put;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.source.Source;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
  @TempDir Path folder;

  @Test
  void imagesGiveTheSameInputsAndHashInEveryFormat() throws IOException {
    ByteBuffer doubles = littleEndian(8 * IMAGES.length);
    IntStream.range(0, IMAGES.length).forEach(i -> doubles.putDouble(pixel(i)));
    DataSet reference = images(idxImages());
    List<DataSet> others =
        List.of(
            images(npy("|u1", false, "12, 28, 28, 1", IMAGES)),
            images(npy("<f8", false, "12, 784", doubles.array())),
            csv(imageRows("L,P")));
    for (DataSet other : others) {
      assertThat(other.contentHash()).isEqualTo(reference.contentHash());
      assertThat(Encoding.fit(other, Scaling.AUTO).features(reference.train(), 0, ROWS).toArray())
          .isEqualTo(
              Encoding.fit(reference, Scaling.AUTO).features(other.train(), 0, ROWS).toArray());
    }
  }

  @Test
  void headingsOverruleWhereTheLabelsOfImagesWere() throws IOException {
    String pixels =
        IntStream.range(0, PIXELS).mapToObj(i -> "pixel" + i).collect(Collectors.joining(","));
    DataSet data = csv("label," + pixels + "\n" + imageRows("L,P"));
    Encoding model = Encoding.from(Encoding.fit(data, Scaling.AUTO).toTensors());
    Path moved = put(folder, "moved.csv", pixels + ",label\n" + imageRows("P,L"));
    Fixtures.assertIsFixture(DataSet.load(DataSource.of(moved.toString()), model).train());
    Path numbered = put(folder, "numbered.csv", "id," + pixels + "\n" + imageRows("L,P"));
    assertThat(DataSet.load(DataSource.of(numbered.toString()), model).train().hasLabels())
        .isFalse();
  }

  @Test
  void hashSeesEveryValueAndLabel() throws IOException {
    Set<String> hashes = new HashSet<>();
    for (String text :
        List.of("1,a\n2,b", "1,a\n3,b", "1,a\n2.5,b", "1,a\n2.75,b", "1,b\n2,a", "1,a\n2,c")) {
      assertThat(hashes.add(csv(text).contentHash())).as(text).isTrue();
    }
  }

  @Test
  void pixelsAreNeverNegativeAndReachTheNetworkOnEitherScale() throws IOException {
    float[] expected = new float[IMAGES.length];
    IntStream.range(0, expected.length).forEach(i -> expected[i] = (float) (pixel(i) / 255.0));
    ByteBuffer floats = littleEndian(4 * expected.length);
    floats.asFloatBuffer().put(expected);
    List<DataSet> scales =
        List.of(images(idxImages()), images(npy("<f4", false, "12, 784", floats.array())));
    for (DataSet trained : scales) {
      Encoding model = Encoding.from(Encoding.fit(trained, Scaling.AUTO).toTensors());
      for (DataSet given : scales) {
        assertThat(model.features(given.train(), 0, ROWS).toArray()).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0,128,PIXELS",
    "0,127,STANDARDIZE",
    "0,256,STANDARDIZE",
    "0.5,200,STANDARDIZE",
    "-1,1,NONE",
    "0,1,NONE",
    "0,1e-9,STANDARDIZE",
    "-1.5,1,STANDARDIZE"
  })
  void autoChoosesByTheValuesOfPicturesAndAlwaysStandardisesATable(
      String low, String high, Scaling expected) throws IOException {
    for (int width : new int[] {1, 20, 256, 300}) {
      DataSet data = csv((low + ",").repeat(width) + "a\n" + (high + ",").repeat(width) + "b\n");
      assertThat(Encoding.fit(data, Scaling.AUTO).scaling())
          .isEqualTo(width < 256 ? Scaling.STANDARDIZE : expected);
    }
  }

  @Test
  void standardisationSeesOnlyTheTrainingRows() throws IOException {
    DataSet data = csv("1000002,7,a\n1000006,7,b\n1000010,9,a\n");
    Encoding encoding = Encoding.fit(data, new int[] {0, 1}, Scaling.AUTO);
    Matrix batch = new Matrix(3, 2);
    LabelledRows rows = encoding.encode(data.train());
    IntStream.range(0, 3).forEach(row -> rows.copyRow(row, batch, row));
    assertThat(batch.toArray()).containsExactly(-1, 0, 1, 0, 3, 2);
  }

  @Test
  void classesMayStartAnywhereAndHaveGaps() throws IOException {
    DataSet data = csv("x,label\n1,10\n2,-1\n3,9\n4,10.0\n");
    Encoding encoding = Encoding.fit(data, Scaling.AUTO);
    assertThat(encoding.classes()).containsExactly("-1", "9", "10");
    assertThat(IntStream.range(0, 4).map(encoding.encode(data.train())::label))
        .containsExactly(2, 0, 1, 2);
  }

  @Test
  void dataThatDoesNotFitIsRefusedWithBothShapes() throws IOException {
    Encoding model = Encoding.fit(images(idxImages()), Scaling.AUTO);
    Examples narrow = csv("1,2,a\n3,4,b\n").train();
    Examples strange = csv(imageRows("1L,P")).train();
    assertRefused(() -> model.encode(narrow), "2 features", "28x28 images (784 features)");
    assertRefused(() -> model.encode(strange), "label '12'", "3 classes");
    assertRefused(() -> Encoding.fit(csv("1,a\n2,a\n"), Scaling.AUTO), "two classes");
  }

  @Test
  void fileOfVersionOneIsStillReadAndANewerOneIsRefused() throws IOException {
    NamedTensors stored =
        Safetensors.read(Source.of("1", Source.resource("encoding-1.safetensors").bytes()));
    DataSet data = csv("a,b,label\n2,10,\"x,\"\"y\"\n6,30,é\n");
    assertThat(Encoding.from(stored).classes()).containsExactly("x,\"y", "é");
    assertThat(Encoding.from(stored).features(data.train(), 0, 2).toArray())
        .containsExactly(-1, -1, 1, 1);
    assertThat(Encoding.from(Encoding.from(stored).toTensors()).inputs())
        .isEqualTo(Encoding.from(stored).inputs());
    Encoding unscaled =
        Encoding.from(stored.with(new NamedTensors(Map.of(), Map.of("input.scaling", "none"))));
    Examples gap = csv("a,b,label\n2,,é\n6,30,é\n").train();
    assertRefused(
        () -> Encoding.from(unscaled.toTensors()).check(gap), "row 1, column 'b' is missing");

    NamedTensors newer = stored.with(new NamedTensors(Map.of(), Map.of("input.format", "3")));
    assertRefused(() -> Encoding.from(newer), "format '3'", "newer version");
    assertRefused(() -> Encoding.from(new NamedTensors(Map.of(), stored.metadata())), "input.mean");
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_BYTE_GRAY,
        BufferedImage.TYPE_USHORT_GRAY,
        BufferedImage.TYPE_INT_RGB,
        BufferedImage.TYPE_INT_ARGB
      })
  void pngGivesThePixelsOfItsRow(int type) throws IOException {
    BufferedImage image = new BufferedImage(SIDE, SIDE, type);
    for (int i = 0; i < PIXELS; i++) {
      int grey = pixel(i) * (type == BufferedImage.TYPE_USHORT_GRAY ? 257 : 1);
      image.getRaster().setPixel(i % SIDE, i / SIDE, new int[] {grey, grey, grey, 255});
    }
    DataSet data = images(idxImages());
    Encoding model = Encoding.fit(data, Scaling.AUTO);
    assertThat(model.features(picture(encode(image, "png"), model), 0, 1).toArray())
        .isEqualTo(model.features(data.train(), 0, 1).toArray());
  }

  @Test
  void colourJpegBecomesGreyAndMustBeWhole() throws IOException {
    Encoding model = Encoding.fit(images(idxImages()), Scaling.AUTO);
    BufferedImage red = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, PIXELS).forEach(i -> red.setRGB(i % SIDE, i / SIDE, 0xFF0000));
    byte[] jpeg = encode(red, "jpeg");

    assertThat(picture(jpeg, model).value(0, 100)).isCloseTo(0.299f * 255, within(2f));
    assertRefused(() -> picture(Arrays.copyOf(jpeg, jpeg.length - 12), model), "damaged");
  }

  private Examples picture(byte[] bytes, Encoding model) throws IOException {
    return DataSet.load(DataSource.of(put(folder, "picture", bytes).toString()), model).train();
  }

  private static byte[] encode(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, format, bytes);
    return bytes.toByteArray();
  }

  private DataSet images(byte[] file) throws IOException {
    return DataSet.load(
        DataSource.of(put(folder, "a", file).toString()).withLabels(put(folder, "b", idxLabels())));
  }

  private DataSet csv(String text) throws IOException {
    return load(put(folder, "c.csv", text));
  }
}
