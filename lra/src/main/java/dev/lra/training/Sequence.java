package dev.lra.training;

import dev.lra.numeric.Matrix;
import java.util.Objects;

/** The steps x₁, x₂, … of a text or a series, each a row of numbers. */
public interface Sequence {
  /** Returns the number of steps. */
  int length();

  /** Returns how many numbers a step has. */
  int features();

  /** Writes a step, which counts from 0, into a row of {@code out}. */
  void copyStep(int step, Matrix out, int row);

  /** Returns the rows of {@code values} as steps, without copying them. */
  static Sequence of(Matrix values) {
    return new Sequence() {
      @Override
      public int length() {
        return values.rows();
      }

      @Override
      public int features() {
        return values.columns();
      }

      @Override
      public void copyStep(int step, Matrix out, int row) {
        out.setRow(row, values, step);
      }
    };
  }

  /** Returns symbols from 0 to {@code kinds − 1} as one-hot steps, without copying them. */
  static Sequence oneHot(int[] symbols, int kinds) {
    float[] zeros = new float[kinds];
    return new Sequence() {
      @Override
      public int length() {
        return symbols.length;
      }

      @Override
      public int features() {
        return kinds;
      }

      @Override
      public void copyStep(int step, Matrix out, int row) {
        out.setRow(row, zeros, 0);
        out.set(row, Objects.checkIndex(symbols[step], kinds), 1);
      }
    };
  }
}
