package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.function.Executable;

/** What a worked example prints, and what its page says that it prints. */
final class Examples {
  private Examples() {}

  static List<String> printedBy(Executable example) throws Throwable {
    PrintStream console = System.out;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(bytes, true, UTF_8));
    try {
      example.execute();
    } finally {
      System.setOut(console);
    }
    return bytes.toString(UTF_8).lines().toList();
  }

  static List<String> shownIn(String name) throws IOException {
    String page = Files.readString(Path.of("../docs", name));
    int start = page.indexOf('\n', page.indexOf("```text")) + 1;
    return page.substring(start, page.indexOf("```", start)).lines().toList();
  }
}
