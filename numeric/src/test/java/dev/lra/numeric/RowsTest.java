package dev.lra.numeric;

import static dev.lra.numeric.Matrices.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RowsTest {
  private final Matrix features = Matrix.of(3, 1, 10, 20, 30);

  @Test
  void aSelectionKeepsEachRowWithItsTarget() {
    Rows rows = Rows.of(features, Matrix.of(3, 2, 1, 2, 3, 4, 5, 6)).select(new int[] {2, 0});
    Matrix inputs = new Matrix(1, rows.features());
    Matrix targets = new Matrix(1, rows.outputs());
    rows.copyRow(0, inputs, 0);
    rows.copyTarget(0, targets, 0);
    assertThat(rows.size()).isEqualTo(2);
    assertThat(inputs.toArray()).containsExactly(30);
    assertThat(targets.toArray()).containsExactly(5, 6);
  }

  @Test
  void theTargetOfAClassIsAWholeOneHotRow() {
    LabelledRows rows = LabelledRows.of(features, new int[] {0, 2, 1}, 3).select(new int[] {1});
    Matrix targets = new Matrix(2, rows.outputs());
    targets.fill(7);
    rows.copyTarget(0, targets, 1);
    assertThat(targets.toArray()).containsExactly(7, 7, 7, 0, 0, 1);
    assertThat(rows.label(0)).isEqualTo(2);
    assertRefused("2x4", () -> rows.copyTarget(0, new Matrix(2, 4), 1));
  }

  @Test
  void everyRowNeedsATarget() {
    assertRefused("2 targets", () -> Rows.of(features, new Matrix(2, 1)));
  }
}
