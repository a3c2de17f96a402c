package dev.lra.tools.model;

import dev.lra.data.Series;
import dev.lra.model.SeriesModel;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;

/** A model's mean squared errors on a series, beside those of repeating the last row. */
public final class SeriesErrors {
  private final Series series;
  private final double[] ofModel;
  private final double[] ofRepeating;

  /** Scores the rows from {@code first} on, in the series' own units. */
  public SeriesErrors(SeriesModel model, Series series, int first) {
    this.series = series;
    this.ofModel = model.meanSquaredErrors(series.values(), first);
    this.ofRepeating = SeriesModel.errorsOfRepeating(series.values(), first);
  }

  /** Returns the model's error, as a mean over the columns. */
  public double ofModel() {
    return Arrays.stream(ofModel).average().orElseThrow();
  }

  /** Returns the baseline's error, as a mean over the columns. */
  public double ofRepeating() {
    return Arrays.stream(ofRepeating).average().orElseThrow();
  }

  /** Prints the mean, and then each column if there are several: their units may differ. */
  public void print(String title, PrintWriter out) {
    printLine(title, ofModel(), ofRepeating(), out);
    for (int column = 0; column < ofModel.length && ofModel.length > 1; column++) {
      String name =
          series.names().isEmpty() ? "column " + (column + 1) : series.names().get(column);
      printLine("  " + name.replaceAll("\\p{Cc}", " "), ofModel[column], ofRepeating[column], out);
    }
  }

  private static void printLine(String title, double model, double repeating, PrintWriter out) {
    out.printf(Locale.ROOT, "%s: %.4g (repeating the last value: %.4g)%n", title, model, repeating);
  }
}
