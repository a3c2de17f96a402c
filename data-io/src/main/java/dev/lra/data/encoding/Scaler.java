package dev.lra.data.encoding;

import dev.lra.data.Spread;
import dev.lra.data.content.Table;
import dev.lra.numeric.Matrix;
import java.util.stream.Stream;

/** Scales a row of a table on its way into a batch. */
interface Scaler {
  void copyRow(Table table, int row, Matrix batch, int batchRow);

  static Scaler dividingBy(float divisor) {
    return (table, row, batch, batchRow) -> table.copyRow(row, divisor, batch, batchRow);
  }

  /** (x - mean) / deviation, feature by feature. */
  @SuppressWarnings("ArrayRecordComponent") // Scalers are neither compared nor changed.
  record Standard(float[] mean, float[] deviation) implements Scaler {
    /** Fits the given rows. A feature that is constant on them is only shifted. */
    static Standard fit(Table table, int[] rows) {
      Spread[] spreads = Stream.generate(Spread::new).limit(table.columns()).toArray(Spread[]::new);
      for (int row : rows) {
        for (int c = 0; c < spreads.length; c++) {
          spreads[c].add(table.get(row, c));
        }
      }
      Standard fitted = new Standard(new float[spreads.length], new float[spreads.length]);
      for (int c = 0; c < spreads.length; c++) {
        float deviation = (float) spreads[c].deviation();
        fitted.mean[c] = (float) spreads[c].mean();
        fitted.deviation[c] = deviation > 0 ? deviation : 1;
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
