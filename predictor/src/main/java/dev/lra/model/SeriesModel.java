package dev.lra.model;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.data.DataException;
import dev.lra.data.Hints;
import dev.lra.data.Json;
import dev.lra.data.Series;
import dev.lra.data.Spread;
import dev.lra.data.Timeline;
import dev.lra.data.Track;
import dev.lra.forecast.Season;
import dev.lra.forecast.SimpleForecast;
import dev.lra.forecast.Windows;
import dev.lra.model.Forecast.Step;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.FitSettings;
import dev.lra.training.Evaluator;
import dev.lra.training.Sequence;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A network that corrects a {@link SimpleForecast} of a series. A dense one corrects a whole
 * horizon of one quantity from its {@link Windows}. A recurrent one reads the misses of all
 * quantities, and predicts the next. In a plain model the simple forecast is just each column's
 * mean in training.
 */
public final class SeriesModel implements TrainedModel {
  /** The headings in lower case, a line each. Every dense model of a series has this entry. */
  static final String NAMES = "series.names";

  /** Present if the time was known by its values. */
  private static final String TIME = "series.time";

  /** The periods of the seasons, which a plain model lacks. */
  private static final String PERIODS = "series.periods";

  /** The columns that tell tracks apart. */
  private static final String KEYS = "series.keys";

  /** The step in words. It is empty without dates, and absent if each row was one step. */
  private static final String STEP = "series.step";

  /** How many spreads lie between a value and each of its bounds. */
  private static final String MARGIN = "series.margin";

  /** The horizon by which the simple forecast of a recurrent model weighs trends. */
  private static final int RECURRENT_HORIZON = 10;

  private final Network network;

  /** How the training file was read, so that later files are read alike. */
  private final Map<String, String> reading;

  private final List<Double> periods;
  private final double margin;

  /** A plain model's mean and deviation of each column. */
  private final List<Parameter> scaling;

  private interface Watcher {
    void see(SimpleForecast simple, int quantity, int step);
  }

  private SeriesModel(Network network, Map<String, String> entries) {
    this.network = network;
    reading = new HashMap<>(entries);
    reading.keySet().removeIf(name -> !name.startsWith("series."));
    periods =
        Arrays.stream(Json.read(double[].class, reading.getOrDefault(PERIODS, "[]")))
            .boxed()
            .toList();
    margin = Double.parseDouble(reading.getOrDefault(MARGIN, "NaN"));
    scaling =
        isPlain()
            ? List.of(
                Parameter.vector("series.mean", network.inputs()),
                Parameter.vector("series.deviation", network.inputs()))
            : List.of();
    require(periods.stream().allMatch(period -> period >= 2), "A season has under 2 steps");
    if (isRecurrent() || isPlain()) {
      Reader.requireNextStep(network);
    } else {
      require(network.inputs() == Windows.FEATURES, "This is no network that corrects a forecast");
    }
  }

  /**
   * Makes the model of a network that is to learn a series, which was read with those hints.
   *
   * @param margin that of the {@link Windows}, or NaN for a recurrent network
   */
  public static SeriesModel of(Network network, Series training, Hints hints, double margin) {
    List<String> names =
        training.names().stream()
            .map(name -> name.replaceAll("\\p{Cc}", " ").strip().toLowerCase(Locale.ROOT))
            .toList();
    Map<String, String> read = new HashMap<>(Map.of(NAMES, String.join("\n", names)));
    if (!hints.timeByHeading()) {
      read.put(TIME, "values");
    }
    if (!hints.plainRows()) {
      read.put(STEP, training.timeline().map(Timeline::step).orElse(""));
    }
    if (!hints.plainRows() || !network.answersEachStep()) {
      read.put(PERIODS, Json.write(Season.periodsOf(training)));
      read.put(KEYS, String.join(",", training.keys()));
      read.put(MARGIN, Double.toString(margin));
    }
    SeriesModel model = new SeriesModel(network, read);
    for (int column = 0; model.isPlain() && column < training.width(); column++) {
      Spread known =
          Spread.of(
              Arrays.stream(training.tracks().get(0).values()[column])
                  .map(value -> (float) value)
                  .filter(Double::isFinite));
      float deviation = (float) known.deviation();
      model.scaling.get(0).values().set(0, column, (float) known.mean());
      model.scaling.get(1).values().set(0, column, deviation > 0 ? deviation : 1);
    }
    return model;
  }

