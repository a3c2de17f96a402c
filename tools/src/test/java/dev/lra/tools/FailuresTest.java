package dev.lra.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lra.network.Activation;
import dev.lra.network.Units;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A user's mistake is told from a bug, and only the command line names flags. */
class FailuresTest {
  private static final Pattern LITERAL = Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");

  private final StringWriter said = new StringWriter();
  private final Failures failures = new Failures(new PrintWriter(said, true), false);

  @Test
  void matricesThatDoNotFitAreABugEvenInAnotherThread() {
    Matrix one = new Matrix(1, 1);
    Throwable misfit = catchThrowable(() -> Elementwise.add(one, new Matrix(2, 2), one));
    assertThat(misfit).isInstanceOf(IllegalArgumentException.class);
    assertThat(failures.report(misfit)).isEqualTo(1);
    assertThat(failures.report(new CompletionException(misfit))).isEqualTo(1);
    assertThat(said.toString().lines())
        .hasSize(2)
        .allMatch(line -> line.startsWith("This is a bug"));
  }

  @Test
  void aRefusalOfALibraryIsTheUsersMistakeAndStillAnIllegalArgument() {
    List<Throwable> refusals =
        List.of(
            catchThrowable(() -> new Units(0, Activation.TANH)),
            catchThrowable(() -> new Matrix(1 << 20, 1 << 20)));
    assertThat(refusals)
        .allMatch(IllegalArgumentException.class::isInstance)
        .allMatch(refusal -> failures.report(refusal) == 2);
    assertThat(said.toString()).doesNotContain("bug");
  }

  @Test
  void noLibraryNamesAFlagAndNoneAdvisesAMethodOutsideAMention() throws IOException {
    List<String> texts = new ArrayList<>();
    for (String module : List.of("numeric", "lra", "data-io", "predictor")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          LITERAL
              .matcher(Files.readString(file))
              .results()
              .map(MatchResult::group)
              .forEach(texts::add);
        }
      }
    }

    assertThat(texts)
        .anyMatch(text -> text.contains("Hints.withIgnored"))
        .filteredOn(text -> text.matches(".*--(?!add-modules)[a-z].*"))
        .isEmpty();
    assertThat(texts)
        .filteredOn(text -> text.matches("\".* (Hints|DataSource|Fetcher)\\.[a-z].*"))
        .isEmpty();
  }
}
