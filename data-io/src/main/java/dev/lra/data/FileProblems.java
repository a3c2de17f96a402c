package dev.lra.data;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Words a failure to read or write for the user. */
public final class FileProblems {
  private FileProblems() {}

  /** Returns a sentence that names the file if the exception does. */
  public static String sentence(IOException problem) {
    return problem instanceof FileSystemException named && named.getFile() != null
        ? named.getFile() + " " + predicate(problem)
        : String.valueOf(problem.getMessage());
  }

  /** Returns a sentence about {@code file}, which is a path or a name. */
  public static String sentence(Object file, IOException problem) {
    return file + " " + predicate(problem);
  }

  private static String predicate(IOException problem) {
    if (problem instanceof NoSuchFileException) {
      return "does not exist; check the path.";
    } else if (problem instanceof AccessDeniedException) {
      return "is closed to you; check its permissions, or choose another place.";
    } else if (problem instanceof FileAlreadyExistsException) {
      return "is a file, where a folder is needed; choose another name.";
    } else if (problem instanceof CharacterCodingException) {
      return "is not text in UTF-8; check the path.";
    }
    return "cannot be used (" + reason(problem) + "); check the path and the disk.";
  }

  /** Returns what the system said, without the name of the file. */
  public static String reason(IOException problem) {
    String reason =
        problem instanceof FileSystemException named ? named.getReason() : problem.getMessage();
    return reason == null ? problem.getClass().getSimpleName() : reason;
  }
}
