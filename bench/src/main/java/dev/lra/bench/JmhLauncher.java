package dev.lra.bench;

import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.RawResults;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Starts a {@link JmhRun} in the environment that the peers need, and collects what it measured.
 *
 * @param jar the benchmarks' jar; logs go beside it
 * @param withPeers whether to put the peers on the class path
 * @param avx2 whether to hold our kernels and the peers to AVX2
 * @param properties the {@link BenchOptions}
 */
record JmhLauncher(Path jar, boolean withPeers, boolean avx2, Map<String, String> properties) {
  /** What OpenBLAS says as it loads, when it is verbose. It offers Java no other way to ask. */
  private static final Pattern OPENBLAS_CORE = Pattern.compile("Core: ([A-Za-z0-9]+)");

  /** Returns whether the jar was built under the profile {@code peers}. */
  static boolean hasPeers(Path jar) {
    return JmhLauncher.class.getResource("peers/OpenBlas.class") != null
        && Files.isDirectory(jar.resolveSibling("peers"));
  }

  /** Runs groups together, in one fork. */
  RawResults run(List<Group> groups, int rounds, String only)
      throws IOException, InterruptedException {
    Group first = groups.get(0);
    Path logs = Files.createDirectories(jar.resolveSibling("logs"));
    Path log = logs.resolve((groups.size() == 1 ? first.name() : "smoke") + ".txt");
    Path output =
        Files.write(Files.createTempFile(logs, "running", ".tsv"), List.of(RawResults.HEADER));
    output.toFile().deleteOnExit();
    List<String> command = command(output);
    command.addAll(List.of(Integer.toString(rounds), only));
    groups.forEach(group -> command.add(group.name()));
    ProcessBuilder builder = new ProcessBuilder(command);
    freeThePeers(builder.environment());
    if (await(builder.redirectErrorStream(true).redirectOutput(log.toFile()).start()) != 0) {
      throw new IOException("A benchmark failed; " + log + " says why.");
    }
    RawResults results = RawResults.read(output);
    Matcher core = OPENBLAS_CORE.matcher(Files.readString(log, StandardCharsets.ISO_8859_1));
    // Netlib loads the system's OpenBLAS even when it is asked for its Java code.
    boolean timed =
        results.of(first.name()).stream()
            .flatMap(run -> run.numbers().keySet().stream())
            .anyMatch(name -> name.endsWith("OpenBlas"));
    if (timed && core.find()) {
      results.of(first.name()).ifPresent(run -> run.notes().put("OpenBLAS core", core.group(1)));
    }
    return results;
  }

  /** Returns a command whose flags JMH passes on to its fork. */
  private List<String> command(Path output) {
    String peers = File.pathSeparator + jar.resolveSibling("peers") + File.separator + "*";
    List<String> command =
        new ArrayList<>(List.of(BenchOptions.java(), BenchOptions.VECTOR_MODULE));
    // As bin/lra does. Other systems than Linux do not know the second flag.
    command.addAll(List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages"));
    if (avx2) {
      command.add("-XX:UseAVX=2");
    }
    properties.forEach((name, value) -> command.add("-D" + name + "=" + value));
    command.add("-D" + BenchOptions.PEERS + "=" + withPeers);
    command.add("-D" + BenchOptions.OUTPUT + "=" + output);
    // A smoke run times nothing, so it need not wait for another JMH to end.
    command.add("-Djmh.ignoreLock=" + properties.get(BenchOptions.SMOKE));
    command.addAll(List.of("-cp", jar + (withPeers ? peers : ""), JmhRun.class.getName()));
    return command;
  }

  /** Lets each peer choose its own best kernel, on one thread and without a network. */
  private void freeThePeers(Map<String, String> environment) {
    environment.keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
    environment.put("OPENBLAS_VERBOSE", "2");
    environment.put("OPENBLAS_NUM_THREADS", "1");
    environment.put("OMP_NUM_THREADS", "1");
    environment.put("MKL_NUM_THREADS", "1");
    if (avx2) {
      environment.put("OPENBLAS_CORETYPE", "Haswell");
      environment.put("ATEN_CPU_CAPABILITY", "avx2");
      environment.put("MKL_ENABLE_INSTRUCTIONS", "AVX2");
      environment.put("ONEDNN_MAX_CPU_ISA", "AVX2");
      environment.put("XLA_FLAGS", "--xla_cpu_max_isa=AVX2");
    }
  }

  /** Waits for a process, and takes it and its fork along if this JVM is ended first. */
  private static int await(Process process) throws InterruptedException {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (process.isAlive()) {
                    process.descendants().forEach(ProcessHandle::destroy);
                    process.destroy();
                  }
                }));
    return process.waitFor();
  }
}
