package dev.lra.data.encoding;

import dev.lra.data.content.Table;
import dev.lra.numeric.Matrix;
import java.util.Arrays;

/** Scales a row of a table on its way into a batch. */
public interface Scaler {
  void copyRow(Table table, int row, Matrix batch, int batchRow);

  static Scaler dividingBy(float divisor) {
    return (table, row, batch, batchRow) -> table.copyRow(row, divisor, batch, batchRow);
  }

  /** (x - mean) / deviation, feature by feature. */
  final class Standard implements Scaler {
    final float[] mean;
    final float[] deviation;

    Standard(float[] mean, float[] deviation) {
      this.mean = mean;
      this.deviation = deviation;
    }

    /** Fits the given rows. A feature that is constant on them is only shifted. */
    static Standard fit(Table table, int[] rows) {
      double[] sum = new double[table.columns()];
      double[] squares = new double[table.columns()];
      for (int row : rows) {
        for (int c = 0; c < sum.length; c++) {
          // Measured from the first row, a large offset does not cancel the variance away.
          double value = (double) table.get(row, c) - table.get(rows[0], c);
          sum[c] += value;
          squares[c] += value * value;
        }
      }
      Standard fitted = new Standard(new float[sum.length], new float[sum.length]);
      Arrays.fill(fitted.deviation, 1);
      for (int c = 0; c < sum.length; c++) {
        double shift = sum[c] / rows.length;
        float spread = (float) Math.sqrt(squares[c] / rows.length - shift * shift);
        fitted.mean[c] = (float) (table.get(rows[0], c) + shift);
        if (spread > 0) {
          fitted.deviation[c] = spread;
        }
      }
      return fitted;
    }

    /** Returns the scaler for values that are so many times as large. */
    Standard times(float factor) {
      Standard scaled = new Standard(mean.clone(), deviation.clone());
      for (int c = 0; c < mean.length; c++) {
        scaled.mean[c] *= factor;
        scaled.deviation[c] *= factor;
      }
      return scaled;
    }

    @Override
    public void copyRow(Table table, int row, Matrix batch, int batchRow) {
      for (int c = 0; c < mean.length; c++) {
        batch.set(batchRow, c, (table.get(row, c) - mean[c]) / deviation[c]);
      }
    }
  }
}
