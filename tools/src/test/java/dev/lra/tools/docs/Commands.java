package dev.lra.tools.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.lra.tools.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;

/** The commands of a page, which run in {@code folder}, made small. */
record Commands(ManualPage page, Path folder) {
  private static final Pattern COMMAND =
      Pattern.compile("(?:\\$ )?(?:lra|java (?:-\\S+ )*-jar \\S*lra\\.jar) +(.*)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
  private static final Pattern PLACEHOLDER = Pattern.compile("[A-Z]+|.*[…$].*");
  private static final Set<String> TRAINING = Set.of("train", "train-sequence", "sweep");

  /** Returns the arguments of each command in a block. */
  static List<List<String>> in(ManualPage.Block block) {
    return Stream.of(block.text().replace("\\\n", " ").split("\n|&&"))
        .flatMap(line -> words(line).stream())
        .toList();
  }

  /** Returns the arguments of each command in a shell's block or in the prose. */
  List<List<String>> all() {
    Stream<List<String>> inBlocks =
        page.blocks().stream().filter(Commands::isShell).flatMap(block -> in(block).stream());
    return Stream.concat(inProse().stream(), inBlocks).toList();
  }

  /** Parses every command, runs those in blocks, and compares what the page shows of the output. */
  void check() throws Exception {
    for (List<String> words : inProse()) {
      parse(words, true);
      if (words.size() > 1 && words.get(0).matches("explain|reproduce")) {
        run(words);
      }
    }
    String printed = "";
    for (ManualPage.Block block : page.blocks()) {
      if (block.kind().equals("text output")) {
        for (String excerpt : block.text().split("(?m)^…\n")) {
          assertThat(ManualPage.unindented(printed))
              .as("%s", page)
              .contains(ManualPage.unindented(excerpt));
        }
      } else if (block.kind().equals("text sums")) {
        HandSums.check(block.text(), printed, new Programs(page, folder));
      } else if (isShell(block)) {
        for (List<String> words : in(block)) {
          parse(words, false);
          printed = run(words);
        }
      }
    }
  }

  private List<List<String>> inProse() {
    return page.spans().stream().distinct().flatMap(span -> words(span).stream()).toList();
  }

  private static boolean isShell(ManualPage.Block block) {
    return block.kind().matches("sh|bash|console");
  }

  /** Returns the arguments, if the line is a command of ours, as a shell would part them. */
  private static Optional<List<String>> words(String line) {
    Matcher command = COMMAND.matcher(line.strip());
    if (!command.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        WORD.matcher(command.group(1))
            .results()
            .map(match -> match.group())
            .takeWhile(word -> !word.matches("(#|2?>|\\||&).*"))
            .map(word -> word.replaceAll("^['\"]|['\"]$", ""))
            .toList());
  }

  /** A sentence may name a command without the arguments that it needs. */
  private void parse(List<String> words, boolean inProse) {
    if (PLACEHOLDER.matcher(words.get(0)).matches()) {
      return;
    }
    String[] arguments =
        words.stream()
            .map(word -> PLACEHOLDER.matcher(word).matches() ? "1" : word)
            .toArray(String[]::new);
    CommandLine lra = Cli.commandLine(arguments);
    assertThatCode(
            () -> {
              try {
                lra.parseArgs(arguments);
              } catch (MissingParameterException e) {
                assertThat(inProse).as(e.getMessage()).isTrue();
              }
            })
        .as("%s: lra %s", page, String.join(" ", words))
        .doesNotThrowAnyException();
  }

  /** Returns what the command prints, or nothing if it cannot be run here. */
  String run(List<String> words) throws IOException {
    if (!canRun(words)) {
      return "";
    }
    String command = words.get(0);
    List<String> small = new ArrayList<>();
    for (String word : words) {
      small.add(new StandIns(page, folder).of(word));
    }
    if (small.contains("--steps") && !command.equals("verify")) {
      small.set(small.indexOf("--steps") + 1, "2");
    } else if (TRAINING.contains(command)) {
      small.addAll(List.of("--epochs", "1"));
    } else if (command.equals("reproduce")) {
      small.add(words.contains("--slurm") ? "--quick" : "--list");
    }
    if (TRAINING.contains(command) || command.matches("fit|reproduce|report")) {
      small.addAll(List.of("--out", out(words).toString()));
    }
    Cli result = Cli.runWords(small);
    assertThat(result.status()).as("%s: lra %s%n%s", page, words, result.err()).isZero();
    return result.out();
  }

  /** Returns the command's own folder, but always under the temporary one. */
  private Path out(List<String> words) throws IOException {
    int flag = words.indexOf("--out");
    String own = flag < 0 ? "runs/" + words.get(0) : words.get(flag + 1);
    Path out = folder.resolve(own.replaceAll("^/|\\.\\./", ""));
    return flag < 0 && Files.exists(out) ? Files.createTempDirectory(folder, "out") : out;
  }

  /** Only fetching needs the network, and {@code MainTest} runs the demo. */
  private boolean canRun(List<String> words) {
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      boolean written = i > 0 && words.get(i - 1).matches("--out|--sheet|--onnx");
      boolean atHand =
          word.endsWith(".txt") || word.startsWith("docs/") || Files.exists(folder.resolve(word));
      if (word.matches("fetch|demo")
          || PLACEHOLDER.matcher(word).matches()
          || (StandIns.isPath(word) && !written && !atHand)) {
        return false;
      }
    }
    return true;
  }
}
