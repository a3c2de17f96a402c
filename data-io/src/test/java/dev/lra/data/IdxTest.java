package dev.lra.data;

import static dev.lra.data.Fixtures.IMAGES;
import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.gzip;
import static dev.lra.data.Fixtures.idx;
import static dev.lra.data.Fixtures.idxImages;
import static dev.lra.data.Fixtures.put;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lra.data.io.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdxTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UNSIGNED_BYTE, 08, 01ff, 1, 255",
    "SIGNED_BYTE, 09, 01ff, 1, -1",
    "INT16, 0b, 0102fffe, 258, -2",
    "INT32, 0c, 0100000280000000, 16777218, -2147483648",
    "FLOAT32, 0d, 3fc00000c0000000, 1.5, -2",
    "FLOAT64, 0e, 3fb999999999999ac000000000000000, 0.1, -2"
  })
  void everyTypeIsWrittenAndReadAsTheFormatSays(
      Idx.Type type, String code, String data, double first, double second) throws IOException {
    byte[] expected = HexFormat.of().parseHex("0000" + code + "02" + "0000000100000002" + data);
    Idx array = Idx.of(type, List.of(1, 2), first, second);
    array.write(folder.resolve("plain"));
    array.write(folder.resolve("packed.gz"));

    assertThat(folder.resolve("plain")).hasBinaryContent(expected);
    assertThat(Files.readAllBytes(folder.resolve("packed.gz"))).isEqualTo(gzip(expected));
    for (String name : List.of("plain", "packed.gz")) {
      Idx read = Idx.read(folder.resolve(name));
      assertThat(read.type()).isEqualTo(type);
      assertThat(read.shape()).containsExactly(1, 2);
      assertThat(List.of(read.get(0), read.get(1))).containsExactly(first, second);
    }
  }

  @Test
  void valuesThatMissTheTypeOrTheShapeAreRejected() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Idx.of(Idx.Type.UNSIGNED_BYTE, List.of(1), 256));
    assertThatIllegalArgumentException().isThrownBy(() -> Idx.of(Idx.Type.INT32, List.of(1), 0.5));
    assertThatIllegalArgumentException().isThrownBy(() -> Idx.ofBytes(List.of(3), new byte[2]));
  }

  @Test
  void cutOffFileIsNamedWithBothSizes() throws IOException {
    byte[] cut = Arrays.copyOf(idxImages(), 5000);
    Path plain = put(folder, "plain", cut);
    Path packed = put(folder, "packed", gzip(cut));
    assertRefused(() -> Idx.read(plain), plain.toString(), "cut off", "9,424", "5,000");
    assertRefused(() -> Idx.read(packed), packed.toString(), "cut off", "9,424", "5,000");
  }

  @Test
  void gzipIsRefusedWhereverItIsCut() {
    byte[] whole = gzip(idx(8, Arrays.copyOf(IMAGES, 600), 600));
    for (int length = 2; length < whole.length; length++) {
      Source cut = Source.of("cut.gz", Arrays.copyOf(whole, length));
      assertRefused(() -> Idx.read(cut), "cut.gz", "cut off");
    }
  }

  @Test
  void flippedBitInGzipIsNoticed() {
    byte[] packed = gzip(idxImages());
    packed[packed.length / 2] ^= 1;
    assertRefused(() -> Idx.read(Source.of("flipped", packed)), "flipped", "damaged");
  }

  @Test
  void foreignEmptyAndOverlongFilesAreNamed() {
    assertRefused(() -> Idx.read(Source.of("a", "1,2\n".getBytes(UTF_8))), "a is text, not an IDX");
    assertRefused(() -> Idx.read(Source.of("a", new byte[0])), "a is empty (0 bytes)");
    assertRefused(() -> Idx.read(Source.of("a", idx(8, new byte[3], 2))), "a is longer");
    assertRefused(() -> Idx.read(folder.resolve("absent")), "absent does not exist");
  }
}
