package dev.lra.tools.page;

import dev.lra.model.Backtest;
import dev.lra.model.Forecast;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Pen;
import dev.lra.tools.chart.Plot;
import dev.lra.tools.chart.Plot.Point;
import dev.lra.tools.text.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The page of a fit of a series.
 *
 * @param name what the heading calls the model
 * @param forecasts what the model expects after the end of the series
 */
public record ForecastPage(String name, Backtest verdict, List<Forecast> forecasts) {
  private static final int MOST_PLOTS = 12;

  /** More history than so many horizons would leave the forecast no room. */
  private static final int HORIZONS = 15;

  /** Writes the page into a folder, and returns its file. */
  public Path write(Path folder) throws IOException {
    Page page = Page.alone();
    page.heading("Verdict on " + name);
    page.paragraph("Judged on " + verdict.rows() + ". Each was made from earlier data only.");
    verdict.warnings().forEach(warning -> page.caution(Wording.of(warning)));
    page.lines(verdict.summary());
    page.figure(
        "forecast",
        new Figure("Forecast", 1, forecasts.stream().limit(MOST_PLOTS).map(this::plot).toList()),
        "The latest history, some of the trials, and the forecast. Its band should hold nine values in ten."
            + (forecasts.size() > MOST_PLOTS ? " Only the first series are drawn." : ""));
    return page.writeHtml(folder);
  }

  private Panel plot(Forecast forecast) {
    int horizon = forecast.steps().size();
    int shown = Math.min(forecast.start(), Math.max(60, HORIZONS * horizon));
    List<Point> history =
        IntStream.range(-shown, 0).mapToObj(t -> new Point(t + 1, forecast.truth(t))).toList();
    List<Plot> plots = new ArrayList<>(List.of(new Plot("history", Pen.solid(3), history)));
    int free = forecast.start() - shown;
    for (Forecast trial : verdict.trials()) {
      if (trial.track().key().equals(forecast.track().key())
          && trial.quantity() == forecast.quantity()
          && trial.start() >= free) {
        plots.add(new Plot("trials", Pen.solid(4), points(trial, forecast, false)));
        free = trial.start() + horizon;
      }
    }
    plots.add(new Plot("forecast", Pen.solid(0), points(forecast, forecast, true)));
    String title = String.join(", ", forecast.track().key());
    return Panel.lines(title, "steps after " + forecast.date(-1), forecast.name(), plots);
  }

  private static List<Point> points(Forecast drawn, Forecast latest, boolean band) {
    List<Point> points = new ArrayList<>();
    for (Forecast.Step step : drawn.steps()) {
      int x = drawn.start() - latest.start() + points.size() + 1;
      double value = step.value();
      points.add(
          band
              ? new Point(x, value, value - step.low(), step.high() - value)
              : new Point(x, value));
    }
    return points;
  }
}
