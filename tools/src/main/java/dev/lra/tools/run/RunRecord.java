package dev.lra.tools.run;

import dev.lra.tools.settings.Settings;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * The content of a run.json.
 *
 * @param command the command that made the run
 * @param status how far it has come
 * @param divergedEpoch the epoch in which it diverged, if it did
 * @param modelEpoch the epoch that the model file holds, once the run has ended
 * @param settings every setting that bears on the run, resolved
 * @param data the name of the data, and under keys that end in {@code sha256} a hash of each input
 * @param provenance see {@link Provenance#current}
 */
public record RunRecord(
    String command,
    Status status,
    OptionalInt divergedEpoch,
    OptionalInt modelEpoch,
    Settings settings,
    Map<String, String> data,
    Map<String, String> provenance) {

  /** How far a run has come. */
  public enum Status {
    /** It is training, or was interrupted. */
    RUNNING,
    /** All its epochs are done. */
    FINISHED,
    /** Its loss stopped being finite. */
    DIVERGED
  }

  /** Copies the maps. */
  public RunRecord {
    data = Collections.unmodifiableMap(new TreeMap<>(data));
    provenance = Collections.unmodifiableMap(new LinkedHashMap<>(provenance));
  }

  /**
   * Reads a run.json.
   *
   * @throws dev.lra.data.DataException if it is missing, damaged or of a newer format
   */
  public static RunRecord read(Path file) {
    return RunJson.read(file);
  }

  /** Returns the text of the file. */
  public String toJson() {
    return RunJson.write(this);
  }

  RunRecord ended(OptionalInt diverged, int epochOfModel) {
    Status end = diverged.isPresent() ? Status.DIVERGED : Status.FINISHED;
    return new RunRecord(
        command, end, diverged, OptionalInt.of(epochOfModel), settings, data, provenance);
  }
}
