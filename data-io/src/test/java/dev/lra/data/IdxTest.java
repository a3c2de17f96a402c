package dev.lra.data;

import static dev.lra.data.Fixtures.IMAGES;
import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.gzip;
import static dev.lra.data.Fixtures.idx;
import static dev.lra.data.Fixtures.idxImages;
import static dev.lra.data.Fixtures.load;
import static dev.lra.data.Fixtures.put;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.array.ArrayFile;
import dev.lra.data.content.Table;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import java.io.IOException;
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
    "08, 01ff, 1, 255",
    "09, 01ff, 1, -1",
    "0b, 0102fffe, 258, -2",
    "0c, 0100000280000000, 16777218, -2147483648",
    "0d, 3fc00000c0000000, 1.5, -2",
    "0e, 3fb999999999999ac000000000000000, 0.1, -2"
  })
  void everyTypeIsReadAsTheFormatSays(String code, String data, double first, double second) {
    byte[] file = HexFormat.of().parseHex("0000" + code + "02" + "0000000100000002" + data);
    for (byte[] bytes : List.of(file, gzip(file))) {
      Table table = read(Source.of("a", bytes));
      assertThat(table.rows()).isEqualTo(1);
      assertThat(List.of(table.exact(0, 0), table.exact(0, 1))).containsExactly(first, second);
    }
  }

  @Test
  void cutOffFileIsNamedWithBothSizes() throws IOException {
    byte[] cut = Arrays.copyOf(idxImages(), 5000);
    Path plain = put(folder, "plain", cut);
    Path packed = put(folder, "packed", gzip(cut));
    assertRefused(() -> read(Source.of(plain)), plain.toString(), "cut off", "9,424", "5,000");
    assertRefused(() -> read(Source.of(packed)), packed.toString(), "cut off", "9,424", "5,000");
  }

  @Test
  void gzipIsRefusedWhereverItIsCut() {
    byte[] whole = gzip(idx(8, Arrays.copyOf(IMAGES, 600), 600));
    for (int length = 2; length < whole.length; length++) {
      Source cut = Source.of("cut.gz", Arrays.copyOf(whole, length));
      assertRefused(() -> read(cut), "cut.gz", "cut off");
    }
  }

  @Test
  void flippedBitInGzipIsNoticed() {
    byte[] packed = gzip(idxImages());
    packed[packed.length / 2] ^= 1;
    assertRefused(() -> read(Source.of("flipped", packed)), "flipped", "damaged");
  }

  @Test
  void emptyAbsentAndOverlongFilesAreNamed() {
    assertRefused(() -> load(put(folder, "a", new byte[0])), "a is empty (0 bytes)");
    assertRefused(() -> read(Source.of("a", idx(8, new byte[3], 2))), "a is longer");
    assertRefused(() -> read(Source.of(folder.resolve("absent"))), "absent does not exist");
  }

  private static Table read(Source source) {
    try (Input input = Input.open(source)) {
      return new ArrayFile(input).table(true);
    }
  }
}
