package dev.lra.tools.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import dev.lra.data.Examples;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class DataCommandTest {
  @TempDir Path folder;

  @Test
  void inspectSaysWhatItUnderstoodOfATable() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"), "id;mass;kind\n1;-2,5;rose\n2;40;lily\n3;7;rose\n");
    assertThat(run("inspect", file.toString()))
        .contains("3 rows from " + file, "-2.5 to 40", "standardize", "column 1 ('id')")
        .containsPattern("Test +none")
        .containsPattern("lily +1\\s+rose +2");
    assertThat(run("inspect", "--data", file.toString(), "--scale", "none"))
        .containsPattern("Scaling +none");
  }

  @Test
  void sheetShowsEachClassInALineOfItsOwn() throws IOException {
    Path file = folder.resolve("new/sheet.png");
    assertThat(run("inspect", "sample", "--sheet", file.toString()))
        .contains("Fashion-MNIST sample", "28x28");

    BufferedImage sheet = ImageIO.read(file.toFile());
    Examples rows = DataSet.load("sample").train();
    int line = Integer.parseInt(rows.label(0));
    for (int pixel = 0; pixel < rows.features(); pixel++) {
      int colour = sheet.getRGB(2 + 2 * (pixel % 28), 2 + 58 * line + 2 * (pixel / 28));
      assertThat(colour & 0xFF).isEqualTo((int) rows.value(0, pixel));
    }
  }

  @Test
  void wrongRequestsAreRefusedBeforeAnythingIsWritten() {
    String out = folder.toString();
    assertRefused("no known set", "fetch", "cifar", "--from", out);
    assertRefused("lacks train-images-idx3-ubyte.gz", "fetch", "mnist", "--from", out);
    assertRefused("No data is named", "inspect");
    assertRefused(".png", "inspect", "sample", "--sheet", out + "/data.csv");

    assertThat(folder).isEmptyDirectory();
  }

  private static void assertRefused(String phrase, String... arguments) {
    assertThatExceptionOfType(CommandLine.ExecutionException.class)
        .isThrownBy(() -> run(arguments))
        .havingCause()
        .isInstanceOf(DataException.class)
        .withMessageContaining(phrase);
  }

  private static String run(String... arguments) {
    StringWriter out = new StringWriter();
    CommandLine command = new CommandLine(new DataCommand()).setOut(new PrintWriter(out));
    assertThat(new CommandLine.RunLast().execute(command.parseArgs(arguments))).isZero();
    return out.toString();
  }

  @Test
  void proxyVariablesBecomeThePropertiesThatJavaReads() {
    assertThat(
            FetchCommand.proxyProperties(
                Map.of(
                    "HTTPS_PROXY",
                    "a.test:1",
                    "http_proxy",
                    "http://b.test/",
                    "no_proxy",
                    "x, .lab.test")))
        .isEqualTo(
            Map.of(
                "https.proxyHost",
                "a.test",
                "https.proxyPort",
                "1",
                "http.proxyHost",
                "b.test",
                "http.proxyPort",
                "80",
                "http.nonProxyHosts",
                "localhost|127.*|[::1]|x|*.x|lab.test|*.lab.test"));
  }
}
