package dev.lra.data.picture;

import dev.lra.data.DataException;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Format;
import dev.lra.data.source.Limits;
import dev.lra.data.source.Source;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes a file with ImageIO, once its header has shown that it fits the limit and the heap. */
final class Decoder {
  private static final long MOST_PIXELS = 250_000_000;

  /** The decoder's copy of a pixel and ours, before and after turning. */
  private static final int BYTES_A_PIXEL = 16;

  /** The JPEG reader only warns of lost data, and fills in grey. */
  private static final Pattern LOSS = Pattern.compile("Truncated|remature end");

  private Decoder() {}

  static Picture decode(Source source) {
    String name = source.name();
    Limits.requireHeap(name, 3 * source.size());
    byte[] file = source.bytes();
    if (Markers.isLabTiff(file)) {
      // The reader's colours are off by a tenth, against those of the program that wrote the file.
      throw Refusal.of("%s is a TIFF in Lab colour; save it as RGB.", name);
    }
    // The stream that ImageIO would make keeps a temporary file.
    try (ImageInputStream stream =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
      if (!readers.hasNext()) {
        throw unknown(name, file);
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(stream, false, true);
        return decode(name, file, reader);
      } finally {
        reader.dispose();
      }
    } catch (DataException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      if (e.getCause() instanceof OutOfMemoryError error) {
        throw error;
      }
      throw Refusal.unreadable(name, new IOException(e.getMessage(), e));
    }
  }

  private static Picture decode(String name, byte[] file, ImageReader reader) throws IOException {
    reader.addIIOReadWarningListener(
        (unused, warning) -> {
          if (LOSS.matcher(warning).find()) {
            throw new IllegalStateException("it is cut off");
          }
        });
    int height = reader.getHeight(0);
    int width = reader.getWidth(0);
    if (Math.abs((long) height * width) > MOST_PIXELS) {
      throw Refusal.of(
          "%s is a %dx%d picture, and the limit is %,d pixels; shrink it first.",
          name, height, width, MOST_PIXELS);
    }
    Limits.requireHeap(name, (long) BYTES_A_PIXEL * height * width);

    String format = reader.getFormatName().toLowerCase(Locale.ROOT);
    BufferedImage image =
        format.equals("jpeg") && Markers.jpegChannels(file) == 4
            ? inks(name, file, reader)
            : reader.read(0);
    boolean morePages = Set.of("tif", "tiff", "gif").contains(format) && hasSecondPage(reader);
    // The readers pass over the profile of a PNG, and that of a palette in a TIFF.
    Optional<byte[]> profile =
        Markers.pngProfile(file)
            .or(
                () ->
                    image.getColorModel() instanceof IndexColorModel
                        ? Markers.tiffProfile(file)
                        : Optional.empty());
    return Picture.of(name, image, profile, Markers.orientation(file), morePages);
  }

  private static BufferedImage inks(String name, byte[] file, ImageReader reader)
      throws IOException {
    Optional<Integer> transform = Markers.adobeTransform(file);
    if (transform.isEmpty()) {
      throw Refusal.of(
          "%s is a JPEG of four channels that does not say what they are; save it as RGB.", name);
    }
    return Cmyk.toRgb(reader.readRaster(0, null), transform.get() == 2);
  }

  private static boolean hasSecondPage(ImageReader reader) {
    try {
      return reader.getWidth(1) > 0;
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  private static DataException unknown(String name, byte[] file) {
    byte[] head = Arrays.copyOf(file, Math.min(file.length, Format.HEAD));
    Format format = Format.of(head);
    if (format == Format.PICTURE || format == Format.UNKNOWN) {
      return Refusal.of(
          "%s is damaged, or in a format that Java does not read, such as WebP or HEIC; convert it"
              + " to PNG or JPEG.",
          name);
    }
    return format.refusal(name, "a picture");
  }
}
