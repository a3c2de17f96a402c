package dev.lra.tools.experiment;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A job-array script in which each task runs one shard of a command. */
final class SlurmScript {
  /** The highest index of an array under Slurm's default MaxArraySize. */
  static final int USUAL_LIMIT = 1000;

  private static final int MEGABYTES_PER_CORE = 2048;

  private static final String TEMPLATE =
      """
      #!/bin/bash
      #SBATCH --job-name=lra
      #SBATCH --array=1-%d
      #SBATCH --cpus-per-task=%d
      #SBATCH --mem-per-cpu=%dM
      #SBATCH --output=lra-%%A.log
      #SBATCH --open-mode=append
      # Slurm's own messages go to lra-JOB.log in the folder from which you submit.
      # Give sbatch your --partition and --time. Submit again to carry on after a time limit.
      # When all tasks have ended, run the command without --slurm to gather the results.
      set -euo pipefail
      cd %s
      logs=%s
      mkdir -p "$logs"
      exec >>"$logs/shard-$SLURM_ARRAY_TASK_ID.log" 2>&1
      # Java sees the whole node, so its cores and its heap are set from what the task was given.
      cpus=${SLURM_CPUS_PER_TASK:-%2$d}
      megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-%3$d} * cpus))}
      heap=-Xmx$((megabytes * 3 / 4))m
      # Slurm's 0 stands for all the memory.
      [ "$megabytes" != 0 ] || heap=-XX:MaxRAMPercentage=75
      threads=%d
      exec %s ${LRA_OPTS:-} "$heap" -XX:ActiveProcessorCount="$cpus" %s \\
        %s \\
        --jobs $((cpus > threads ? cpus / threads : 1)) --shard "$SLURM_ARRAY_TASK_ID/%1$d"
      """;

  private SlurmScript() {}

  /** Returns the script for {@code arguments}, the words of a command that has {@code --slurm}. */
  static String of(List<String> arguments, int shards, int jobs, int threads, Path out) {
    long cores = (long) jobs * threads;
    return TEMPLATE.formatted(
        shards,
        cores,
        Math.max(MEGABYTES_PER_CORE, (long) Math.ceil(askedHeap() * 4 / 3 / cores)),
        quote(Path.of("").toAbsolutePath().toString()),
        quote(out.toAbsolutePath().resolve("slurm").toString()),
        threads,
        quote(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
        line(program()),
        line(withoutSlurm(arguments)));
  }

  /** Returns one word for the shell, whatever the text holds. */
  static String quote(String text) {
    return text.matches("[\\w./:,=+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  static String line(List<String> words) {
    return words.stream().map(SlurmScript::quote).collect(Collectors.joining(" "));
  }

  /** Returns the megabytes of this JVM's heap if the user chose them, and else 0. */
  private static double askedHeap() {
    boolean asked =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .anyMatch(flag -> flag.matches("-Xmx.*|-XX:MaxHeapSize=.*"));
    VMOption heap =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
            .getVMOption("MaxHeapSize");
    return asked ? Double.parseDouble(heap.getValue()) / (1 << 20) : 0;
  }

  private static List<String> program() {
    String classes = System.getProperty("java.class.path");
    return classes.endsWith(".jar") && !classes.contains(File.pathSeparator)
        ? List.of("-jar", classes)
        : List.of("-cp", classes, "dev.lra.tools.Launcher");
  }

  private static List<String> withoutSlurm(List<String> arguments) {
    List<String> kept = new ArrayList<>(arguments);
    int flag = kept.indexOf("--slurm");
    if (flag >= 0) {
      kept.subList(flag, flag + 2).clear();
    }
    kept.removeIf(word -> word.startsWith("--slurm="));
    return kept;
  }
}
