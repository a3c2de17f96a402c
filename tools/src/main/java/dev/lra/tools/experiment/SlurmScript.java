package dev.lra.tools.experiment;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A job-array script in which each task runs one shard of a command. */
final class SlurmScript {
  /** The highest index of an array under Slurm's default MaxArraySize. */
  static final int USUAL_LIMIT = 1000;

  private static final String TEMPLATE =
      """
      #!/bin/bash
      #SBATCH --job-name=lra
      #SBATCH --array=1-%d
      #SBATCH --cpus-per-task=%d
      #SBATCH --mem-per-cpu=2G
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
      exec %s \\
        %s \\
        --jobs %2$d --shard "$SLURM_ARRAY_TASK_ID/%1$d"
      """;

  private SlurmScript() {}

  /** Returns the script for {@code arguments}, the words of a command that has {@code --slurm}. */
  static String of(List<String> arguments, int shards, int cores, Path out) {
    return TEMPLATE.formatted(
        shards,
        cores,
        quote(Path.of("").toAbsolutePath().toString()),
        quote(out.toAbsolutePath().resolve("slurm").toString()),
        line(launcher()),
        line(withoutSlurm(arguments)));
  }

  /** Returns one word for the shell, whatever the text holds. */
  static String quote(String text) {
    return text.matches("[\\w./:,=+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  static String line(List<String> words) {
    return words.stream().map(SlurmScript::quote).collect(Collectors.joining(" "));
  }

  private static List<String> launcher() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    // The JVM would otherwise take only a quarter of the task's memory.
    String heap = "-XX:MaxRAMPercentage=75";
    return classes.endsWith(".jar") && !classes.contains(File.pathSeparator)
        ? List.of(java, heap, "-jar", classes)
        : List.of(java, heap, "-cp", classes, "dev.lra.tools.Launcher");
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
