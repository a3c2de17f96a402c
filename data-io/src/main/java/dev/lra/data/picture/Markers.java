package dev.lra.data.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;

/** What a JPEG, PNG or TIFF file says about its pixels and ImageIO does not act on. */
final class Markers {
  private static final int PHOTOMETRIC_TAG = 0x0106;
  private static final int ORIENTATION_TAG = 0x0112;
  private static final int PROFILE_TAG = 0x8773;
  private static final int BASELINE_FRAME = 0xC0;
  private static final int PROGRESSIVE_FRAME = 0xC2;
  private static final int START_OF_SCAN = 0xDA;
  private static final int LONGEST_PROFILE = 1 << 24;
  private static final int APP1 = 0xE1;
  private static final int APP14 = 0xEE;

  private Markers() {}

  /** Returns the Exif orientation, or 1, which is upright, if it is absent or damaged. */
  static int orientation(byte[] file) {
    Optional<ByteBuffer> exif =
        has(file, 0, "\211PNG")
            ? chunk(file, "eXIf")
            : segment(file, APP1, "Exif\0\0").or(() -> Optional.of(ByteBuffer.wrap(file)));
    return exif.flatMap(tiff -> number(tiff, ORIENTATION_TAG))
        .filter(n -> n >= 1 && n <= 8)
        .orElse(1);
  }

  /** Returns the ICC profile of a PNG: after a name, a zero and a method, it is deflated. */
  static Optional<byte[]> pngProfile(byte[] file) {
    Optional<ByteBuffer> chunk = has(file, 0, "\211PNG") ? chunk(file, "iCCP") : Optional.empty();
    if (chunk.isEmpty()) {
      return Optional.empty();
    }
    try (InputStream in =
            new ByteArrayInputStream(file, chunk.get().arrayOffset(), chunk.get().limit());
        InputStream unpacked = new InflaterInputStream(in)) {
      in.skipNBytes(ISO_8859_1.decode(chunk.get()).toString().indexOf(0) + 2);
      return Optional.of(unpacked.readNBytes(LONGEST_PROFILE));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  /** Returns whether a file is a TIFF in one of the three encodings of L*a*b*. */
  static boolean isLabTiff(byte[] file) {
    return number(ByteBuffer.wrap(file), PHOTOMETRIC_TAG)
        .filter(n -> n >= 8 && n <= 10)
        .isPresent();
  }

  /** Returns the ICC profile of a TIFF. */
  static Optional<byte[]> tiffProfile(byte[] file) {
    ByteBuffer tiff = ByteBuffer.wrap(file);
    return entry(tiff, PROFILE_TAG)
        .flatMap(
            at -> {
              int length = tiff.getInt(at + 4);
              int start = tiff.getInt(at + 8);
              return length > 0 && start > 0 && start <= file.length - length
                  ? Optional.of(Arrays.copyOfRange(file, start, start + length))
                  : Optional.empty();
            });
  }

  /** Returns the colour transform of Adobe's segment in a JPEG: 0 for CMYK, 2 for YCCK. */
  static Optional<Integer> adobeTransform(byte[] file) {
    return segment(file, APP14, "Adobe").filter(s -> s.limit() > 6).map(s -> (int) s.get(6));
  }

  /** Returns the number of channels in a JPEG's frame header, or 0 if it has none. */
  static int jpegChannels(byte[] file) {
    return IntStream.rangeClosed(BASELINE_FRAME, PROGRESSIVE_FRAME)
        .mapToObj(marker -> segment(file, marker, ""))
        .flatMap(Optional::stream)
        .filter(frame -> frame.limit() > 5)
        .mapToInt(frame -> frame.get(5))
        .findFirst()
        .orElse(0);
  }

  private static Optional<Integer> number(ByteBuffer tiff, int tag) {
    // The type 4 is LONG.
    return entry(tiff, tag)
        .map(at -> tiff.getChar(at + 2) == 4 ? tiff.getInt(at + 8) : tiff.getChar(at + 8));
  }

  /** Returns where a tag is in the first directory of a TIFF, and sets the buffer's byte order. */
  private static Optional<Integer> entry(ByteBuffer tiff, int tag) {
    if (tiff.limit() < 8 || (tiff.getInt(0) != 0x49492A00 && tiff.getInt(0) != 0x4D4D002A)) {
      return Optional.empty();
    }
    tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int directory = tiff.getInt(4);
    int entries = directory >= 0 && directory < tiff.limit() - 2 ? tiff.getChar(directory) : 0;
    for (int i = 0, at = directory + 2; i < entries && at <= tiff.limit() - 12; i++, at += 12) {
      if (tiff.getChar(at) == tag) {
        return Optional.of(at);
      }
    }
    return Optional.empty();
  }

  /** Returns what follows {@code label} in the first such segment of a JPEG. */
  private static Optional<ByteBuffer> segment(byte[] file, int marker, String label) {
    ByteBuffer bytes = ByteBuffer.wrap(file);
    int at = has(file, 0, "\377\330") ? 2 : file.length;
    while (at <= file.length - 4 && (file[at + 1] & 0xFF) != START_OF_SCAN) {
      if (file[at] != -1 || file[at + 1] == -1) { // Padding between segments.
        at++;
        continue;
      }
      int end = (int) Math.min(file.length, at + 2L + bytes.getChar(at + 2));
      int start = at + 4 + label.length();
      if ((file[at + 1] & 0xFF) == marker && start <= end && has(file, at + 4, label)) {
        return Optional.of(bytes.slice(start, end - start));
      }
      at = end;
    }
    return Optional.empty();
  }

  private static Optional<ByteBuffer> chunk(byte[] file, String type) {
    ByteBuffer bytes = ByteBuffer.wrap(file);
    for (int at = 8; at <= file.length - 12; ) {
      int length = bytes.getInt(at);
      if (length < 0 || length > file.length - at - 12) {
        break;
      } else if (has(file, at + 4, type)) {
        return Optional.of(bytes.slice(at + 8, length));
      }
      at += length + 12;
    }
    return Optional.empty();
  }

  private static boolean has(byte[] file, int at, String text) {
    byte[] wanted = text.getBytes(ISO_8859_1);
    return at <= file.length - wanted.length
        && Arrays.equals(file, at, at + wanted.length, wanted, 0, wanted.length);
  }
}
