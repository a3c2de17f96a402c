package dev.lra.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Small files, built byte by byte and without the product's writers. */
final class Fixtures {
  static final int ROWS = 12;
  static final int SIDE = 28;
  static final int PIXELS = SIDE * SIDE;
  static final byte[] IMAGES = images();
  static final byte[] LABELS = {2, 0, 1, 1, 0, 2, 2, 1, 0, 0, 1, 2};

  private Fixtures() {}

  static int pixel(int index) {
    return IMAGES[index] & 0xFF;
  }

  static byte[] idx(int type, byte[] data, int... shape) {
    ByteBuffer file = ByteBuffer.allocate(4 + 4 * shape.length + data.length);
    file.put(new byte[] {0, 0, (byte) type, (byte) shape.length});
    IntStream.of(shape).forEach(file::putInt);
    return file.put(data).array();
  }

  static byte[] idxImages() {
    return idx(8, IMAGES, ROWS, SIDE, SIDE);
  }

  static byte[] idxLabels() {
    return idx(8, LABELS, ROWS);
  }

  static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
    String dict =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(type, fortran ? "True" : "False", shape);
    return littleEndian(10 + dict.length() + data.length)
        .put((byte) 0x93)
        .put(("NUMPY\1\0").getBytes(UTF_8))
        .putShort((short) dict.length())
        .put(dict.getBytes(UTF_8))
        .put(data)
        .array();
  }

  static byte[] safetensors(String header, byte[] data) {
    byte[] json = header.replace('\'', '"').getBytes(UTF_8);
    return littleEndian(8 + json.length + data.length)
        .putLong(json.length)
        .put(json)
        .put(data)
        .array();
  }

  /** Returns the images as CSV rows, with each label before, after or absent. */
  static String imageRows(String rowFormat) {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < ROWS; row++) {
      String pixels =
          IntStream.range(row * PIXELS, (row + 1) * PIXELS)
              .mapToObj(i -> Integer.toString(pixel(i)))
              .collect(Collectors.joining(","));
      text.append(rowFormat.replace("L", "" + LABELS[row]).replace("P", pixels)).append('\n');
    }
    return text.toString();
  }

  static ByteBuffer littleEndian(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return packed.toByteArray();
  }

  static Path put(Path folder, String name, byte[] bytes) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes);
  }

  static Path put(Path folder, String name, String text) throws IOException {
    return put(folder, name, text.getBytes(UTF_8));
  }

  static DataSet load(Path path) {
    return DataSet.load(path.toString());
  }

  static List<String> labels(Examples examples) {
    return IntStream.range(0, examples.size()).mapToObj(examples::label).toList();
  }

  static float[] values(Examples examples) {
    float[] values = new float[examples.size() * examples.features()];
    for (int i = 0; i < values.length; i++) {
      values[i] = examples.value(i / examples.features(), i % examples.features());
    }
    return values;
  }

  /** Asserts that the examples are exactly the images and labels above. */
  static void assertIsFixture(Examples examples) {
    float[] expected = new float[IMAGES.length];
    IntStream.range(0, expected.length).forEach(i -> expected[i] = pixel(i));
    assertThat(values(examples)).isEqualTo(expected);
    assertThat(labels(examples))
        .isEqualTo(IntStream.range(0, ROWS).mapToObj(row -> "" + LABELS[row]).toList());
    assertThat(examples.imageShape()).contains(new ImageShape(SIDE, SIDE, 1));
  }

  static void assertRefused(ThrowingCallable call, String... phrases) {
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(call)
        .withMessageContainingAll(phrases);
  }

  /** Noise, with the black corners of real pictures. */
  private static byte[] images() {
    byte[] images = new byte[ROWS * PIXELS];
    new Random(1).nextBytes(images);
    for (int row = 0; row < ROWS; row++) {
      images[row * PIXELS] = 0;
      images[(row + 1) * PIXELS - 1] = 0;
    }
    return images;
  }
}
