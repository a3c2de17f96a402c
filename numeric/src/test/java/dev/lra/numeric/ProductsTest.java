package dev.lra.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ProductsTest {
  @Property(seed = "1", tries = 120)
  void everyFormAgreesWithFloat64(
      @ForAll @IntRange(max = 37) int m,
      @ForAll @IntRange(max = 131) int n,
      @ForAll @IntRange(max = 41) int k) {
    checkEveryForm(m, n, k);
  }

  @Test
  void anUpdateOfFewColumnsHasTheBitsOfTheUntransposedProduct() {
    Random random = new Random(1);
    for (int columns : new int[] {0, 1, 10, 11}) {
      Matrix a = Matrices.random(7, 75, random);
      Matrix b = Matrices.random(7, columns, random);
      Matrix expected = new Matrix(75, columns);
      Products.multiply(Matrices.flipped(a), b, expected);
      Matrix out = Matrices.random(75, columns, random);
      Products.multiplyTransposedLeft(a, b, out);
      Matrices.assertSameBits(out, expected);
      assertThat(Reductions.sum(out)).as("with the padding").isEqualTo(Reductions.sum(expected));
    }
  }

  @Test
  void shapesThatArePackedOrSlicedAgreeWithFloat64() {
    checkEveryForm(103, 150, 9);
    checkEveryForm(6, 17, 1100);
    checkEveryForm(7, 61, 70);
    checkEveryForm(2, 513, 514);
  }

  @Property(seed = "2", tries = 60)
  void transposingMovesEveryElement(
      @ForAll @IntRange(max = 70) int m, @ForAll @IntRange(max = 70) int n) {
    Matrix a = Matrices.random(m, n, new Random(m));
    Matrices.assertClose(Products.transposed(a), Matrices.doubles(Matrices.flipped(a)), 0);
    Matrix out = new Matrix(n, m);
    Products.transpose(a, out);
    Matrices.assertClose(out, Matrices.doubles(Matrices.flipped(a)), 0);
  }

  @Test
  void aProductIntoAWindowLeavesTheOtherRowsAlone() {
    Matrix whole = new Matrix(4, 1);
    Products.multiply(Matrix.of(2, 1, 2, 3), Matrix.of(1, 1, 5), whole.rowWindow(1, 2));
    assertThat(whole.toArray()).containsExactly(0, 10, 15, 0);
  }

  @Test
  void anInfinityDoesNotLeakIntoThePadding() {
    Matrix out = new Matrix(1, 1);
    Products.multiply(Matrix.of(1, 1, Float.POSITIVE_INFINITY), Matrix.of(1, 1, 1), out);
    assertThat(Reductions.sum(out)).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void wrongShapesAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Products.multiply(new Matrix(2, 3), new Matrix(4, 5), new Matrix(2, 5)))
        .withMessageContainingAll("2x3", "4x5", "2x5");
  }

  @Test
  void noProductWritesOverAnyOfItsInputs() {
    Matrix out = new Matrix(1, 1);
    Matrix other = new Matrix(1, 1);
    for (Matrix same : List.of(out, out.rowWindow(0, 1))) {
      for (BiConsumer<Matrix, Matrix> product :
          List.<BiConsumer<Matrix, Matrix>>of(
              (a, b) -> Products.multiply(a, b, out),
              (a, b) -> Products.multiplyTransposedLeft(a, b, out),
              (a, b) -> Products.multiplyTransposedRight(a, b, out),
              (a, b) -> Products.accumulate(a, b, out),
              (a, b) -> Products.affine(a, b, other, out))) {
        Matrices.assertRefused("shares memory", () -> product.accept(same, other));
        Matrices.assertRefused("shares memory", () -> product.accept(other, same));
      }
      Matrices.assertRefused("shares memory", () -> Products.affine(other, other, same, out));
      Matrices.assertRefused("shares memory", () -> Products.transpose(same, out));
    }
  }

  @Test
  void anOutputThatOverlapsAnInputIsRefused() {
    Matrix whole = new Matrix(4, 2);
    Matrix square = new Matrix(2, 2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Products.multiply(square, square.copy(), square))
        .withMessageContainingAll("shares memory", "2x2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Products.multiply(square, whole.rowWindow(0, 2), whole.rowWindow(1, 2)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Elementwise.add(square, whole.rowWindow(0, 2), whole.rowWindow(1, 2)));
  }

  private static void checkEveryForm(int m, int n, int k) {
    Random random = new Random(m + 31L * n + k);
    Matrix a = Matrices.random(m, k, random);
    Matrix b = Matrices.random(k, n, random);
    Matrix at = Matrices.flipped(a);
    Matrix bt = Matrices.flipped(b);
    double[] product = Matrices.product(a, b);
    double tolerance = 1e-6 * (k + 1);

    for (Consumer<Matrix> set :
        List.<Consumer<Matrix>>of(
            out -> Products.multiply(a, b, out),
            out -> Products.multiplyTransposedLeft(at, b, out),
            out -> Products.multiplyTransposedRight(a, bt, out))) {
      Matrix out = Matrices.random(m, n, random);
      set.accept(out);
      Matrices.assertClose(out, product, tolerance);
    }
    Matrix sum = Matrices.random(m, n, random);
    double[] added = Matrices.doubles(sum);
    Arrays.setAll(added, i -> added[i] + product[i]);
    Products.accumulate(a, b, sum);
    Matrices.assertClose(sum, added, tolerance);
    Matrix bias = Matrices.random(1, n, random);
    Matrix out = Matrices.random(m, n, random);
    Products.affine(a, b, bias, out);
    Arrays.setAll(product, i -> product[i] + bias.get(0, i % n));
    Matrices.assertClose(out, product, tolerance);
  }
}
