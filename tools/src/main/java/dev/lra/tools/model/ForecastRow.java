package dev.lra.tools.model;

import dev.lra.data.Series;
import dev.lra.model.Forecast;
import dev.lra.tools.text.Table;
import dev.lra.verdict.Tabulation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A row of the forecasts that {@code predict} writes: one step of each quantity of a track. */
record ForecastRow(List<Forecast> quantities, int step) {
  /**
   * Returns the table with the date or step, the track, the values and their bounds. A recurrent
   * model's has the step, the values, and then any date and track.
   */
  static Tabulation table(List<Forecast> forecasts, boolean recurrent) {
    Series series = forecasts.get(0).series();
    Table<ForecastRow> table = new Table<>();
    if (recurrent || series.timeline().isEmpty()) {
      table.column("step", row -> row.step + 1);
    }
    Table<ForecastRow> place = new Table<>();
    series.timeline().ifPresent(it -> place.column(it.heading(), row -> row.any().date(row.step)));
    IntStream.range(0, series.keys().size())
        .forEach(i -> place.column(series.keys().get(i), row -> row.any().track().key().get(i)));
    Table<ForecastRow> values = new Table<>();
    Table<ForecastRow> bounds = new Table<>();
    for (int i : IntStream.range(0, series.width()).toArray()) {
      String name = series.name(i);
      String ending = series.width() == 1 && !name.matches("(?i)low|high") ? "" : "_" + name;
      values.column(name, row -> row.cell(i, Forecast.Step::value));
      bounds.column("low" + ending, row -> row.cell(i, Forecast.Step::low));
      bounds.column("high" + ending, row -> row.cell(i, Forecast.Step::high));
    }
    List<ForecastRow> rows = new ArrayList<>();
    for (int first = 0; first < forecasts.size(); first += series.width()) {
      List<Forecast> track = forecasts.subList(first, first + series.width());
      IntStream.range(0, track.get(0).steps().size())
          .forEach(step -> rows.add(new ForecastRow(track, step)));
    }
    return table.and(recurrent ? values.and(place) : place.and(values).and(bounds)).of(rows);
  }

  private Forecast any() {
    return quantities.get(0);
  }

  private String cell(int quantity, ToDoubleFunction<Forecast.Step> part) {
    Forecast.Step said = quantities.get(quantity).steps().get(step);
    double value = part.applyAsDouble(said);
    // A meter's reading needs more digits than its changes.
    double unit = Math.min(Math.abs(said.value()), 100 * (said.high() - said.low()));
    return unit > 0 && Double.isFinite(value)
        ? Tabulation.rounded(value, Math.max(1e-5 * unit, 1e-11 * Math.abs(value)))
        : PredictionTable.digits(value);
  }
}
