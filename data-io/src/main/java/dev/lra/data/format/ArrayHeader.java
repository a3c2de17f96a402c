package dev.lra.data.format;

import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What an IDX or NumPy file says of the array that follows.
 *
 * @param columnMajor whether the first index runs fastest, as in Fortran
 */
public record ArrayHeader(
    Element element, ByteOrder order, List<Integer> shape, boolean columnMajor) {
  /** No file is this long, and sums of such sizes do not overflow. */
  private static final double HUGE = 0x1p60;

  public int rows() {
    return shape.isEmpty() ? 1 : shape.get(0);
  }

  /** Returns the number of elements in a row. */
  public long width() {
    return shape.isEmpty() ? 1 : product(shape.subList(1, shape.size()), 1);
  }

  public long bytes() {
    return product(shape, element.size());
  }

  /** Returns where element {@code column} of a row, counted last index fastest, is stored. */
  public int index(int row, int column) {
    if (!columnMajor) {
      return (int) (row * width() + column);
    }
    int index = 0;
    int rest = column;
    for (int axis = shape.size() - 1; axis > 0; axis--) {
      index = index * shape.get(axis) + rest % shape.get(axis);
      rest /= shape.get(axis);
    }
    return index * rows() + row;
  }

  /** Returns the shape, such as {@code 60000x28x28}. */
  public String describe() {
    return shape.isEmpty()
        ? "1"
        : shape.stream().map(String::valueOf).collect(Collectors.joining("x"));
  }

  /** Multiplies sizes without overflow. */
  public static long product(List<Integer> sizes, int factor) {
    double product = factor;
    for (int size : sizes) {
      product = Math.min(product * size, HUGE);
    }
    return (long) product;
  }
}
