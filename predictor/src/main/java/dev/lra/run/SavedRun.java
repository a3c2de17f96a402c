package dev.lra.run;

import dev.lra.data.DataException;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Settings;
import dev.lra.training.DivergedException;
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
   * @throws DataException if it holds no run that this release can read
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

  /** Returns this run, or throws {@link DivergedException} if it has diverged. */
  public SavedRun unlessDiverged() {
    if (record.divergedEpoch().isPresent()) {
      throw new DivergedException(record.divergedEpoch().get());
    }
    return this;
  }

  /** Returns a warning if a model file is that of a run which did not finish. */
  public static List<Sentence> warningsOn(Path model) {
    Path folder = model.resolveSibling(".").normalize();
    if (!(model.endsWith(RunFolder.MODEL) || model.endsWith(RunFolder.CHECKPOINT))
        || !isIn(folder)) {
      return List.of();
    }
    try {
      SavedRun run = read(folder);
      String reached =
          run.metrics.epochs()
              + run.record.find(Settings.EPOCHS).map(all -> " of " + all).orElse("");
      return switch (run.record.status()) {
        case FINISHED -> List.of();
        case RUNNING ->
            List.of(
                Sentence.of(
                    "Warning: the run of %s has only reached epoch %s; unless it is still training, finish it with %s.",
                    model, reached, FolderRun.RESUME));
        case DIVERGED ->
            List.of(
                Sentence.of(
                    "Warning: the run of %s diverged after epoch %s; train again with a lower %s.",
                    model, reached, Settings.LEARNING_RATE.mention()));
      };
    } catch (DataException | BadInputException e) {
      return List.of(); // A model needs none of the files beside it.
    }
  }
}
