package dev.lra.bench;

import dev.lra.bench.groups.Groups;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Recorder;
import dev.lra.bench.harness.Settings;
import dev.lra.bench.harness.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Has JMH run {@link Turns}, and records whose turn each iteration was. It is a program of its own
 * because a JMH fork can only inherit its environment, and OpenBLAS takes its orders from there.
 */
final class JmhRun {
  private JmhRun() {}

  /** Takes the number of rounds, the expression that selects contenders, and the groups' names. */
  public static void main(String[] args) throws RunnerException {
    int rounds = Integer.parseInt(args[0]);
    String only = args[1];
    List<String> names = List.of(args).subList(2, args.length);
    List<Group> groups = Groups.named(names);
    int turns = groups.stream().mapToInt(group -> Turns.contenders(group, only).size()).sum();
    if (turns == 0) {
      return;
    }
    TimeValue turn = TimeValue.milliseconds(Settings.size(30, 2));
    Options options =
        new OptionsBuilder()
            .include(Turns.class.getName())
            .param("groups", String.join("+", names))
            .param("only", only)
            .warmupIterations(turns * Settings.size(rounds < 10 ? 1 : 3, 0))
            .warmupTime(turn)
            .measurementIterations(turns * rounds)
            .measurementTime(turn)
            .jvmArgsAppend(groups.get(0).jvmFlags().toArray(String[]::new))
            .shouldFailOnError(true)
            .build();
    List<IterationResult> iterations =
        new Runner(options)
            .runSingle().getBenchmarkResults().stream()
                .flatMap(fork -> fork.getIterationResults().stream())
                .toList();
    int first = 0;
    for (Group group : groups) {
      for (Contender contender : Turns.contenders(group, only)) {
        for (int i = first; i < iterations.size(); i += turns) {
          double seconds = iterations.get(i).getPrimaryResult().getScore() * 1e-6;
          Recorder.number(group.name(), contender.name(), seconds * contender.scale());
        }
        first++;
      }
      Recorder.note(group.name(), "Rounds", Integer.toString(rounds));
      Recorder.note(group.name(), Table.MACHINE, machine());
    }
  }

  private static String machine() {
    return "%s, %s cores, %s, %s %s"
        .formatted(
            processor(),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("java.vm.name"),
            Runtime.version());
  }

  private static String processor() {
    try {
      Matcher linux =
          Pattern.compile("cpu family\\s*: (\\d+)\\s+model\\s*: (\\d+)\\s+model name\\s*: (.*)")
              .matcher(Files.readString(Path.of("/proc/cpuinfo")));
      return linux.find()
          ? "%s (family %s, model %s)".formatted(linux.group(3), linux.group(1), linux.group(2))
          : System.getProperty("os.arch");
    } catch (IOException e) {
      return System.getProperty("os.arch");
    }
  }
}
