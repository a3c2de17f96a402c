package dev.lra.bench;

import dev.lra.bench.groups.Groups;
import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.RawResults;
import dev.lra.bench.harness.Scoreboard;
import dev.lra.bench.workload.Images;
import dev.lra.bench.workload.Python;
import dev.lra.data.DataException;
import dev.lra.data.DataSet;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs groups of benchmarks, keeps their raw results and prints the table. */
@Command(
    name = "java -jar bench/target/benchmarks.jar",
    description = {
      "Runs JMH and prints Markdown tables of ratios, each beside what it must reach.",
      "Build with 'mvn -Ppeers package' to measure OpenBLAS, netlib and EJML too."
    },
    footer = {
      "",
      "With a pattern or any flag of JMH, such as -l, -p, -f, -prof or -rf, this is an ordinary JMH"
          + " suite instead. '-lp' lists its benchmarks and their parameters, and '-help' JMH's flags."
    },
    sortOptions = false,
    showDefaultValues = true)
public final class Main implements Callable<Integer> {
  @Parameters(
      paramLabel = "GROUP",
      completionCandidates = GroupNames.class,
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "The groups to run, or all if none is named: ${COMPLETION-CANDIDATES}.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--print", description = "Print the kept results, and run nothing.")
  private boolean print;

  @Option(names = "--smoke", description = "Run for a moment without peers, and keep nothing.")
  private boolean smoke;

  @Option(names = "--no-peers", description = "Time only our own code.")
  private boolean noPeers;

  @Option(names = "--avx2", description = "Hold our kernels and the peers to AVX2.")
  private boolean avx2;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Timed turns for each contender (default: 5 to 21, by group).")
  private @Nullable Integer rounds;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "The JVMs that share a group's rounds.")
  private int forks = 3;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Time only the contenders with this in their names, and keep nothing.")
  private @Nullable Pattern only;

  @Option(names = "--data", paramLabel = "DATA", description = "The 28x28 images to train on.")
  private String data = "fashion";

  @Option(names = "--python", paramLabel = "PROGRAM", description = "A Python with PyTorch or JAX.")
  private String python = "/usr/bin/python3";

  @Option(
      names = "--results",
      paramLabel = "FILE",
      description =
          "The raw results; a run replaces only its own groups (default: results.tsv beside the jar).")
  private @Nullable Path resultsFile;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Runs the command. The status is 0 when done, 2 for wrong usage and 1 for a failed run. */
  public static void main(String[] args) throws IOException {
    if (Suite.isMeantBy(List.of(args))) {
      Suite.run(List.of(args));
      return;
    }
    CommandLine command = new CommandLine(new Main());
    command.setExecutionExceptionHandler(
        (error, line, parsed) -> {
          System.err.println(Objects.requireNonNullElse(error.getMessage(), error));
          boolean badInput =
              error instanceof IllegalArgumentException || error instanceof DataException;
          return badInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
        });
    System.exit(command.execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, URISyntaxException {
    if (rounds != null && rounds < 1) {
      throw new IllegalArgumentException("--rounds must be at least 1, not " + rounds + ".");
    }
    if (forks < 1) {
      throw new IllegalArgumentException("--forks must be at least 1, not " + forks + ".");
    }
    Path jar = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path file = resultsFile == null ? jar.resolveSibling("results.tsv") : resultsFile;
    List<Group> groups = names.isEmpty() ? Groups.all() : Groups.named(names);
    RawResults results;
    if (print) {
      results = RawResults.read(file);
    } else if (smoke) {
      // One fork for all, so that the kernels are compiled once.
      results = launcher(jar).run(groups, 1, ".");
      System.err.println("This was a smoke run: its figures mean nothing.");
    } else {
      results = measure(groups, launcher(jar), file);
    }
    System.out.writeBytes(Scoreboard.of(groups, results).getBytes(StandardCharsets.UTF_8));
    System.out.flush();
    return ExitCode.OK;
  }

  private RawResults measure(List<Group> groups, JmhLauncher launcher, Path file)
      throws IOException, InterruptedException {
    RawResults kept = only == null ? RawResults.read(file) : new RawResults();
    Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
    for (Group group : groups) {
      System.err.print(group.name() + "... ");
      long start = System.nanoTime();
      int turns = rounds == null ? group.rounds() : rounds;
      kept.replace(launcher.run(List.of(group), turns, only == null ? "." : only.pattern()));
      if (only == null) {
        kept.write(file);
      }
      System.err.println(Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s");
    }
    return kept;
  }

  private JmhLauncher launcher(Path jar) throws InterruptedException {
    String images = smoke ? "sample" : data;
    Images.requireFit(DataSet.load(images).train());
    Map<String, String> properties = new TreeMap<>();
    properties.put(BenchOptions.DATA, images);
    properties.put(BenchOptions.SMOKE, Boolean.toString(smoke));
    properties.put(
        BenchOptions.PRODUCT, jar.resolveSibling("../../tools/target/lra.jar").toString());
    properties.put(BenchOptions.FORKS, Integer.toString(forks));
    boolean wanted = !smoke && !noPeers;
    if (wanted && !JmhLauncher.hasPeers(jar)) {
      System.err.println("This jar has no peers; to measure them, build with mvn -Ppeers package.");
    }
    for (Python.Library library : wanted ? Python.Library.values() : new Python.Library[0]) {
      if (library.isInstalledFor(python)) {
        properties.put(BenchOptions.PYTHON + library, python);
      } else {
        System.err.printf(
            "%s has no %s; to measure it, name another with --python.%n", python, library);
      }
    }
    return new JmhLauncher(jar, wanted && JmhLauncher.hasPeers(jar), avx2, properties);
  }

  /** The groups' names, for the help. */
  static final class GroupNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Groups.all().stream().map(Group::name).iterator();
    }
  }
}
