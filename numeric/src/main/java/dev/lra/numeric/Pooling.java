package dev.lra.numeric;

import dev.lra.numeric.kernel.Dispatch;
import dev.lra.numeric.kernel.Windows;

/**
 * The geometry of pooling, which makes each window of a picture one position, channel by channel.
 * Windows do not overlap. Positions that are left over at the bottom and the right are dropped, and
 * get an error of zero. Each row of a matrix is one picture, and the output shares no memory with
 * an input.
 */
public final class Pooling {
  private final Extent input;
  private final Extent output;
  private final Windows windows;

  /** Describes windows of {@code height} × {@code width} positions, at most the whole picture. */
  public Pooling(Extent input, int height, int width) {
    if (height < 1 || width < 1 || height > input.height() || width > input.width()) {
      throw new BadInputException(
          "A window of "
              + (height + "x" + width)
              + " does not fit a picture of "
              + (input.height() + "x" + input.width()));
    }
    this.input = input;
    this.output = new Extent(input.height() / height, input.width() / width, input.channels());
    this.windows = new Windows(height, width, input.channels(), input.width());
  }

  /** Returns the extent of a picture that comes out. */
  public Extent output() {
    return output;
  }

  /** Sets {@code out} to the largest value of each window, or to NaN if one is NaN. */
  public void max(Matrix x, Matrix out) {
    requireFit(x, out);
    if (RowShare.pays(x)) {
      RowShare.each(x, rows -> max(rows.of(x), rows.of(out)));
      return;
    }
    for (int row = 0; row < x.rows(); row++) {
      for (int y = 0; y < output.height(); y++) {
        maxOfLine(x, row, y, out);
      }
    }
  }

  /**
   * Gives each error to the position that won its window, and zero to the others. Of equal values
   * the first wins, reading line by line, as in PyTorch.
   *
   * @param pooled what {@link #max} made of x
   */
  public void maxBackward(Matrix x, Matrix pooled, Matrix error, Matrix out) {
    Shapes.requirePictures("max pooling", x, input, out, input);
    Shapes.requirePictures("max pooling", pooled, output, out, input);
    Shapes.requirePictures("max pooling", error, output, out, input);
    if (RowShare.pays(x)) {
      RowShare.each(
          x, rows -> maxBackward(rows.of(x), rows.of(pooled), rows.of(error), rows.of(out)));
      return;
    }
    clearRemainder(out);
    for (int row = 0; row < x.rows(); row++) {
      for (int y = 0; y < output.height(); y++) {
        Dispatch.maxBackward(
            windows,
            0,
            x.storage,
            large(x, row, y),
            pooled.storage,
            error.storage,
            small(error, row, y),
            out.storage);
      }
    }
  }

  /** Sets {@code out} to the mean of each window. */
  public void average(Matrix x, Matrix out) {
    Shapes.requirePictures("average pooling", x, input, out, output);
    if (RowShare.pays(x)) {
      RowShare.each(x, rows -> average(rows.of(x), rows.of(out)));
      return;
    }
    for (int row = 0; row < x.rows(); row++) {
      for (int y = 0; y < output.height(); y++) {
        Dispatch.average(windows, 0, x.storage, large(x, row, y), out.storage, small(out, row, y));
      }
    }
  }

  /** Shares each error out evenly over its window. */
  public void averageBackward(Matrix error, Matrix out) {
    Shapes.requirePictures("average pooling", error, output, out, input);
    if (RowShare.pays(out)) {
      RowShare.each(out, rows -> averageBackward(rows.of(error), rows.of(out)));
      return;
    }
    clearRemainder(out);
    for (int row = 0; row < out.rows(); row++) {
      for (int y = 0; y < output.height(); y++) {
        Dispatch.averageBackward(
            windows, 0, error.storage, small(error, row, y), out.storage, large(out, row, y));
      }
    }
  }

  void requireFit(Matrix x, Matrix out) {
    Shapes.requirePictures("max pooling", x, input, out, output);
  }

  void maxOfLine(Matrix x, int row, int y, Matrix out) {
    Dispatch.max(windows, 0, x.storage, large(x, row, y), out.storage, small(out, row, y));
  }

  /** Where line y of the windows starts, counted from the first row. */
  int large(Matrix pictures, int row, int y) {
    return row * pictures.storage.stride + y * windows.height * windows.line;
  }

  /** Where line y of a pooled picture starts, counted from the first row. */
  private int small(Matrix pictures, int row, int y) {
    return row * pictures.storage.stride + y * output.width() * output.channels();
  }

  private void clearRemainder(Matrix out) {
    if (output.positions() * windows.places.length < input.positions()) {
      out.fill(0);
    }
  }
}
