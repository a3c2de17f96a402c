package dev.lra.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.numeric.Matrix;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** Matrix arithmetic in float64 as a textbook has it, for references that use no kernel. */
public final class Plain {
  private Plain() {}

  public static double[][] of(Matrix matrix) {
    double[][] copy = new double[matrix.rows()][matrix.columns()];
    for (int row = 0; row < copy.length; row++) {
      int fixed = row;
      Arrays.setAll(copy[row], column -> matrix.get(fixed, column));
    }
    return copy;
  }

  public static double[][] times(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b[0].length; j++) {
        for (int k = 0; k < b.length; k++) {
          product[i][j] += a[i][k] * b[k][j];
        }
      }
    }
    return product;
  }

  public static double[][] transposed(double[][] a) {
    double[][] transposed = new double[a[0].length][a.length];
    for (int i = 0; i < transposed.length; i++) {
      int column = i;
      Arrays.setAll(transposed[i], row -> a[row][column]);
    }
    return transposed;
  }

  /** Returns x·W + b. */
  public static double[][] affine(double[][] x, double[][] weights, double[][] bias) {
    return combine(times(x, weights), times(ones(x.length, 1), bias), Double::sum);
  }

  public static double[][] columnSums(double[][] a) {
    return times(ones(1, a.length), a);
  }

  public static double[][] combine(double[][] a, double[][] b, DoubleBinaryOperator function) {
    double[][] result = new double[a.length][a[0].length];
    for (int i = 0; i < a.length; i++) {
      int row = i;
      Arrays.setAll(result[i], column -> function.applyAsDouble(a[row][column], b[row][column]));
    }
    return result;
  }

  public static double[][] minus(double[][] a, double[][] b) {
    return combine(a, b, (x, y) -> x - y);
  }

  public static double[][] map(double[][] a, DoubleUnaryOperator function) {
    return combine(a, a, (value, same) -> function.applyAsDouble(value));
  }

  public static double[][] mapRows(double[][] a, UnaryOperator<double[]> function) {
    return Arrays.stream(a).map(function).toArray(double[][]::new);
  }

  public static double sumOfSquares(double[][] a) {
    return Arrays.stream(a).flatMapToDouble(Arrays::stream).map(value -> value * value).sum();
  }

  /** Returns the central differences of a loss that reads {@code variables}. */
  public static double[][] gradient(DoubleSupplier loss, double[][] variables) {
    double step = 1e-6;
    double[][] gradient = new double[variables.length][variables[0].length];
    for (int i = 0; i < variables.length; i++) {
      for (int j = 0; j < variables[i].length; j++) {
        double original = variables[i][j];
        variables[i][j] = original + step;
        double above = loss.getAsDouble();
        variables[i][j] = original - step;
        gradient[i][j] = (above - loss.getAsDouble()) / (2 * step);
        variables[i][j] = original;
      }
    }
    return gradient;
  }

  /** Asserts agreement as close as float32 allows, for numbers that come from ones near 1. */
  public static void assertClose(String name, Matrix actual, double[][] expected) {
    double[] wanted = Arrays.stream(expected).flatMapToDouble(Arrays::stream).toArray();
    double[] found = Arrays.stream(of(actual)).flatMapToDouble(Arrays::stream).toArray();
    double largest = Arrays.stream(wanted).map(Math::abs).max().orElseThrow();
    assertThat(found).as(name).containsExactly(wanted, within(3e-5 * largest + 2e-6));
  }

  private static double[][] ones(int rows, int columns) {
    return map(new double[rows][columns], zero -> 1);
  }
}
