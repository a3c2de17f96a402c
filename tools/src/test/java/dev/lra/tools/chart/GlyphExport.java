package dev.lra.tools.chart;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.PathIterator;
import java.io.File;
import java.io.IOException;
import java.util.stream.IntStream;

/** Prints {@code glyphs.txt}: {@code java GlyphExport.java DejaVuSans.ttf > glyphs.txt}. */
final class GlyphExport {
  private GlyphExport() {}

  public static void main(String[] args) throws IOException, FontFormatException {
    Font font = Font.createFont(Font.TRUETYPE_FONT, new File(args[0])).deriveFont(512f);
    System.out.println("# Outlines from DejaVu Sans (see LICENSE), printed by GlyphExport.");
    System.out.println("# Code point, advance and SVG path, at 512 units to the em.");
    IntStream.concat(
            IntStream.concat(IntStream.range(0x20, 0x7f), IntStream.range(0xa0, 0x100)),
            IntStream.concat(IntStream.rangeClosed('α', 'ω'), "–−…₁₂□".chars()))
        .forEach(code -> System.out.println(line(font, code)));
  }

  private static String line(Font font, int code) {
    GlyphVector glyph =
        font.createGlyphVector(new FontRenderContext(null, true, true), Character.toString(code));
    StringBuilder line = new StringBuilder(Integer.toHexString(code));
    line.append(' ').append(Math.round(glyph.getGlyphMetrics(0).getAdvance()));
    float[] values = new float[6];
    for (PathIterator at = glyph.getOutline().getPathIterator(null); !at.isDone(); at.next()) {
      int kind = at.currentSegment(values);
      line.append(' ').append("MLQCZ".charAt(kind));
      for (int i = 0; i < new int[] {2, 2, 4, 6, 0}[kind]; i++) {
        line.append(' ').append(Math.round(values[i]));
      }
    }
    return line.toString();
  }
}
