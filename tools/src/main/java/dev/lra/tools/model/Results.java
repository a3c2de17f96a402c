package dev.lra.tools.model;

import java.io.IOException;
import java.io.Writer;

/** What {@code predict} has to say, ready for standard output or a file. */
@FunctionalInterface
interface Results {
  /** Writes and flushes, and leaves {@code out} open. */
  void writeTo(Writer out) throws IOException;
}
