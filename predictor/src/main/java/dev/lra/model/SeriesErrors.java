package dev.lra.model;

import dev.lra.data.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /**
   * Returns the mean in words, and then each column if there are several: their units may differ.
   */
  public List<String> lines(String title) {
    List<String> lines = new ArrayList<>(List.of(line(title, ofModel(), ofRepeating())));
    for (int column = 0; column < ofModel.length && ofModel.length > 1; column++) {
      String name =
          series.names().isEmpty() ? "column " + (column + 1) : series.names().get(column);
      lines.add(line("  " + name.replaceAll("\\p{Cc}", " "), ofModel[column], ofRepeating[column]));
    }
    return lines;
  }

  private static String line(String title, double model, double repeating) {
    return String.format(
        Locale.ROOT, "%s: %.4g (repeating the last value: %.4g)", title, model, repeating);
  }
}
