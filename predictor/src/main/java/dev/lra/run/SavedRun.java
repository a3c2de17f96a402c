package dev.lra.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a run folder says about its run.
 *
 * @param folder where it is
 * @param record its run.json
 * @param metrics its metrics.csv
 */
public record SavedRun(Path folder, RunRecord record, Metrics metrics) {
  /** Returns whether {@code folder} holds a run, finished or not. */
  public static boolean isIn(Path folder) {
    return Files.isRegularFile(folder.resolve(RunFolder.RECORD));
  }

  /**
   * Reads a folder, which may be in use and needs neither model nor checkpoint.
   *
   * @throws dev.lra.data.DataException if it holds no run that this release can read
   */
  public static SavedRun read(Path folder) {
    RunRecord record = RunRecord.read(folder.resolve(RunFolder.RECORD));
    Path file = folder.resolve(RunFolder.METRICS);
    boolean justBegun = record.status() == RunRecord.Status.RUNNING && !Files.exists(file);
    return new SavedRun(
        folder, record, justBegun ? Metrics.empty(List.of(Metrics.EPOCH)) : Metrics.read(file));
  }

  /** Returns a column's value in the epoch that the model file of an ended run holds. */
  public OptionalDouble ofModel(String column) {
    return metrics.value(record.modelEpoch().orElse(0), column);
  }
}
