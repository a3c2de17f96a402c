package dev.lra.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class MatrixTest {
  @Test
  void bytesAreUnsigned() {
    byte[] bytes = new byte[256];
    double[] expected = new double[256];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) i;
      expected[i] = i / 255f;
    }
    Matrix row = new Matrix(1, 256);
    row.setRow(0, bytes, 0, 255);
    Matrices.assertClose(row, expected, 0);
  }

  @Test
  void resizingKeepsTheRowsThatStay() {
    Matrix matrix = Matrix.of(2, 2, 1, 2, 3, 4).resize(50).resize(1);
    assertThat(matrix.toArray()).containsExactly(1, 2);
  }

  @Test
  void gatheringPicksRowsInTheOrderGiven() {
    Matrix picked = new Matrix(0, 1);
    picked.gatherRows(Matrix.of(3, 1, 7, 8, 9), new int[] {2, 0, 1, 2}, 3);
    assertThat(picked.toArray()).containsExactly(9, 7, 8);
  }

  @Test
  void thePaddingCannotBeReached() {
    assertThatThrownBy(() -> new Matrix(2, 3).get(0, 3))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aMatrixTooLargeForAnArrayIsRefusedByItsShape() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Matrix(100_000, 100_000))
        .withMessageContaining("100000x100000");
  }
}
