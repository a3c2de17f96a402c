package dev.lra.training;

import dev.lra.numeric.Matrix;
import java.util.Objects;

/**
 * The steps of a text or a series, each a row of numbers.
 *
 * @param length the number of steps
 * @param features how many numbers a step has
 */
public record Sequence(int length, int features, Source source) {
  /** Where the steps come from. */
  @FunctionalInterface
  public interface Source {
    /** See {@link Sequence#copyStep}. */
    void copyStep(int step, Matrix out, int row);
  }

  /** Writes a step, which counts from 0, into a row of {@code out}. */
  public void copyStep(int step, Matrix out, int row) {
    source.copyStep(step, out, row);
  }

  /** Returns the rows of {@code values} as steps, without copying them. */
  public static Sequence of(Matrix values) {
    return new Sequence(
        values.rows(), values.columns(), (step, out, row) -> out.setRow(row, values, step));
  }

  /** Returns symbols from 0 to {@code kinds − 1} as one-hot steps, without copying them. */
  public static Sequence oneHot(int[] symbols, int kinds) {
    float[] zeros = new float[kinds];
    return new Sequence(
        symbols.length,
        kinds,
        (step, out, row) -> {
          out.setRow(row, zeros, 0);
          out.set(row, Objects.checkIndex(symbols[step], kinds), 1);
        });
  }
}
