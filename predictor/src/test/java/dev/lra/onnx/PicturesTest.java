package dev.lra.onnx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Encoding;
import dev.lra.data.Scaling;
import dev.lra.network.Activation;
import dev.lra.network.Network;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every kind of layer, on pictures that are not square, gives in ONNX Runtime what it gives here.
 */
class PicturesTest {
  private static final int ROWS = 6;
  private static final int HEIGHT = 11;
  private static final int WIDTH = 9;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "8",
        "8+batchnorm,8+layernorm+skip+dropout:0.3",
        "297+skip",
        "conv:4",
        "conv:4:5:2,conv:4:1",
        "conv:3+skip,conv:4+batchnorm+pool,conv:4+layernorm+skip+avgpool,8",
        "conv:4+pool:3+dropout:0.5,36+skip",
        "conv:4+avgpool:4",
        "conv:4+pool+batchnorm",
        "conv:4+avgpool:all,4+skip",
        "conv:4+pool,conv:5:3:2+batchnorm+skip:2,conv:5+skip:3+avgpool,7+skip",
        "conv:3,conv:3+skip:2,conv:4+pool,6+skip:2",
        "conv:4:3:11+batchnorm",
        "8+skip",
        "8,6,8+skip:2,5+skip:4",
        "conv:4,conv:4+batchnorm,conv:4+skip:2",
        "conv:4:3:2,conv:6+skip:2+pool",
        "conv:4+pool,conv:5+skip:2",
        "conv:4,8+skip:2",
        "conv:4+pool:all",
        "transformer:8:2",
        "patches:6:4,attention:6:3",
        "conv:4+pool,patches:6:2,attention:6:1"
      })
  void layersAgree(String hidden) throws Exception {
    assertAgree(hidden, "tanh", "none");
  }

  static Stream<String> activations() {
    return Stream.concat(
        Activation.builtIn().stream().map(Activation::name), Stream.of("sigmoid:2.5"));
  }

  @ParameterizedTest
  @MethodSource("activations")
  void activationsAgree(String activation) throws Exception {
    assertAgree("conv:4+layernorm,16", activation, "none");
  }

  /** Under relu many units are exactly 0, and under hardtanh many tie for the win. */
  @ParameterizedTest
  @CsvSource({
    "tanh, sign",
    "relu, sign",
    "tanh, step",
    "relu, step",
    "hardtanh, lwta",
    "linear, lwta:2",
    "tanh, soft-lwta",
    "linear, soft-lwta:2"
  })
  void gatesAgree(String activation, String gate) throws Exception {
    assertAgree("conv:8+pool,16", activation, gate);
  }

  @ParameterizedTest
  @CsvSource({
    "255, PIXELS, 255",
    "255, PIXELS, 1",
    "1, NONE, 1",
    "1, NONE, 255",
    "1, NONE, 4",
    "255, NONE, 255",
    "255, STANDARDIZE, 255",
    "40000, STANDARDIZE, 40000"
  })
  void pixelsAreScaledAsLraScalesThem(float trained, Scaling scaling, float given)
      throws Exception {
    Encoding encoding = Encoding.fit(load(pictures(trained, 1)), scaling);
    Network network = Networks.random(encoding);
    float[][][][] later = pictures(given, 2);
    try (Exported model = new Exported(encoding, network)) {
      model.assertAgrees(Map.of("input", later), encoding, network, load(later).train());
    }
  }

  @Test
  void aPictureWithNanGetsNoAnswerAndSpoilsNoOther() throws Exception {
    float[][][][] pictures = pictures(255, 1);
    Encoding encoding = Encoding.fit(load(pictures), Scaling.AUTO);
    pictures[1][2][3][0] = Float.NaN;
    try (Exported model = new Exported(encoding, Networks.random(encoding, "8", "relu", "step"))) {
      Map<String, Object> found = model.run(Map.of("input", pictures));
      assertThat((String[]) found.get("class")).containsOnlyOnce("");
      assertThat(((String[]) found.get("class"))[1]).isEmpty();
      assertThat(((float[][]) found.get("probabilities"))[1][0]).isNaN();
    }
  }

  private void assertAgree(String hidden, String activation, String gate) throws Exception {
    float[][][][] pictures = pictures(255, 1);
    DataSet data = load(pictures);
    Encoding encoding = Encoding.fit(data, Scaling.STANDARDIZE);
    Network network = Networks.random(encoding, hidden, activation, gate);
    network.setAveragesMirrors(hidden.contains("batchnorm"));
    try (Exported model = new Exported(encoding, network)) {
      model.assertAgrees(Map.of("input", pictures), encoding, network, data.train());
    }
  }

  /** Pixels are whole numbers, unless white is small. */
  private static float[][][][] pictures(float white, long seed) {
    Random random = new Random(seed);
    float[][][][] pictures = new float[ROWS][HEIGHT][WIDTH][3];
    for (float[] pixel : pixels(pictures).toList()) {
      for (int channel = 0; channel < pixel.length; channel++) {
        float value = random.nextFloat(white);
        pixel[channel] = white < 255 ? value : Math.round(value);
      }
    }
    return pictures;
  }

  private static Stream<float[]> pixels(float[][][][] pictures) {
    return Stream.of(pictures).flatMap(Stream::of).flatMap(Stream::of);
  }

  /** Reads them back from an IDX file of floats. */
  private DataSet load(float[][][][] pictures) throws IOException {
    ByteBuffer idx = ByteBuffer.allocate(4 * (5 + ROWS * HEIGHT * WIDTH * 3));
    idx.putInt(0x0D04).putInt(ROWS).putInt(HEIGHT).putInt(WIDTH).putInt(3);
    pixels(pictures).forEach(pixel -> idx.putFloat(pixel[0]).putFloat(pixel[1]).putFloat(pixel[2]));
    Path images = Files.write(folder.resolve("images.idx"), idx.array());
    byte[] labels = {0, 0, 8, 1, 0, 0, 0, ROWS, 0, 1, 2, 0, 1, 2};
    return DataSet.load(
        DataSource.of(images.toString())
            .withLabels(Files.write(folder.resolve("labels.idx"), labels)));
  }
}
