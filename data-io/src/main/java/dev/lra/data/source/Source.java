package dev.lra.data.source;

import dev.lra.data.message.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;

/**
 * Bytes that can be read more than once: a file, an entry of a zip, or an array.
 *
 * @param name what messages call it
 * @param size how many bytes {@code opener} gives
 * @param storedSize how many bytes it takes on the disk
 */
public record Source(String name, long size, long storedSize, IOSupplier<InputStream> opener) {
  private static final int ZIP_END = 1 << 16;

  public static Source of(String name, byte[] bytes) {
    return new Source(name, bytes.length, bytes.length, () -> new ByteArrayInputStream(bytes));
  }

  public static Source of(Path file) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw Refusal.of("%s is a folder; name a file.", name);
    }
    try {
      if (!Files.isRegularFile(file)) {
        return of(name, drain(file));
      }
      return of(file, Files.size(file));
    } catch (IOException e) {
      throw Refusal.unreadable(name, e);
    }
  }

  public static Source of(Path file, long size) {
    return new Source(file.toString(), size, size, () -> Files.newInputStream(file));
  }

  /** Returns a file that lies in the jar. */
  public static Source resource(String name) {
    try (InputStream in = Source.class.getResourceAsStream("/dev/lra/data/" + name)) {
      return of(name, Objects.requireNonNull(in, name).readAllBytes());
    } catch (IOException e) {
      throw Refusal.unreadable(name, e);
    }
  }

  /** Returns the files in a zip, each named {@code ZIP/ENTRY}. */
  public static List<Source> entries(Path file) {
    try (ZipFile zip = openZip(file)) {
      return zip.stream().filter(e -> !e.isDirectory()).map(e -> entry(file, e)).toList();
    } catch (IOException | IllegalArgumentException e) {
      throw Refusal.of(
          "%s is a damaged or cut-off zip: its %,d bytes do not end in a sound table of contents;"
              + " copy or fetch it again.",
          file, of(file).size());
    }
  }

  /**
   * Runs a task that reads many sources of one origin. If that is a zip it is held open, so that
   * the JDK reads its table of contents once, and not for each entry.
   */
  public static void whileOpen(List<Source> sources, Runnable task) {
    if (sources.isEmpty() || !(sources.get(0).opener instanceof Entry first)) {
      task.run();
      return;
    }
    try {
      ZipFile zip = openZip(first.file);
      try (zip) {
        task.run();
      }
    } catch (IOException e) {
      throw Refusal.unreadable(first.file, e);
    }
  }

  /** Returns the name without its folders. */
  public String fileName() {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }

  /** Gives the bytes to {@code action} as they are stored, with any gzip left on. */
  public <T> T read(IOFunction<InputStream, T> action) {
    try (InputStream in = opener.get()) {
      return action.apply(in);
    } catch (IOException e) {
      throw Refusal.unreadable(name, e);
    }
  }

  public byte[] bytes() {
    return read(InputStream::readAllBytes);
  }

  @Override
  public String toString() {
    return name;
  }

  /** Returns the table of contents at the end of a zip, or its last part, as raw text. */
  String zipList() {
    byte[] bytes =
        read(
            in -> {
              in.skipNBytes(Math.max(0, size - ZIP_END));
              return in.readNBytes(ZIP_END);
            });
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    int end = text.lastIndexOf("PK\5\6", bytes.length - 22);
    int length =
        end < 0 ? 0 : ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(end + 12);
    return text.substring(length < 0 ? 0 : Math.max(0, end - length), Math.max(0, end));
  }

  /** A pipe can be read only once, so it is read into memory. */
  private static byte[] drain(Path pipe) throws IOException {
    try (InputStream in = Files.newInputStream(pipe)) {
      int most = (int) Math.min(Limits.ARRAY, Runtime.getRuntime().maxMemory() / 4);
      byte[] bytes = in.readNBytes(most);
      if (bytes.length == most) {
        throw Refusal.of(
            "%s is a stream of more than %s; save it as a file.", pipe, Limits.size(most));
      }
      return bytes;
    }
  }

  private static ZipFile openZip(Path file) throws IOException {
    // Names that are not marked as UTF-8 may be in any code page, and this one takes every byte.
    return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
  }

  private static Source entry(Path file, ZipEntry entry) {
    String name = file + "/" + Refusal.harmless(entry.getName());
    return new Source(name, entry.getSize(), entry.getCompressedSize(), new Entry(file, entry));
  }

  /** Checks the entry's CRC at its end, which {@link ZipFile} does not. */
  private record Entry(Path file, ZipEntry entry) implements IOSupplier<InputStream> {
    @Override
    public InputStream get() throws IOException {
      ZipFile zip = openZip(file);
      try {
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
          @Override
          public int read(byte[] bytes, int from, int length) throws IOException {
            int count = super.read(bytes, from, length);
            if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
              throw new ZipException("its checksum is wrong");
            }
            return count;
          }

          @Override
          public void close() throws IOException {
            zip.close();
          }
        };
      } catch (IOException | RuntimeException e) {
        zip.close();
        throw e;
      }
    }
  }
}
