package dev.lra.data.array;

import dev.lra.data.Goal;
import dev.lra.data.ImageShape;
import dev.lra.data.content.Content;
import dev.lra.data.content.Folding;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Request;
import dev.lra.data.content.Schema;
import dev.lra.data.content.Shape;
import dev.lra.data.content.Table;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Limits;
import dev.lra.data.source.Source;
import dev.lra.numeric.Sentence;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /** Whether a row is three planes, of red, green and blue. */
  private final boolean hasPlanes;

  private final Content.Tones tones;

  /** Reads the header. */
  public ArrayFile(Input input) {
    this.input = input;
    header = ArrayHeader.read(input);
    List<Integer> sizes = header.sizes();
    hasPlanes = sizes.size() == 3 && sizes.get(0) == 3 && Shape.imageOf(sizes).isEmpty();
    tones = header.element().equals(Element.of("u1")) ? Content.Tones.BYTES : Content.Tones.NONE;
  }

  /** Opens an array for as long as {@code action} takes. */
  public static <T> T read(Source source, Function<ArrayFile, T> action) {
    try (Input input = Input.open(source)) {
      return action.apply(new ArrayFile(input));
    }
  }

  public ArrayHeader header() {
    return header;
  }

  /** Returns whether each row can only be a picture: it has such a shape, and bytes or channels. */
  public boolean holdsPixels() {
    return image(hasPlanes).isPresent() && (header.sizes().size() > 2 || tones.bytes());
  }

  /** Reads the values, and leaves each row in its stored order unless {@code channelsLast}. */
  public Table table(boolean channelsLast) {
    requireNumbers();
    boolean planes = channelsLast && hasPlanes;
    if (tones.bytes() && !header.columnMajor() && !planes) {
      Table table = Table.ofBytes(input, header.rows(), header.width());
      input.requireEnd();
      return table;
    }
    Table table = new Table(input.toString(), header.width(), header.rows());
    readRows(planes ? 3 : 1, false, (values, row) -> table.add(values));
    return table;
  }

  /** Does the same, and tells whether the rows are images. */
  public Content rows(Goal task, boolean channelsLast) {
    Table table = table(channelsLast);
    Shape shape =
        header.sizes().size() < 2
            ? Shape.guessed(table, List.of())
            : new Shape(table.columns(), image(channelsLast && hasPlanes), List.of());
    return Content.of(input.toString(), Schema.of(task, shape), table, tones);
  }

  /**
   * Reads each row as a sequence along its first dimension, or line by line if it is an image. NaN
   * is a missing value. A flat row is an image if it has the size of a model's.
   */
  public Content sequences(Request request) {
    requireNumbers();
    List<Integer> sizes = header.sizes();
    Optional<ImageShape> known = request.model().flatMap(model -> model.schema().lines());
    Optional<ImageShape> lines =
        sizes.size() < 2
            ? known.filter(image -> image.extent().size() == header.width())
            : image(hasPlanes);
    int steps = lines.map(ImageShape::height).orElse(sizes.isEmpty() ? 1 : sizes.get(0));
    Limits.requireHeap(input, header.bytes());
    Folding folding = new Folding(input.toString(), width() / steps);
    readRows(hasPlanes ? 3 : 1, true, (values, row) -> folding.add(values, row + 1));
    if (request.model().isEmpty() && !tones.bytes() && sizes.size() == 2 && sizes.get(1) > steps) {
      String note =
          "%s is read as %d step(s) of %d features; if time is its last dimension, save it"
              + " with the last two swapped.";
      request.notes().add(note, input, steps, sizes.get(1));
    }
    return folding.finish(request.task(), lines, tones);
  }

  /** Reads each column as a number to predict. */
  public List<Labels> targets() {
    Table table = table(true);
    List<Labels> targets = Stream.generate(Labels::new).limit(table.columns()).toList();
    for (int row = 0; row < table.rows(); row++) {
      for (int column = 0; column < table.columns(); column++) {
        targets.get(column).add(table.exact(row, column));
      }
    }
    return targets;
  }

  /**
   * Reads one label a row, a one-hot row, or QMNIST's row with the class first. With {@code
   * widened}, a label is spelt as the float64 that is nearest to it.
   */
  public Labels labels(boolean widened) {
    ByteBuffer data = input.read(header.bytes()).order(header.order());
    input.requireEnd();
    boolean oneHot = header.width() > 1 && isOneHot(data);
    if (header.width() > 1 && !oneHot && !isQmnist()) {
      throw Refusal.of(
          "%s has the shape %s, and labels are one value or one one-hot vector a row; check that"
              + " the data and the labels are not swapped.",
          input, header);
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
          labels.add(header.element().spelling(data, header.index(row, 0)));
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
          input, row + 1);
    }
  }

  private void requireNumbers() {
    if (header.element().isText()) {
      throw Refusal.of(
          "%s holds text, and features are numbers; give it as %s, or convert it.",
          input, Mentions.LABELS);
    }
  }

  private int width() {
    return Limits.features(input, header.width());
  }

  private Optional<ImageShape> image(boolean planes) {
    List<Integer> sizes = header.sizes();
    return Shape.imageOf(planes ? List.of(sizes.get(1), sizes.get(2), 3) : sizes);
  }

  /** Reads rows that are stored as so many planes, and lays the planes side by side. */
  private void readRows(int planes, boolean withMissing, ObjIntConsumer<double[]> rows) {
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
    input.requireEnd();
  }

  private void requireFinite(double value, int row, int column) {
    if (!Float.isFinite((float) value)) {
      throw Refusal.of(
          "%s has %s in row %d, column %d (counted from 1), which is no finite float32; fill it in"
              + " or drop the row%s.",
          input,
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
        && header.element().equals(Element.of("i4"));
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
    return header.element().number(data, header.index(row, column));
  }
}
