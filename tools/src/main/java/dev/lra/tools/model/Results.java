package dev.lra.tools.model;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;

/** What {@code predict} has to say, ready for standard output or a file. */
@FunctionalInterface
interface Results {
  /** Writes and flushes, and leaves {@code out} open. */
  void writeTo(Writer out) throws IOException;

  /** Returns whether a file holds earlier predictions, and so nothing that would be missed. */
  default boolean mayReplace(Path file) throws IOException {
    return PredictionTable.isIn(file);
  }
}
