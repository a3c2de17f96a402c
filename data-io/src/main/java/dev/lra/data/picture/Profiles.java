package dev.lra.data.picture;

import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Brings colours from the space of an ICC profile into sRGB, as Java's reader of JPEG does. */
final class Profiles {
  private static final int MOST_KEPT = 16;
  private static final int FULL = 65_535;

  /** The levels of each channel at which a profile is compared with sRGB. */
  private static final int PROBES = 4;

  /** A conversion takes long to set up, and the pictures of a set share a few profiles. */
  private static final Map<ByteBuffer, Optional<ColorConvertOp>> KEPT = new ConcurrentHashMap<>();

  private Profiles() {}

  /** Converts red, green and blue in place. A profile that is damaged or not for RGB is ignored. */
  static void toSrgb(byte[] profile, char[] colours, int white) {
    if (KEPT.size() > MOST_KEPT) {
      KEPT.clear();
    }
    KEPT.computeIfAbsent(ByteBuffer.wrap(profile), key -> conversion(profile))
        .ifPresent(conversion -> apply(conversion, colours, white));
  }

  /** Returns nothing for one of the many profiles that only restate sRGB. */
  private static Optional<ColorConvertOp> conversion(byte[] profile) {
    try {
      ColorSpace space = new ICC_ColorSpace(ICC_Profile.getInstance(profile));
      if (space.getType() != ColorSpace.TYPE_RGB) {
        return Optional.empty();
      }
      ColorConvertOp conversion =
          new ColorConvertOp(space, ColorSpace.getInstance(ColorSpace.CS_sRGB), null);
      char[] probes = new char[3 * PROBES * PROBES * PROBES];
      for (int i = 0; i < probes.length; i++) {
        probes[i] = (char) (48 + 56 * (((i / 3) >> (2 * (i % 3))) % PROBES));
      }
      char[] converted = probes.clone();
      apply(conversion, converted, 255);
      boolean differs =
          IntStream.range(0, probes.length).anyMatch(i -> Math.abs(probes[i] - converted[i]) > 1);
      return differs ? Optional.of(conversion) : Optional.empty();
    } catch (IllegalArgumentException | CMMException e) {
      return Optional.empty();
    }
  }

  private static void apply(ColorConvertOp conversion, char[] colours, int white) {
    int factor = FULL / white;
    WritableRaster raster =
        Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, colours.length / 3, 1, 3, null);
    short[] samples = ((DataBufferUShort) raster.getDataBuffer()).getData();
    for (int i = 0; i < colours.length; i++) {
      samples[i] = (short) (colours[i] * factor);
    }
    synchronized (conversion) {
      conversion.filter(raster, raster);
    }
    for (int i = 0; i < colours.length; i++) {
      colours[i] = (char) (((samples[i] & FULL) + factor / 2) / factor);
    }
  }
}