  static SeriesModel of(Network network, NamedTensors saved) {
    SeriesModel model = new SeriesModel(network, saved.metadata());
    Parameter.load(saved, model.scaling);
    return model;
  }

  /** Returns a copy of the network, with how the series was read. */
  @Override
  public NamedTensors toTensors() {
    return network.toTensors().with(new NamedTensors(Parameter.save(scaling).tensors(), reading));
  }

  /** Returns the network, which has a linear output. */
  @Override
  public Network network() {
    return network;
  }

  /** Returns whether the network sees the values themselves, standardised. */
  public boolean isPlain() {
    return !reading.containsKey(PERIODS);
  }

  /** Returns whether the network predicts one step at a time, and so has no horizon or bounds. */
  public boolean isRecurrent() {
    return network.answersEachStep();
  }

  /** Returns the steps that it forecasts unless it is told otherwise. */
  public int horizon() {
    return isRecurrent() ? RECURRENT_HORIZON : network.outputs();
  }

  /** Returns how many spreads lie between a value and each of its bounds. */
  public double margin() {
    return margin;
  }

  /** Returns the steps in each season of training. */
  public List<Double> periods() {
    return periods;
  }

  /**
   * Returns the steps in each season of a series: those of its dates, or else those of training.
   */
  public List<Double> periods(Series series) {
    return isPlain() || Season.ofCalendar(series).isEmpty() ? periods : Season.ofCalendar(series);
  }

  /**
   * Reads a series with the model's columns, in the model's order.
   *
   * @throws DataException if the file cannot be read, or has other columns
   */
  public Series read(Path file, Hints hints) {
    String names = reading.getOrDefault(NAMES, "");
    String keys = hints.sequenceColumn().orElse(reading.getOrDefault(KEYS, ""));
    Hints all =
        (keys.isEmpty() ? hints : hints.withSequenceColumn(keys))
            .withTimeByHeading(!reading.containsKey(TIME))
            .withPlainRows(!reading.containsKey(STEP));
    Series series =
        Series.read(file, all, names.isEmpty() ? List.of() : List.of(names.split("\n", -1)));
    if (isRecurrent() && series.width() != network.inputs()) {
      throw new DataException(
          "The model's series has a width of %s and %s one of %s; give the columns of the training"
              .formatted(network.inputs(), file, series.width()));
    }
    List<Sentence> notes = new ArrayList<>(series.notes());
    String step = reading.getOrDefault(STEP, "");
    if (!step.isEmpty() && series.timeline().filter(t -> !t.step().equals(step)).isPresent()) {
      notes.add(Sentence.of("Warning: the model learnt from steps of %s.", step));
    }
    return new Series(series.names(), series.keys(), series.tracks(), series.timeline(), notes);
  }

  /** Returns {@code length} steps to follow each quantity of each track, track after track. */
  public List<Forecast> forecast(Series series, int length) {
    require(length >= 0, "The length must be 0 or more, not %s", length);
    require(
        isRecurrent() || length <= horizon(),
        "The model forecasts at most %s steps; fit one with a longer %s",
        horizon(),
        FitSettings.HORIZON.mention());
    List<Forecast> all = new ArrayList<>();
    for (Track track : series.tracks()) {
      all.addAll(
          isRecurrent()
              ? continued(series, track, length)
              : corrected(series, track, track.length(), length));
    }
    return all;
  }

  /**
   * Forecasts each track from the steps before a step, and gives that to a reader. A recurrent
   * model forecasts one step, at each step from that one on.
   */
  public void tryAt(Series series, int step, Consumer<Forecast> reader) {
    for (Track track : series.tracks()) {
      int start = step - track.first();
      if (isRecurrent()) {
        tryEachStep(series, track, Math.max(1, start), reader);
      } else if (start > 0 && start < track.length()) {
        corrected(series, track, start, horizon()).forEach(reader);
      }
    }
  }

