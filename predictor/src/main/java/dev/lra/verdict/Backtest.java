package dev.lra.verdict;

import dev.lra.data.Series;
import dev.lra.forecast.Season;
import dev.lra.model.Forecast;
import dev.lra.model.SeriesModel;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The verdict on a model of a series: the errors of its trials, which are forecasts from past
 * steps, beside those of simpler forecasts. {@link #toString} is the text that {@code lra fit}
 * prints.
 */
public final class Backtest {
  /** A dense model is tried at so many steps, or at fewer if there are many series. */
  private static final int MOST_TRIALS = 40;

  private final Series series;
  private final SeriesModel model;

  /** The lags whose values the baselines repeat: 1, and then each season. */
  private final List<Integer> lags = new ArrayList<>(List.of(1));

  private final int[] starts;
  private final List<Forecast> trials = new ArrayList<>();

  /** For each quantity: the sums of the errors of the model, of each lag and of no network. */
  private final double[][] sums;

  private final int[] counts;
  private final int[] covered;

  /** Tries a model from a step on. It should have learnt only from the steps before. */
  public Backtest(SeriesModel model, Series series, int first) {
    this.series = series;
    this.model = model;
    model.periods(series).forEach(period -> lags.add(Season.length(period)));
    sums = new double[series.width()][lags.size() + 2];
    counts = new int[series.width()];
    covered = new int[series.width()];
    int span = model.isRecurrent() ? 0 : Math.max(0, series.end() - model.horizon() - first);
    int more =
        Math.min(
            span,
            Math.max(2, Math.min(MOST_TRIALS - 1, 2000 / series.tracks().size() / series.width())));
    starts =
        IntStream.rangeClosed(0, more)
            .map(i -> first + (int) ((long) i * span / Math.max(1, more)))
            .toArray();
    IntStream.of(starts).forEach(start -> model.tryAt(series, start, this::add));
    BadInputException.require(
        IntStream.of(counts).sum() > 0,
        "Scoring needs at least 2 rows with values; give a longer series");
  }

  /**
   * Returns the first step to hold out: two horizons or a fifth, but at most half, before the end.
   */
  public static int firstHeldOut(Series series, int horizon) {
    return series.end()
        - Math.min(series.longest() / 2, Math.max(Math.max(2 * horizon, 8), series.longest() / 5));
  }

  /** Returns the trials of a dense model, the earliest first. */
  public List<Forecast> trials() {
    return List.copyOf(trials);
  }

  /**
   * Returns a quantity's mean absolute error. For a recurrent model it is the mean squared error.
   */
  public double error(int quantity) {
    return mean(quantity, 0);
  }

  /** Returns the same for repeating the last value, and then for repeating each season. */
  public List<Double> repeating(int quantity) {
    return IntStream.rangeClosed(1, lags.size()).mapToObj(i -> mean(quantity, i)).toList();
  }

  /** Returns the same for the simple forecast that the network corrects. */
  public double withoutNetwork(int quantity) {
    return mean(quantity, lags.size() + 1);
  }

  /** Returns the share of the true values that lay within their bounds. */
  public double coverage(int quantity) {
    return (double) covered[quantity] / counts[quantity];
  }

  /** Returns what was tried, in words. */
  public String rows() {
    return String.format(
        Locale.ROOT,
        "%d forecasts of %d step(s), which start from %s to %s",
        starts.length,
        model.horizon(),
        series.date(starts[0]),
        series.date(starts[starts.length - 1]));
  }

  /** Returns in words each quantity's error, beside those of the simpler forecasts. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    for (int quantity : judged().toArray()) {
      boolean brief = model.isRecurrent();
      lines.add(
          brief
              ? squared("  " + name(quantity), error(quantity), mean(quantity, 1))
              : "mae of " + name(quantity) + ": " + figure(error(quantity)));
      for (int i = brief ? 2 : 1; i < sums[0].length && !model.isPlain(); i++) {
        lines.add((brief ? "    " : "  ") + baseline(i) + ": " + figure(mean(quantity, i)));
      }
      if (!model.isRecurrent()) {
        lines.add("  within the 90% bounds: " + Math.round(100 * coverage(quantity)) + "%");
      }
    }
    return lines;
  }

  /** Returns a warning for each quantity that is better forecast by repeating its past. */
  public List<Sentence> warnings() {
    List<Sentence> warnings = new ArrayList<>();
    for (int quantity : judged().toArray()) {
      for (int i = 1; i <= lags.size(); i++) {
        // The rounding of a sum must not turn a tie into a loss.
        if (mean(quantity, i) < 0.999 * error(quantity) - 1e-12) {
          warnings.add(
              Sentence.of("For %s, %s did better than the model.", name(quantity), baseline(i)));
        }
      }
    }
    return warnings;
  }

  /** Returns the mean over the quantities of the model's error, or of repeating the last value. */
  public double overall(boolean ofModel) {
    return judged()
        .mapToDouble(quantity -> mean(quantity, ofModel ? 0 : 1))
        .average()
        .orElseThrow();
  }

  /**
   * Returns the summary and the warnings. A recurrent model's start with its {@link #overall}
   * error.
   */
  public List<Sentence> lines(String title) {
    List<String> lines = new ArrayList<>(summary());
    lines.add(
        0,
        model.isRecurrent()
            ? squared(title + "mean squared error", overall(true), overall(false))
            : "judged on: " + rows());
    return Verdict.withWarnings(lines, warnings());
  }

  @Override
  public String toString() {
    return lines("").stream()
        .map(Sentence::toString)
        .collect(Collectors.joining(System.lineSeparator()));
  }

  private void add(Forecast trial) {
    if (!model.isRecurrent()) {
      trials.add(trial);
    }
    int quantity = trial.quantity();
    for (int h = 0; h < trial.steps().size(); h++) {
      Forecast.Step said = trial.steps().get(h);
      double truth = trial.truth(h);
      if (!Double.isNaN(truth + repeated(trial, h, 1)) && !Double.isNaN(said.simple())) {
        List<Double> guesses = new ArrayList<>(List.of(said.value(), said.simple()));
        for (int lag : lags) {
          guesses.add(guesses.size() - 1, repeated(trial, h, lag));
        }
        for (int i = 0; i < guesses.size(); i++) {
          double miss = truth - guesses.get(i);
          sums[quantity][i] += model.isRecurrent() ? miss * miss : Math.abs(miss);
        }
        counts[quantity]++;
        covered[quantity] += said.low() <= truth && truth <= said.high() ? 1 : 0;
      }
    }
  }

  /** Returns the latest known value that is a whole number of lags earlier, or else the latest. */
  private static double repeated(Forecast trial, int step, int lag) {
    for (int earlier = step % lag - lag; trial.start() + earlier >= 0; earlier -= lag) {
      if (!Double.isNaN(trial.truth(earlier))) {
        return trial.truth(earlier);
      }
    }
    return lag == 1 ? Double.NaN : repeated(trial, step, 1);
  }

  private IntStream judged() {
    return IntStream.range(0, counts.length).filter(quantity -> counts[quantity] > 0);
  }

  private double mean(int quantity, int forecaster) {
    return sums[quantity][forecaster] / counts[quantity];
  }

  private String baseline(int forecaster) {
    return forecaster == 1
        ? "repeating the last value"
        : forecaster > lags.size()
            ? "without the network"
            : "repeating the last season of " + lags.get(forecaster - 1) + " steps";
  }

  private String name(int quantity) {
    return Tabulation.inOneLine(series.name(quantity));
  }

  private static String squared(String title, double error, double repeating) {
    return String.format(
        Locale.ROOT, "%s: %.4g (repeating the last value: %.4g)", title, error, repeating);
  }

  private static String figure(double error) {
    return String.format(Locale.ROOT, error >= 1000 ? "%.0f" : "%.4g", error);
  }
}
