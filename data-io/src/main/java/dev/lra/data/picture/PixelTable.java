package dev.lra.data.picture;

import dev.lra.data.ImageShape;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Features;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import dev.lra.data.store.White;
import dev.lra.numeric.Sentence;
import java.util.List;
import java.util.Optional;

/** Rows of pictures of one size. They are grey until the first in colour arrives. */
final class PixelTable {
  private final String origin;
  private final White depth;
  private final int count;
  private ImageShape shape;
  private Table table;

  PixelTable(String origin, ImageShape shape, White depth, int count) {
    this.origin = origin;
    this.shape = shape;
    this.depth = depth;
    this.count = count;
    table = empty();
  }

  ImageShape shape() {
    return shape;
  }

  White depth() {
    return depth;
  }

  int columns() {
    return table.columns();
  }

  Features features(Optional<Integer> laidOn) {
    Shape row = new Shape(table.columns(), Optional.of(shape), List.of());
    return new Features(table, row, depth == White.BYTE, depth == White.SIXTEEN_BITS, laidOn);
  }

  /** Adds a row of one channel or of three. */
  void add(float[] row) {
    if (row.length > table.columns()) {
      Table grey = table;
      shape = new ImageShape(shape.height(), shape.width(), 3);
      table = empty();
      float[] values = new float[grey.columns()];
      for (int r = 0; r < grey.rows(); r++) {
        for (int c = 0; c < values.length; c++) {
          values[c] = grey.get(r, c);
        }
        add(values);
      }
    }
    table.add(row.length < table.columns() ? inColour(row) : row);
  }

  private Table empty() {
    long values = (long) shape.height() * shape.width() * shape.channels();
    if (values > Limits.FEATURES) {
      throw Refusal.of(
          "%s has rows of %s, and the limit is %,d values; give a smaller %s, such as 64x64.",
          origin, shape, Limits.FEATURES, Mentions.SIZE);
    }
    long bytes = values * count * (depth == White.BYTE ? 1 : 4);
    Limits.requireHeap(
        Sentence.of("%s, at %s (which %s can reduce),", origin, shape, Mentions.SIZE), bytes);
    return new Table(origin, values, count);
  }

  private static float[] inColour(float[] grey) {
    float[] row = new float[3 * grey.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = grey[i / 3];
    }
    return row;
  }
}