  /** Returns what a recurrent network reads: the misses of each track, one after the other. */
  public Sequence encode(Series series) {
    Matrix all = new Matrix(series.tracks().stream().mapToInt(Track::length).sum(), series.width());
    int row = 0;
    for (Track track : series.tracks()) {
      all.rowWindow(row, track.length()).copyFrom(misses(series, track));
      row += track.length();
    }
    return Sequence.of(all);
  }

  private void tryEachStep(Series series, Track track, int start, Consumer<Forecast> reader) {
    Matrix said = new Matrix(track.length(), series.width());
    new Reader(network)
        .score(
            Sequence.of(misses(series, track)),
            (predictions, first) ->
                said.rowWindow(first, predictions.rows()).copyFrom(predictions));
    walk(
        series,
        track,
        (simple, i, t) -> {
          if (t >= start) {
            Step step = Step.of(simple, 1, said.get(t, i), margin);
            reader.accept(new Forecast(series, track, i, t, List.of(step)));
          }
        });
  }

  private List<Forecast> corrected(Series series, Track track, int start, int length) {
    List<Forecast> all = new ArrayList<>();
    Evaluator evaluator = new Evaluator(network);
    Matrix features = new Matrix(1, Windows.FEATURES);
    for (SimpleForecast simple : simple(series, track, start)) {
      Windows.describe(simple, horizon(), features, 0);
      Matrix said = evaluator.predict(features).values();
      List<Step> steps =
          IntStream.range(0, length)
              .mapToObj(h -> Step.of(simple, h + 1, said.get(0, h), margin))
              .toList();
      all.add(new Forecast(series, track, all.size(), start, steps));
    }
    return all;
  }

  /** Feeds each prediction back in. */
  private List<Forecast> continued(Series series, Track track, int length) {
    Reader reader = new Reader(network);
    Matrix said = new Matrix(length, series.width());
    for (int h = 0; h < length; h++) {
      Matrix before = h == 0 ? misses(series, track) : said.rowWindow(h - 1, 1);
      said.setRow(h, reader.read(Sequence.of(before)), 0);
    }
    List<Forecast> all = new ArrayList<>();
    for (SimpleForecast simple : simple(series, track, track.length())) {
      List<Step> steps = new ArrayList<>();
      for (int h = 0; h < length; h++) {
        steps.add(Step.of(simple, 1, said.get(h, all.size()), margin));
        simple.observe(steps.get(h).value());
      }
      all.add(new Forecast(series, track, all.size(), track.length(), steps));
    }
    return all;
  }

  private Matrix misses(Series series, Track track) {
    require(
        series.width() == network.inputs(),
        "The network takes steps of size %s, not %s",
        network.inputs(),
        series.width());
    Matrix misses = new Matrix(track.length(), series.width());
    walk(
        series,
        track,
        (simple, i, t) -> {
          double miss = simple.miss(1, track.values()[i][t]);
          misses.set(t, i, isPlain() && !Double.isNaN(miss) ? (float) miss : Windows.limited(miss));
        });
    return misses;
  }

  /** Shows the simple forecasts before each step. They are fitted anew now and then. */
  private void walk(Series series, Track track, Watcher watcher) {
    int reach = SimpleForecast.reach(periods(series), horizon());
    for (int t = 0; t < track.length(); ) {
      List<SimpleForecast> simple = simple(series, track, t);
      for (int end = Math.min(track.length(), t + 1 + Math.min(t, reach) / SimpleForecast.RENEWAL);
          t < end;
          t++) {
        for (int i = 0; i < simple.size(); i++) {
          watcher.see(simple.get(i), i, t);
          simple.get(i).observe(track.values()[i][t]);
        }
      }
    }
  }

  private List<SimpleForecast> simple(Series series, Track track, int end) {
    List<Double> seasons = periods(series);
    return IntStream.range(0, series.width())
        .mapToObj(
            i ->
                isPlain()
                    ? SimpleForecast.constant(
                        scaling.get(0).values().get(0, i), scaling.get(1).values().get(0, i))
                    : SimpleForecast.of(track.values()[i], end, seasons, horizon()))
        .toList();
  }
}
