package dev.lra.bench;

import dev.lra.bench.groups.Groups;
import dev.lra.bench.harness.Group;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The jar as an ordinary JMH suite: JMH's own command, on {@link dev.lra.bench.suite}. */
final class Suite {
  /** The benchmark behind the tables, which means nothing without them. */
  private static final String TABLES = Pattern.quote(Turns.class.getName());

  private Suite() {}

  /**
   * Returns whether these arguments are JMH's. Its flags have one dash and those of the tables have
   * two. Without any flag, a word that names no group may be a pattern for benchmarks.
   */
  static boolean isMeantBy(List<String> arguments) {
    if (arguments.stream().anyMatch(word -> word.startsWith("--") || word.equals("-h"))) {
      return false;
    }
    List<String> groups = Groups.all().stream().map(Group::name).toList();
    return arguments.stream()
        .anyMatch(word -> word.startsWith("-") || (!groups.contains(word) && matchesAny(word)));
  }

  static void run(List<String> arguments) throws IOException {
    org.openjdk.jmh.Main.main(
        Stream.concat(arguments.stream().map(Suite::spelled), Stream.of("-e", TABLES))
            .toArray(String[]::new));
  }

  /** JMH's own flag for help is taken by the tables. */
  private static String spelled(String word) {
    return word.equals("-help") ? "-h" : word;
  }

  private static boolean matchesAny(String pattern) {
    try {
      return !BenchmarkList.defaultList()
          .find(
              OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT),
              List.of(pattern),
              List.of(TABLES))
          .isEmpty();
    } catch (PatternSyntaxException e) {
      return false;
    }
  }
}
