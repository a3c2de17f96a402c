package dev.lra.data.format;

import dev.lra.data.ImageShape;
import dev.lra.data.io.Format;
import dev.lra.data.io.Input;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Features;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads an IDX or NumPy array as features or as labels. */
public final class ArrayFile {
  private static final int QMNIST_COLUMNS = 8;

  private final Input input;
  private final ArrayHeader header;

  /** Reads the header. */
  public ArrayFile(Input input) {
    this.input = input;
    this.header = input.format() == Format.NUMPY ? Npy.header(input) : IdxHeader.read(input);
    if (header.bytes() == 0 || header.shape().isEmpty()) {
      throw Refusal.of(
          "%s holds no rows: its shape is %s; check how it was saved.",
          input.name(), header.shape());
    }
  }

  public static boolean reads(Format format) {
    return format == Format.IDX || format == Format.NUMPY;
  }

  public ArrayHeader header() {
    return header;
  }

  /** Reads the rows. The channels of an image are put last. */
  public Features features() {
    return features(true);
  }

  /** Reads the rows, and leaves each in its stored order unless {@code channelsLast}. */
  public Features features(boolean channelsLast) {
    if (header.element().isText()) {
      throw Refusal.of(
          "%s holds text, and features are numbers; give it as --labels, or convert it.",
          input.name());
    }
    boolean bytes = header.element().equals(Element.UNSIGNED_BYTE);
    List<Integer> sizes = header.shape().subList(1, header.shape().size());
    boolean planes =
        channelsLast && sizes.size() == 3 && sizes.get(0) == 3 && Shape.imageOf(sizes).isEmpty();
    Table table =
        bytes && !header.columnMajor() && !planes
            ? Table.ofBytes(input, header.rows(), header.width())
            : convert(planes ? 3 : 1);
    input.requireEnd();
    if (sizes.size() < 2) {
      return Features.flat(table, List.of(), bytes);
    }
    Optional<ImageShape> image =
        Shape.imageOf(planes ? List.of(sizes.get(1), sizes.get(2), 3) : sizes);
    return new Features(table, new Shape(table.columns(), image, List.of()), bytes);
  }

  /** Reads one label a row, a one-hot row, or QMNIST's row with the class first. */
  public Labels labels() {
    return labels(false);
  }

  /** Reads the labels. With {@code widened}, each is spelt as the float64 that is nearest to it. */
  public Labels labels(boolean widened) {
    ByteBuffer data = input.read(header.bytes()).order(header.order());
    input.requireEnd();
    boolean oneHot = header.width() > 1 && isOneHot(data);
    if (header.width() > 1 && !oneHot && !isQmnist()) {
      throw Refusal.of(
          "%s has the shape %s, and labels are one value or one one-hot vector a row; check that"
              + " the data and the labels are not swapped.",
          input.name(), header.describe());
    }
    Labels labels = new Labels();
    for (int row = 0; row < header.rows(); row++) {
      if (oneHot) {
        labels.add(hotColumn(data, row));
      } else if (header.element().isText()) {
        labels.add(header.element().text(data, row));
      } else {
        double label = number(data, row, 0);
        requireFinite(label, row, 0);
        if (widened || (label == Math.rint(label) && Math.abs(label) < 0x1p53)) {
          labels.add(label);
        } else {
          labels.add(
              header.element().spelling(data, header.width() == 1 ? row : header.index(row, 0)));
        }
      }
    }
    return labels;
  }

  /** Reads rows that are stored as so many planes, and lays the planes side by side. */
  private Table convert(int planes) {
    Table table = new Table(input.name(), header.width(), header.rows());
    Element element = header.element();
    // In Fortran's order a row is spread over the whole file; in C's, one is read at a time.
    byte[] bytes =
        header.columnMajor()
            ? input.bytes(header.bytes())
            : new byte[table.columns() * element.size()];
    ByteBuffer data = ByteBuffer.wrap(bytes).order(header.order());
    double[] values = new double[table.columns()];
    for (int row = 0; row < header.rows(); row++) {
      if (!header.columnMajor()) {
        input.fill(bytes);
      }
      for (int plane = 0, c = 0; plane < planes; plane++) {
        for (int at = plane; at < values.length; at += planes, c++) {
          double value = element.number(data, header.columnMajor() ? header.index(row, c) : c);
          requireFinite(value, row, c);
          values[at] = value;
        }
      }
      table.add(values);
    }
    return table;
  }

  private void requireFinite(double value, int row, int column) {
    if (!Float.isFinite((float) value)) {
      throw Refusal.of(
          "%s has %s in row %d, column %d (counted from 1), which is no finite float32; fill it in"
              + " or drop the row.",
          input.name(), value, row + 1, column + 1);
    }
  }

  private boolean isQmnist() {
    return input.format() == Format.IDX
        && header.shape().equals(List.of(header.rows(), QMNIST_COLUMNS))
        && header.element().equals(new Element(Element.Kind.SIGNED, 4));
  }

  private boolean isOneHot(ByteBuffer data) {
    return header.shape().size() == 2
        && !header.element().isText()
        && IntStream.range(0, header.rows()).allMatch(row -> hotColumn(data, row) >= 0);
  }

  /** Returns the column of the single 1 in a row of zeros, or -1 for any other row. */
  private int hotColumn(ByteBuffer data, int row) {
    int hot = -1;
    for (int column = 0; column < header.width(); column++) {
      double value = number(data, row, column);
      if (value == 1 && hot < 0) {
        hot = column;
      } else if (value != 0) {
        return -1;
      }
    }
    return hot;
  }

  private double number(ByteBuffer data, int row, int column) {
    return header.element().number(data, header.width() == 1 ? row : header.index(row, column));
  }
}
