package dev.lra.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes small pictures. */
final class Images {
  private Images() {}

  /** Returns an image with these samples, which repeat if they are too few. */
  static BufferedImage image(int type, int height, int width, int... samples) {
    BufferedImage image = new BufferedImage(width, height, type);
    int[] all = new int[height * width * image.getRaster().getNumBands()];
    for (int i = 0; i < all.length; i++) {
      all[i] = samples[i % samples.length];
    }
    image.getRaster().setPixels(0, 0, width, height, all);
    return image;
  }

  static BufferedImage grey(int height, int width, int... samples) {
    return image(BufferedImage.TYPE_BYTE_GRAY, height, width, samples);
  }

  static byte[] png(BufferedImage image) {
    return encode(image, "png");
  }

  static byte[] encode(BufferedImage image, String format) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      // The JDK's own writer comes last, and owes nothing to the reader of TIFF.
      List<ImageWriter> writers = new ArrayList<>();
      ImageIO.getImageWritersByFormatName(format).forEachRemaining(writers::add);
      ImageWriter writer = writers.get(writers.size() - 1);
      try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
        writer.setOutput(out);
        writer.write(image);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns Exif data with a width and an orientation. */
  static byte[] exif(int orientation, ByteOrder order) {
    ByteBuffer tiff = ByteBuffer.allocate(38).order(order);
    tiff.putChar(order == ByteOrder.BIG_ENDIAN ? '\u4D4D' : '\u4949').putChar('*').putInt(8);
    tiff.putShort((short) 2);
    for (int[] tag : new int[][] {{0x100, 5}, {0x112, orientation}}) {
      tiff.putShort((short) tag[0]).putShort((short) 3).putInt(1);
      tiff.putShort((short) tag[1]).putShort((short) 0);
    }
    return tiff.array();
  }

  /** Puts a segment at the start of a JPEG, as cameras do. */
  static byte[] withSegment(byte[] jpeg, int marker, String label, byte[] data) {
    int length = 2 + label.length() + data.length;
    return ByteBuffer.allocate(jpeg.length + 2 + length)
        .put(jpeg, 0, 2)
        .putShort((short) (0xFF00 | marker))
        .putShort((short) length)
        .put(label.getBytes(ISO_8859_1))
        .put(data)
        .put(jpeg, 2, jpeg.length - 2)
        .array();
  }

  /** Puts a chunk after the header of a PNG. Java does not check its CRC. */
  static byte[] withChunk(byte[] png, String type, byte[] data) {
    return ByteBuffer.allocate(png.length + 12 + data.length)
        .put(png, 0, 33)
        .putInt(data.length)
        .put(type.getBytes(ISO_8859_1))
        .put(data)
        .putInt(0)
        .put(png, 33, png.length - 33)
        .array();
  }

  /** Returns a big-endian TIFF of one strip. Each tag is its number and then its 16-bit values. */
  static byte[] tiff(int width, byte[] strip, int[]... more) {
    Map<Integer, int[]> tags = new TreeMap<>();
    for (int[] tag :
        new int[][] {{256, width}, {257, 1}, {273, 8}, {278, 1}, {279, strip.length}}) {
      tags.put(tag[0], tag);
    }
    Stream.of(more).forEach(tag -> tags.put(tag[0], tag));
    ByteBuffer file = ByteBuffer.allocate(1000).putInt(0x4D4D002A).putInt(200).put(strip);
    file.position(200).putShort((short) tags.size());
    int spare = 600;
    for (int[] tag : tags.values()) {
      file.putShort((short) tag[0]).putShort((short) 3).putInt(tag.length - 1);
      int at = tag.length > 3 ? spare += 20 : file.position();
      file.putInt(tag.length > 3 ? at : 0);
      for (int i = 1; i < tag.length; i++) {
        file.putShort(at + 2 * (i - 1), (short) tag[i]);
      }
    }
    return file.array();
  }
}
