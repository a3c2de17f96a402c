package dev.lra.data.format;

import dev.lra.data.Goal;
import dev.lra.data.ImageShape;
import dev.lra.data.io.Format;
import dev.lra.data.io.Input;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Content;
import dev.lra.data.store.Features;
import dev.lra.data.store.Folding;
import dev.lra.data.store.Frame;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Schema;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import dev.lra.numeric.Sentence;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Reads an IDX or NumPy array as features or as labels.
 *
 * <p>IDX may have any of its six element types. NumPy files of versions 1 to 3 may hold integers,
 * floats or booleans, in either byte order and either layout; object arrays are pickles, and are
 * refused. QMNIST's table of labels gives its first column.
 */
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

  /** Returns whether each row can only be a picture: it has such a shape, and bytes or channels. */
  public boolean holdsPixels() {
    return sizes().size() >= 2
        && image(hasPlanes()).isPresent()
        && (sizes().size() > 2 || header.element().equals(Element.UNSIGNED_BYTE));
  }

  /** Reads the rows. The channels of an image are put last. */
  public Features features() {
    return features(true);
  }

  /** Reads the rows, and leaves each in its stored order unless {@code channelsLast}. */
  public Features features(boolean channelsLast) {
    requireNumbers();
    boolean bytes = header.element().equals(Element.UNSIGNED_BYTE);
    boolean planes = channelsLast && hasPlanes();
    Table table =
        bytes && !header.columnMajor() && !planes
            ? Table.ofBytes(input, header.rows(), header.width())
            : convert(planes ? 3 : 1);
    input.requireEnd();
    if (sizes().size() < 2) {
      return Features.flat(table, List.of(), bytes);
    }
    return new Features(table, new Shape(table.columns(), image(planes), List.of()), bytes);
  }

  /**
   * Reads each row as a sequence along its first dimension, or line by line if it is an image. NaN
   * is a missing value. A flat row of the size of {@code known} is such an image.
   */
  public Content sequences(Goal task, Optional<ImageShape> known) {
    requireNumbers();
    Optional<ImageShape> lines =
        sizes().size() < 2
            ? known.filter(k -> (long) k.height() * k.width() * k.channels() == header.width())
            : image(hasPlanes());
    int steps = lines.map(ImageShape::height).orElse(sizes().isEmpty() ? 1 : sizes().get(0));
    Limits.requireHeap(input.name(), header.bytes());
    Folding folding = new Folding(input.name(), width() / steps);
    read(hasPlanes() ? 3 : 1, true, (values, row) -> folding.add(values, row + 1));
    input.requireEnd();
    boolean bytes = header.element().equals(Element.UNSIGNED_BYTE);
    return folding.finish(Schema.of(task).ofSequences(lines), List.of(), Frame.of(task), bytes);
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
        labels.add(text(data, row));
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

  private String text(ByteBuffer data, int row) {
    try {
      return header.element().text(data, row);
    } catch (CharacterCodingException e) {
      throw Refusal.of(
          "%s has a label in row %d that is not Unicode; decode the labels, as with numpy.char.decode,"
              + " and save them again.",
          input.name(), row + 1);
    }
  }

  private void requireNumbers() {
    if (header.element().isText()) {
      throw Refusal.of(
          "%s holds text, and features are numbers; give it as %s, or convert it.",
          input.name(), Mentions.LABELS);
    }
  }

  private List<Integer> sizes() {
    return header.shape().subList(1, header.shape().size());
  }

  private int width() {
    return Limits.features(input.name(), header.width());
  }

  private boolean hasPlanes() {
    return sizes().size() == 3 && sizes().get(0) == 3 && Shape.imageOf(sizes()).isEmpty();
  }

  private Optional<ImageShape> image(boolean planes) {
    return Shape.imageOf(planes ? List.of(sizes().get(1), sizes().get(2), 3) : sizes());
  }

  private Table convert(int planes) {
    Table table = new Table(input.name(), header.width(), header.rows());
    read(planes, false, (values, row) -> table.add(values));
    return table;
  }

  /** Reads rows that are stored as so many planes, and lays the planes side by side. */
  private void read(int planes, boolean withMissing, ObjIntConsumer<double[]> rows) {
    Element element = header.element();
    // In Fortran's order a row is spread over the whole file; in C's, one is read at a time.
    byte[] bytes =
        header.columnMajor() ? input.bytes(header.bytes()) : new byte[width() * element.size()];
    ByteBuffer data = ByteBuffer.wrap(bytes).order(header.order());
    double[] values = new double[width()];
    for (int row = 0; row < header.rows(); row++) {
      if (!header.columnMajor()) {
        input.fill(bytes);
      }
      for (int plane = 0, c = 0; plane < planes; plane++) {
        for (int at = plane; at < values.length; at += planes, c++) {
          double value = element.number(data, header.columnMajor() ? header.index(row, c) : c);
          if (!(withMissing && Double.isNaN(value))) {
            requireFinite(value, row, c);
          }
          values[at] = value;
        }
      }
      rows.accept(values, row);
    }
  }

  private void requireFinite(double value, int row, int column) {
    if (!Float.isFinite((float) value)) {
      throw Refusal.of(
          "%s has %s in row %d, column %d (counted from 1), which is no finite float32; fill it in"
              + " or drop the row%s.",
          input.name(),
          value,
          row + 1,
          column + 1,
          Double.isNaN(value) && header.width() > 1
              ? Sentence.of(", or add %s if each row is a series", Mentions.SEQUENCES)
              : "");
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
