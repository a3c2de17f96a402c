package dev.lra.data.source;

import dev.lra.data.DataException;
import dev.lra.data.message.Refusal;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ProxyInputStream;

/** An open source with any gzip undone. It counts bytes, so that a cut-off file can be named. */
public final class Input implements AutoCloseable {
  private static final int BUFFER = 1 << 16;
  private static final int MOST_LAYERS = 3;
  private static final int DEFLATE_BEST_RATIO = 1032;
  private static final int TEXT_RATIO = 100;
  private static final long TEXT_ALLOWANCE = 16 << 20;

  private final Source source;
  private InputStream stream;
  private byte[] head = {};
  private int gzipLayers;
  private long position;
  private long expected;

  private Input(Source source) throws IOException {
    this.source = source;
    this.stream = new BufferedInputStream(source.opener().get());
  }

  public static Input open(Source source) {
    return open(source, MOST_LAYERS);
  }

  /** Opens a format that has no magic number, and so may start like gzip by chance. */
  public static Input openPlain(Source source) {
    return open(source, 0);
  }

  private static Input open(Source source, int mostLayers) {
    try {
      Input input = new Input(source);
      try {
        input.unpack(mostLayers);
      } catch (IOException e) {
        input.close();
        throw e;
      }
      return input;
    } catch (EOFException e) {
      throw Refusal.of(
          "%s is cut off: its %,d bytes end inside the compressed header; copy or fetch it again.",
          source, source.size());
    } catch (IOException e) {
      throw Refusal.unreadable(source, e);
    }
  }

  public static Format formatOf(Source source) {
    try (Input input = open(source)) {
      return input.format();
    }
  }

  /** Returns the first bytes, with a character for each. */
  public static String startOf(Source source) {
    try (Input input = open(source)) {
      return new String(input.head, StandardCharsets.ISO_8859_1);
    }
  }

  /** Refuses a gzipped text that unpacks past the limit, without the time that parsing takes. */
  public static void requireTextWithinLimit(Source source) {
    try (Input input = open(source)) {
      boolean canPass = TEXT_RATIO * source.storedSize() < DEFLATE_BEST_RATIO * source.size();
      if (input.gzipLayers > (canPass ? 0 : 1)) {
        input.text().transferTo(OutputStream.nullOutputStream());
      }
    } catch (IOException e) {
      throw Refusal.unreadable(source, e);
    }
  }

  /**
   * Returns a text that is read without being kept, so that it may unpack as far as gzip can. The
   * listener hears what share of it has been read.
   */
  public static Source streamed(Source text, DoubleConsumer listener) {
    IOSupplier<InputStream> opener =
        () -> counted(text.opener().get(), done -> listener.accept((double) done / text.size()));
    long allowed = text.storedSize() * (DEFLATE_BEST_RATIO / TEXT_RATIO + 1);
    return new Source(text.name(), text.size(), allowed, opener);
  }

  @Override
  public String toString() {
    return source.name();
  }

  public Format format() {
    Format format = Format.of(head);
    // Programs store the parts of a workbook in any order, so only the zip's list tells.
    return format == Format.ZIP && gzipLayers == 0 && source.zipList().contains("xl/workbook.")
        ? Format.WORKBOOK
        : format;
  }

  public byte[] head() {
    return head;
  }

  /** Announces that exactly {@code bytes} more must follow, and refuses a file that cannot. */
  public void expect(long bytes) {
    expected = position + bytes;
    if (gzipLayers == 0 && source.size() < expected) {
      throw cutOff(source.size());
    }
    if (gzipLayers == 1 && source.size() < expected / DEFLATE_BEST_RATIO) {
      throw Refusal.of(
          "%s is cut off or damaged: expected %,d bytes, more than its %,d can unpack to; copy or"
              + " fetch it again.",
          source, expected, source.size());
    }
  }

  public ByteBuffer read(long count) {
    return ByteBuffer.wrap(bytes(count));
  }

  /** Reads {@code count} bytes into a new array, if the heap has room. */
  public byte[] bytes(long count) {
    if (gzipLayers == 0 && source.size() - position < count) {
      expect(count);
    }
    Limits.requireHeap(source, count);
    if (count > Limits.ARRAY) {
      throw Refusal.of(
          "%s holds an array of %s, and the limit is 2 GB; split it.", source, Limits.size(count));
    }
    byte[] bytes = new byte[(int) count];
    fill(bytes);
    return bytes;
  }

  public void fill(byte[] bytes) {
    expected = Math.max(expected, position + bytes.length);
    try {
      for (int done = 0; done < bytes.length; ) {
        int count = stream.read(bytes, done, Math.min(bytes.length - done, 4 * BUFFER));
        if (count < 0) {
          throw cutOff(position);
        }
        done += count;
        position += count;
      }
    } catch (EOFException e) {
      throw cutOff(position);
    } catch (IOException e) {
      throw Refusal.unreadable(source, e);
    }
  }

  /** Refuses a file that goes on. Reaching the end is also what checks an archive's checksum. */
  public void requireEnd() {
    try {
      if (stream.read() >= 0) {
        throw Refusal.of(
            "%s is longer than the %,d bytes that its header announces; copy or fetch it again.",
            source, position);
      }
    } catch (EOFException e) {
      throw Refusal.of("%s is cut off: its checksum is missing; copy or fetch it again.", source);
    } catch (IOException e) {
      throw Refusal.unreadable(source, e);
    }
  }

  /** Returns the bytes of a text. It has no header to bound it, so its unpacking is bounded. */
  public InputStream text() {
    long limit = TEXT_ALLOWANCE + TEXT_RATIO * source.storedSize();
    requireUnpackedWithin(source.size(), limit);

    return counted(stream, done -> requireUnpackedWithin(done, limit));
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException e) {
      throw Refusal.unreadable(source, e);
    }
  }

  /** Returns a stream whose listener hears how many bytes have been read. */
  private static InputStream counted(InputStream in, LongConsumer listener) {
    return new ProxyInputStream(in) {
      private long done;

      @Override
      protected void afterRead(int count) {
        done += Math.max(0, count);
        listener.accept(done);
      }
    };
  }

  private void requireUnpackedWithin(long size, long limit) {
    if (size > limit) {
      throw Refusal.of(
          "%s unpacks to %s or more, past the limit of 16 MB plus %d times its own size; unpack it"
              + " yourself if you trust it.",
          source, Limits.size(size), TEXT_RATIO);
    }
  }

  private void unpack(int mostLayers) throws IOException {
    peek();
    while (gzipLayers < mostLayers
        && head.length > 1
        && head[0] == 0x1F
        && head[1] == (byte) 0x8B) {
      stream = new BufferedInputStream(new GZIPInputStream(stream, BUFFER));
      gzipLayers++;
      peek();
    }
  }

  private void peek() throws IOException {
    stream.mark(Format.HEAD);
    byte[] bytes = new byte[Format.HEAD];
    int count = 0;
    try {
      for (int next; count < bytes.length && (next = stream.read()) >= 0; ) {
        bytes[count++] = (byte) next;
      }
    } catch (EOFException e) {
      // With a header to go by, its reader meets the same end and can say what size was due.
      if (count < 4) {
        throw e;
      }
    }
    stream.reset();
    head = Arrays.copyOf(bytes, count);
  }

  private DataException cutOff(long found) {
    return Refusal.of(
        "%s is cut off: expected %,d bytes%s, found %,d; copy or fetch it again.",
        source, expected, gzipLayers > 0 ? " once unpacked" : "", found);
  }
}
