package dev.lra.tools.chart;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/** Text as shapes, from the outlines in {@code glyphs.txt}. Any other character is a box. */
final class Lettering {
  private static final double EM = 512;
  private static final Map<Integer, Glyph> GLYPHS = load();
  private static final Glyph BOX = Objects.requireNonNull(GLYPHS.get((int) '□'));

  private Lettering() {}

  /** Returns the text, with its baseline starting at the origin. */
  static Shape outline(String text, double size) {
    Path2D.Double outline = new Path2D.Double();
    AffineTransform place = AffineTransform.getScaleInstance(size / EM, size / EM);
    for (Glyph glyph : glyphs(text)) {
      outline.append(glyph.outline.getPathIterator(place), false);
      place.translate(glyph.advance, 0);
    }
    return outline;
  }

  static double width(String text, double size) {
    return glyphs(text).stream().mapToInt(Glyph::advance).sum() * size / EM;
  }

  /**
   * Returns the text, cut at its start if it is wider than {@code room}: names differ at the end.
   */
  static String fitted(String text, double size, double room) {
    String shown = text;
    for (int from = 0; from < text.length() && width(shown, size) > room; ) {
      from = text.offsetByCodePoints(from, 1);
      shown = "…" + text.substring(from);
    }
    return shown;
  }

  private static List<Glyph> glyphs(String text) {
    return text.codePoints().mapToObj(code -> GLYPHS.getOrDefault(code, BOX)).toList();
  }

  private static Map<Integer, Glyph> load() {
    try (InputStream in = Lettering.class.getResourceAsStream("glyphs.txt")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> Glyph.parse(List.of(line.split(" ")).iterator()))
          .collect(Collectors.toMap(Glyph::code, glyph -> glyph));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Glyph(int code, int advance, Shape outline) {
    static Glyph parse(Iterator<String> words) {
      IntSupplier next = () -> Integer.parseInt(words.next());
      int code = Integer.parseInt(words.next(), 16);
      int advance = next.getAsInt();
      Path2D.Float path = new Path2D.Float();
      while (words.hasNext()) {
        switch (words.next()) {
          case "M" -> path.moveTo(next.getAsInt(), next.getAsInt());
          case "L" -> path.lineTo(next.getAsInt(), next.getAsInt());
          case "Q" ->
              path.quadTo(next.getAsInt(), next.getAsInt(), next.getAsInt(), next.getAsInt());
          default -> path.closePath();
        }
      }
      return new Glyph(code, advance, path);
    }
  }
}
