package dev.lra.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Writes a result where the user asked for it. It replaces only an earlier result of the same kind,
 * so a slip of the hand cannot cost data or a model.
 */
public final class OutputFile {
  private OutputFile() {}

  /** Knows a kind of file by its content. */
  @FunctionalInterface
  public interface Kind {
    /** Returns whether the file, which exists, is of this kind. */
    boolean isIn(Path file) throws IOException;
  }

  /** The writing itself, which should be {@linkplain AtomicFile atomic}. */
  @FunctionalInterface
  public interface Writing {
    /** Replaces or creates the file. */
    void run() throws IOException;
  }

  /**
   * Makes the file's folder if need be, and has the file written.
   *
   * @param name what the file holds, such as {@code an ONNX model}
   * @throws DataException if something else is there, or the file cannot be written
   */
  public static void write(Path file, String name, Kind kind, Writing writing) {
    requireRoom(file, name, kind);
    try {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      writing.run();
    } catch (IOException e) {
      throw new DataException(FileProblems.sentence(file, e), e);
    }
  }

  /** Refuses, as {@link #write} does, a file that holds something else. */
  public static void requireRoom(Path file, String name, Kind kind) {
    if (Files.isDirectory(file)) {
      throw new DataException(file + " is a folder; give a file's name.");
    }
    try {
      if (Files.isRegularFile(file) && Files.size(file) > 0 && !kind.isIn(file)) {
        throw new DataException(
            file + " holds something other than " + name + "; choose another file.");
      }
    } catch (IOException e) {
      throw new DataException(FileProblems.sentence(file, e), e);
    }
  }
}
