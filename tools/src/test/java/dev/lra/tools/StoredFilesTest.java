package dev.lra.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Models, checkpoints and run folders of earlier releases, used through the command line. The
 * README beside the transcripts says how they were made.
 */
public class StoredFilesTest {
  private static final Path RESOURCES = Path.of("src/test/resources");
  private static final Path TRANSCRIPTS = RESOURCES.resolve("transcripts");
  private static final Pattern NUMBER_OR_CHARACTER =
      Pattern.compile("-?\\d+(\\.\\d+)?([eE]-?\\d+)?|.");

  /** How far a stored model's answers may be off. Above 1, it is a share of the answer. */
  private static final double AS_STORED = 1e-5;

  /** The same after more training, in which differences of rounding grow. */
  private static final double AFTER_TRAINING = 1e-3;

  @TempDir Path folder;

  /** Copies a folder of the test resources, so that a test may change it. */
  public static void copy(String name, Path to) throws IOException {
    Path from = RESOURCES.resolve(name);
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
  }

  static List<String> transcripts() throws IOException {
    try (Stream<Path> files = Files.list(TRANSCRIPTS)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".txt"))
          .sorted()
          .toList();
    }
  }

  @BeforeEach
  void copyTheResources() throws IOException {
    copy("", folder);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("transcripts")
  void aStoredFilePredictsReportsAndResumesAsItDid(String name) throws IOException {
    replay(Files.readString(TRANSCRIPTS.resolve(name)));
  }

  @Test
  void anAnswerThatIsSlightlyOffOrMissingIsFound() throws IOException {
    Files.writeString(folder.resolve("answers"), "1,ash,0.50000,new\n2,elm,200.001\n");
    replay("$ cat ./answers\n1,ash,0.500009\n2,elm,200\n");
    for (String wrong : List.of("1,ash,0.50002", "1,oak,0.5", "2,elm,200.004", "1,as", "3,ash")) {
      assertThatThrownBy(() -> replay("$ cat ./answers\n" + wrong)).hasMessageContaining(wrong);
    }
  }

  @Test
  void aStoredSweepIsSkippedButNotChanged() {
    String sweep =
        "sweep --hidden 3 --batch 7 --rule dfa --learning-rate 0.1 --vary init=zero,normal:0.5 --epochs 2 --data";
    Path data = folder.resolve("released/table.csv");
    Path out = folder.resolve("released/sweep");
    assertThat(Cli.done(sweep, data, "--out", out).err()).contains("2 done, 0 to train");
    assertThat(Cli.refusal(sweep, data, "--batch 6 --out", out)).contains("--batch 7 (not 6)");
  }

  @Test
  void everyCommittedRunOfThePaperIsStillTheDeclaredOne() {
    List<String> states =
        Cli.done("reproduce --list --out", Path.of("../docs/results/runs"))
            .out()
            .lines()
            .map(line -> line.split("\t")[1])
            .toList();
    assertThat(states).doesNotContain("other settings", "unfinished");
    assertThat(states).filteredOn(state -> state.matches("finished|diverged")).hasSize(375);
  }

  /** Each recorded line must come again, in order. Other lines may stand between them. */
  private void replay(String transcript) throws IOException {
    double tolerance = AS_STORED;
    for (String part : transcript.substring(2).split("\n\\$ ")) {
      List<String> lines = part.lines().toList();
      if (lines.get(0).matches("lra (train|fit|sweep).*")) {
        tolerance = AFTER_TRAINING;
      }
      String printed = run(lines.get(0));
      Iterator<String> rest = printed.lines().iterator();
      for (String recorded : lines.subList(1, lines.size())) {
        boolean found = false;
        while (!found && rest.hasNext()) {
          found = agree(recorded, rest.next(), tolerance);
        }
        assertThat(found).as("'%s' lacks '%s':%n%s", lines.get(0), recorded, printed).isTrue();
      }
    }
  }

  private String run(String command) throws IOException {
    List<String> words =
        Stream.of(command.split(" "))
            .map(word -> word.startsWith("./") ? folder.resolve(word).normalize().toString() : word)
            .toList();
    if (words.get(0).equals("cat")) {
      return Files.readString(Path.of(words.get(1)));
    }
    Cli result = Cli.runWords(words.subList(1, words.size()));
    assertThat(result.status()).as("%s%n%s", command, result.err()).isZero();
    if (words.get(1).equals("report")) {
      assertThat(folder.resolve("report/report.html")).content().contains("<table");
    }
    return result.out();
  }

  /** Columns may be added after the recorded ones. */
  private static boolean agree(String recorded, String printed, double tolerance) {
    List<String> then = parts(recorded + ",");
    List<String> now = parts(printed + ",");
    return now.size() >= then.size()
        && IntStream.range(0, then.size())
            .allMatch(i -> isClose(then.get(i), now.get(i), tolerance));
  }

  private static boolean isClose(String then, String now, double tolerance) {
    if (!then.matches("-?\\d.*") || !now.matches("-?\\d.*")) {
      return then.equals(now);
    }
    double expected = Double.parseDouble(then);
    return Math.abs(Double.parseDouble(now) - expected)
        <= tolerance * Math.max(1, Math.abs(expected));
  }

  private static List<String> parts(String line) {
    return NUMBER_OR_CHARACTER.matcher(line).results().map(MatchResult::group).toList();
  }
}
