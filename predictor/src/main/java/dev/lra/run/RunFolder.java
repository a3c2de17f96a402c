package dev.lra.run;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.lra.data.AtomicFile;
import dev.lra.data.DataException;
import dev.lra.data.FileProblems;
import dev.lra.data.Safetensors;
import dev.lra.model.ModelFile;
import dev.lra.numeric.Mention;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.verdict.Verdict;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The sole right to write a run folder. The system takes it back if the process dies. */
public final class RunFolder implements Closeable {
  /** The settings, the status and the provenance. */
  public static final String RECORD = "run.json";

  /** A row for each epoch. */
  public static final String METRICS = "metrics.csv";

  /** A row for each epoch, in a run that was asked for it. */
  public static final String ANGLES = "angles.csv";

  /** A row for each epoch, with the number of samples that updated each layer. */
  public static final String DEPTH = "depth.csv";

  /** A fit's held-out answers. */
  public static final String VERDICT = Verdict.FILE;

  /** The page that shows them. */
  public static final String REPORT = "report.html";

  /** The epoch that is kept. */
  public static final String MODEL = ModelFile.NAME;

  /** The state after the last epoch. */
  public static final String CHECKPOINT = "checkpoint.safetensors";

  /** How a sentence speaks of choosing the folder. */
  static final Mention OUT = Mention.of("out", "folder");

  /** All files that a run or an experiment puts into the folder, but for the report. */
  private static final List<String> OF_A_RUN =
      List.of(
          CHECKPOINT,
          MODEL,
          METRICS,
          DEPTH,
          ANGLES,
          VERDICT,
          "filters.png",
          "tsne.csv",
          "training-pass.csv");

  /** Closing a second channel on a file drops the process's lock, so none may be opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Path identity;
  private final FileChannel lock;

  private RunFolder(Path folder, Path identity, FileChannel lock) {
    this.folder = folder;
    this.identity = identity;
    this.lock = lock;
  }

  /** Creates the folder if need be and locks it, or throws {@link DataException}. */
  static RunFolder lock(Path folder) {
    try {
      Path identity =
          (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
      if (!HELD.add(identity)) {
        throw inUse(folder);
      }
      try {
        return new RunFolder(folder, identity, lockedChannel(folder));
      } catch (IOException | RuntimeException e) {
        HELD.remove(identity);
        throw e;
      }
    } catch (IOException e) {
      throw new DataException(FileProblems.sentence(folder, e), e);
    }
  }

  boolean has(String name) {
    return Files.exists(file(name));
  }

  /** Returns whether a file can be read and has this text. */
  boolean holds(String name, String text) {
    try {
      return Files.readString(file(name)).equals(text);
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Deletes all but the record of the run that was here, so that none of it stays beside the next.
   */
  void clear() throws IOException {
    if (has(RECORD)) {
      if (has(VERDICT)) {
        Files.deleteIfExists(file(REPORT));
      }
      for (String name : OF_A_RUN) {
        Files.deleteIfExists(file(name));
      }
    }
  }

  Path path() {
    return folder;
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  void write(String name, String text) throws IOException {
    try {
      AtomicFile.write(file(name), text);
    } catch (IOException e) {
      throw notWritten(name, e);
    }
  }

  void write(String name, NamedTensors content) throws IOException {
    try {
      Safetensors.write(content, file(name));
    } catch (IOException e) {
      throw notWritten(name, e);
    }
  }

  /** Deletes the temporary files of a process that was killed while it wrote. */
  void removeLeftovers() throws IOException {
    String glob = ".*.{json,csv,safetensors}.*.tmp";
    try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(folder, glob)) {
      for (Path leftover : leftovers) {
        Files.deleteIfExists(leftover);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try {
      lock.close();
    } finally {
      HELD.remove(identity);
    }
  }

  private IOException notWritten(String name, IOException cause) {
    return new IOException(
        "%s could not be written (%s); the earlier files are whole, so mend that and resume."
            .formatted(file(name), FileProblems.reason(cause)),
        cause);
  }

  private static FileChannel lockedChannel(Path folder) throws IOException {
    FileChannel channel = FileChannel.open(folder.resolve(".lock"), CREATE, WRITE);
    try {
      if (channel.tryLock() == null) {
        throw inUse(folder);
      }
      return channel;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static DataException inUse(Path folder) {
    return new DataException(
        Sentence.of(
            "Another run is writing to %s; wait for it, or choose another %s.", folder, OUT));
  }
}
