package dev.lra.model;

import dev.lra.data.Series;
import dev.lra.data.Track;
import dev.lra.forecast.SimpleForecast;
import java.util.List;

/**
 * The next steps of one quantity in one track.
 *
 * @param quantity its place among the quantities of the series
 * @param start how many steps of the track came before
 */
public record Forecast(Series series, Track track, int quantity, int start, List<Step> steps) {
  /**
   * What is expected at a step. All is NaN if the quantity has had no value.
   *
   * @param low a bound that, with the other, should hold the truth nine times in ten. A recurrent
   *     model has NaN for both.
   * @param simple what the value would be without the network
   */
  public record Step(double value, double low, double high, double simple) {
    static Step of(SimpleForecast simple, int ahead, double correction, double margin) {
      return new Step(
          simple.value(ahead, correction),
          simple.value(ahead, correction - margin),
          simple.value(ahead, correction + margin),
          simple.value(ahead, 0));
    }
  }

  /** Returns the heading of the quantity. */
  public String name() {
    return series.name(quantity);
  }

  /** Returns the date of one of the steps, from 0. */
  public String date(int step) {
    return series.date(track.first() + start + step);
  }

  /** Returns what the track has at a step, or NaN. The history has the steps below 0. */
  public double truth(int step) {
    return start + step < track.length() ? track.values()[quantity][start + step] : Double.NaN;
  }
}
