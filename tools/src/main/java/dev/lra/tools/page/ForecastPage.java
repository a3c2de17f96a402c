package dev.lra.tools.page;

import dev.lra.data.DataException;
import dev.lra.data.Series;
import dev.lra.model.Forecast;
import dev.lra.model.ModelFile;
import dev.lra.model.SeriesModel;
import dev.lra.predictor.Predictor;
import dev.lra.run.RunFolder;
import dev.lra.tools.chart.Figure;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Pen;
import dev.lra.tools.chart.Plot;
import dev.lra.tools.chart.Plot.Point;
import dev.lra.verdict.Backtest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The page, or the part of a report, that judges a fit of a series.
 *
 * @param name what the heading calls the model
 * @param forecasts what the model expects after the end of the series
 */
public record ForecastPage(String name, Backtest verdict, List<Forecast> forecasts) {
  private static final int MOST_PLOTS = 12;

  /** More history than so many horizons would leave the forecast no room. */
  private static final int HORIZONS = 15;

  /** Tries the networks in the folder of a finished fit on its series. */
  public static ForecastPage read(String name, Path folder, Series series) {
    if (!(ModelFile.read(folder.resolve(RunFolder.VERDICT)).trained()
        instanceof SeriesModel judge)) {
      throw new DataException(folder.resolve(RunFolder.VERDICT) + " is no model of a series.");
    }
    Backtest verdict = new Backtest(judge, series, Backtest.firstHeldOut(series, judge.horizon()));
    return new ForecastPage(
        name, verdict, Predictor.load(folder).forecast(series, judge.horizon()));
  }

  /** Adds the verdict to a page. Its picture is called {@code file}. */
  public void addTo(Page page, String file) {
    String judged = verdict.rows() + ". Each was made from earlier data only";
    page.verdict(name, judged, verdict.warnings(), verdict.summary());
    page.figure(
        file,
        new Figure("Forecast", 1, forecasts.stream().limit(MOST_PLOTS).map(this::plot).toList()),
        "The latest history, some of the trials, and the forecast. Its band should hold nine values in ten."
            + (forecasts.size() > MOST_PLOTS ? " Only the first series are drawn." : ""));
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
