package dev.lra.bench;

import dev.lra.bench.groups.Groups;
import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Recorder;
import dev.lra.bench.harness.Scoreboard;
import dev.lra.bench.harness.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    int forks = Math.min(rounds, Integer.getInteger(BenchOptions.FORKS, 1));
    int roundsAFork = (rounds + forks - 1) / forks;
    TimeValue turn = TimeValue.milliseconds(BenchOptions.size(30, 2));
    Options options =
        new OptionsBuilder()
            .include(Turns.class.getName())
            .param("groups", String.join("+", names))
            .param("only", only)
            .warmupIterations(turns * BenchOptions.size(rounds < 10 ? 1 : 2, 0))
            .warmupTime(turn)
            .forks(forks)
            .measurementIterations(turns * roundsAFork)
            .measurementTime(turn)
            .shouldFailOnError(true)
            .build();
    List<IterationResult> iterations =
        new Runner(options)
            .runSingle().getBenchmarkResults().stream()
                .flatMap(fork -> fork.getIterationResults().stream())
                .toList();
    int first = 0;
    for (Group group : groups) {
      Map<String, Readings> times = new LinkedHashMap<>();
      for (Contender contender : Turns.contenders(group, only)) {
        double[] seconds = new double[forks * roundsAFork];
        for (int round = 0; round < seconds.length; round++) {
          double micros = iterations.get(round * turns + first).getPrimaryResult().getScore();
          seconds[round] = 1e-6 * micros * contender.scale();
          Recorder.number(group.name(), contender.name(), seconds[round]);
        }
        times.put(contender.name(), Readings.of(seconds));
        first++;
      }
      Recorder.note(group.name(), "Rounds", Integer.toString(forks * roundsAFork));
      Recorder.note(group.name(), "Forks", describeForks(forks, times));
      Recorder.note(group.name(), Scoreboard.MACHINE, machine());
    }
  }

  /** Names the contender whose forks differ most, which is where a bad compilation would show. */
  private static String describeForks(int forks, Map<String, Readings> times) {
    return times.entrySet().stream()
        .filter(each -> forks > 1)
        .map(each -> Map.entry(each.getKey(), each.getValue().spreadOfParts(forks)))
        .max(Map.Entry.comparingByValue())
        .map(
            widest ->
                "%s. They differ most for %s, whose slowest fork took %s the time of its fastest"
                    .formatted(forks, widest.getKey(), Unit.TIMES.format(widest.getValue())))
        .orElse(Integer.toString(forks));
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
