package dev.lra.data;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.output.CloseShieldOutputStream;

/**
 * Writes a file so that it is either whole or as it was. The bytes go to {@code .NAME.RANDOM.tmp}
 * beside it, are forced to the disk, and only then take its name. A killed process can leave that
 * temporary file behind; nothing reads it.
 */
public final class AtomicFile {
  private AtomicFile() {}

  /** The bytes of a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes the bytes. It may close {@code out}, and need not. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Replaces or creates {@code file}, whose folder must exist, with {@code text} in UTF-8. */
  public static void write(Path file, String text) throws IOException {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Replaces or creates {@code file}, whose folder must exist. If anything is thrown, the file is
   * untouched. A link is followed, and a device or a pipe is written to directly.
   */
  public static void write(Path file, Content content) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
        content.writeTo(out);
      }
      return;
    }
    Path target = Files.exists(file) ? file.toRealPath() : file;
    String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary = target.resolveSibling("." + target.getFileName() + "." + random + ".tmp");
    try {
      try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        // The content may close its stream, and the channel is still to be forced.
        content.writeTo(CloseShieldOutputStream.wrap(out));
        out.flush();
        channel.force(false);
      }
      Files.move(temporary, target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
