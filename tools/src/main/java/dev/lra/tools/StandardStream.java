package dev.lra.tools;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Standard output or error. A command with much to print stops when {@link #checkError} is true,
 * and {@link Main} then asks here whether that was a failure.
 */
final class StandardStream extends PrintWriter {
  private final Bytes bytes;

  StandardStream(FileDescriptor stream) {
    this(new Bytes(stream));
  }

  private StandardStream(Bytes bytes) {
    super(new OutputStreamWriter(bytes, encoding()), true);
    this.bytes = bytes;
  }

  /** Returns whether a write failed because its reader had seen enough, as {@code head} does. */
  boolean readerHasGone() {
    return bytes.failure != null && isBrokenPipe(bytes.failure);
  }

  /** UTF-8, except for a terminal that asks for another encoding beyond ASCII. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  private static Charset encoding() {
    Console console = System.console();
    return console == null || console.charset().equals(StandardCharsets.US_ASCII)
        ? StandardCharsets.UTF_8
        : console.charset();
  }

  /** Only the message tells, and it is in the user's language. So we break a pipe and compare. */
  private static boolean isBrokenPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException broken) {
      return Objects.equals(broken.getMessage(), failure.getMessage());
    }
  }

  /** Keeps the exception, which a {@link PrintWriter} throws away. */
  private static final class Bytes extends FileOutputStream {
    private @Nullable IOException failure;

    Bytes(FileDescriptor stream) {
      super(stream);
    }

    @Override
    public void write(byte[] content, int from, int count) throws IOException {
      try {
        super.write(content, from, count);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }
  }
}
