package dev.lra.data;

import static dev.lra.data.Fixtures.PIXELS;
import static dev.lra.data.Fixtures.SIDE;
import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.gzip;
import static dev.lra.data.Fixtures.idx;
import static dev.lra.data.Fixtures.load;
import static dev.lra.data.Fixtures.npy;
import static dev.lra.data.Fixtures.put;
import static dev.lra.data.Fixtures.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  @TempDir Path folder;

  /** Loads each argument, and prints its rows or its refusal. */
  public static void main(String[] locations) {
    for (String location : locations) {
      try {
        System.out.println(DataSet.load(location).train().size() + " rows");
      } catch (DataException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  @Test
  void headerThatClaimsTooMuchIsRefusedWithTheSize() throws IOException {
    byte[] idx = idx(8, new byte[9], 2_000_000_000, 28, 28);
    for (byte[] file : List.of(idx, gzip(idx), npy("|u1", false, "2000000000, 784", new byte[9]))) {
      assertRefused(() -> load(put(folder, "a", file)), "expected 1,568,000,000,0");
    }
    int most = Integer.MAX_VALUE;
    assertRefused(
        () -> load(put(folder, "a", idx(0x0E, new byte[9], most, most, most))), "cut off");
  }

  @Test
  void textThatUnpacksPastTheLimitIsRefused() throws IOException {
    byte[] text = "1,0\n".repeat(6 << 20).getBytes(UTF_8);
    Path zipped = put(folder, "a.zip", zip(Map.of("a.csv", text)));
    Path gzipped = put(folder, "a.csv.gz", gzip(text));
    assertRefused(() -> load(zipped), "unpacks to 24 MB");
    assertRefused(() -> load(gzipped), "past the limit");
    assertRefused(
        () -> TextFile.read(put(folder, "twice", gzip(Files.readAllBytes(gzipped)))),
        "past the limit");
  }

  @Test
  void bytesNeedOnlyTheirOwnMemoryAndMoreIsRefusedWithTheSize() throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Process process =
        new ProcessBuilder(
                java.toString(),
                "-Xmx128m",
                "-cp",
                System.getProperty("java.class.path"),
                LimitsTest.class.getName(),
                blackImages(60_000),
                blackImages(600_000))
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("60000 rows", "needs 449 MB of memory", "-Xmx");
    assertThat(process.waitFor()).isZero();
  }

  private String blackImages(int rows) throws IOException {
    Path file = put(folder, "black" + rows, idx(8, new byte[0], rows, SIDE, SIDE));
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(16 + (long) rows * PIXELS);
    }
    return file.toString();
  }
}
