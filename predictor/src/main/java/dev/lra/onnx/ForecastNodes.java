package dev.lra.onnx;

import dev.lra.forecast.SimpleForecast;
import dev.lra.forecast.Smoother;
import dev.lra.forecast.Windows;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A {@link SimpleForecast} as nodes, in float64, which is fitted to a history as the graph runs.
 * Each method does what its namesake in that package does. Shapes are in steps t of the history,
 * smoothers s, and steps h of the horizon.
 */
final class ForecastNodes {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Graph graph;
  private final int horizon;
  private final Node offset;
  private final Node floor;
  private final Node adjusted;
  private final Node surprise;

  /** The later steps on this scale and without their seasons. */
  private final Node later;

  /** The seasons over the horizon. */
  private final Node seasons;

  private final Smoothed smoothed;

  /** The levels over the horizon, after the history and after each later step; and the spreads. */
  private record Smoothed(Node levels, Node spreads) {}

  /** Fits simple forecasts with these seasons. */
  record Maker(List<Double> periods, int horizon) {
    /** Returns what {@code use} makes of the forecast on the best scale. */
    Node fit(Node history, Function<ForecastNodes, Node> use) {
      return fit(history, history.slice(0, 0), use);
    }

    /** Returns the miss at each step, as a recurrent network reads it. */
    Node misses(Node history) {
      Graph graph = history.graph();
      int reach = SimpleForecast.reach(periods, horizon);
      UnaryOperator<Node> next = t -> t.plus(1).plus(t.atMost(reach).over(SimpleForecast.RENEWAL));
      Node starts =
          graph
              .loop(
                  history.size(),
                  List.of(graph.of(1)),
                  (i, t) -> List.of(next.apply(t.get(0)), t.get(0)))
              .get(1);
      Node fits = starts.below(history.size()).to(Type.INT64).sum(0);
      return graph
          .loop(
              fits,
              List.of(graph.of(new double[1])),
              (i, done) -> {
                Node t = starts.at(i);
                Node more =
                    fit(
                        history.slice(0, t),
                        history.slice(t, next.apply(t)),
                        ForecastNodes::misses);
                return List.of(done.get(0).then(limited(more)));
              })
          .get(0);
    }

    private Node fit(Node history, Node later, Function<ForecastNodes, Node> use) {
      Node tame = tamed(history.last(SimpleForecast.reach(periods, horizon)));
      // If no step is known, a 0 stands in for the history, and the result is NaN.
      Node padded = tame.then(new double[1]);
      Node first = padded.known(Type.FLOAT32).apply("ArgMax");
      Node past = padded.slice(first, first.plus(1).atLeast(tame.size()));
      Node least = past.orElse(INFINITY).reduce("Min", 0);
      Node floor = least.below(0.0).choose(-INFINITY, 0.0);
      // An offset that gives no logarithm only repeats the plain scale.
      Node wanted = mean(past).times(new double[] {Double.NaN, 1, 0});
      Node offsets = least.plus(wanted).plus(floor).above(0.0).choose(wanted, Double.NaN);
      List<Node> each =
          past.graph()
              .loop(
                  3,
                  List.of(),
                  (i, none) -> {
                    ForecastNodes fitted =
                        new ForecastNodes(this, past, later, offsets.at(i), floor);
                    return List.of(fitted.surprise, use.apply(fitted));
                  });
      Node best = each.get(0).times(-1.0).apply("ArgMax").with("keepdims", 0);
      return first.below(tame.size()).choose(each.get(1).at(best), Double.NaN);
    }

    private Node tamed(Node past) {
      Node t = past.graph().range(past.size());
      Node changes = past.minus(at(past, t.minus(1))).apply("Abs").last(SimpleForecast.RECENT);
      Node count = changes.known(Type.INT64).sum(0);
      Node sorted =
          changes.orElse(INFINITY).apply("TopK", changes.size().rows()).with("largest", 0);
      sorted.nextResult();
      Node quartile = sorted.at(count.times(3).over(4));
      Node far =
          count
              .below(SimpleForecast.FEWEST_CHANGES)
              .choose(0.0, quartile.times(SimpleForecast.WILD));
      Node neighbours =
          at(past, past.graph().of(SimpleForecast.neighbours(periods)).rows(1).plus(t));
      Node nearest = neighbours.minus(past).apply("Abs").orElse(INFINITY).reduce("Min", 0);
      Node wild =
          nearest.above(far).apply("And", nearest.below(INFINITY)).apply("And", far.above(0.0));
      return wild.choose(Double.NaN, past);
    }
  }

  private ForecastNodes(Maker maker, Node past, Node after, Node offset, Node floor) {
    this.graph = past.graph();
    this.horizon = maker.horizon;
    this.offset = offset;
    this.floor = floor;
    SeasonNodes fitted = SeasonNodes.fit(scaled(past), maker.periods);
    adjusted = SeasonNodes.filled(fitted.rest());
    later = scaled(after).minus(fitted.at(graph.range(after.size()).plus(past.size())));
    seasons = fitted.at(graph.range(horizon).plus(past.size()));
    int reach = SimpleForecast.reach(List.of(), horizon);
    smoothed = smooth(fitted.rest().last(reach), adjusted.last(reach));
    Node ofScale = offset.isNan().choose(0.0, mean(scaled(past).last(SimpleForecast.RECENT)));
    surprise = ofScale.plus(smoothed.spreads.at(0).apply("Log"));
  }

  /** Returns the values over the horizon, with corrections. */
  Node values(Node corrections) {
    Node scaled = smoothed.levels.at(0).plus(seasons).plus(corrections.times(smoothed.spreads));
    Node value = offset.isNan().choose(scaled, scaled.apply("Exp").minus(offset));
    return value.below(floor).choose(floor, value);
  }

  /** Returns the row of {@link Windows#describe}, in float32. */
  Node features() {
    Node levels = smoothed.levels.at(0);
    Node sums = sums(adjusted.minus(levels.at(0)));
    Node edges =
        adjusted.size().minus(graph.each(Windows.EDGES, edge -> edge).to(Type.INT64)).atLeast(0);
    Node ends = edges.slice(0, -1);
    Node starts = edges.last(Windows.FEATURES - 1);
    Node heights = sums.at(ends).minus(sums.at(starts)).over(ends.minus(starts).to(Type.FLOAT64));
    Node fades =
        graph.each(Windows.EDGES.subList(1, Windows.FEATURES), edge -> Windows.fade(edge, horizon));
    Node rise = levels.at(-1).minus(levels.at(0)).rows();
    return limited(rise.then(heights.times(fades)).over(smoothed.spreads.at(-1))).to(Type.FLOAT32);
  }

  private Node misses() {
    Node expected = smoothed.levels.slice(0, -1).at(0).with("axis", 1);
    return later.minus(expected).over(smoothed.spreads.at(0));
  }

  private Smoothed smooth(Node values, Node filled) {
    Node n = values.size();
    Node said = tunedSmoothers(values, filled); // (t and later) × s × h
    Node t = graph.range(n).rows(1, 1);
    Node h = graph.range(horizon);
    Node measured = n.over(3).atMost(horizon).atLeast(1);
    Node starts = t.apply("Mod", n.over(SimpleForecast.STARTS).plus(1)).is(0);
    Node truths =
        h.below(starts.choose(measured, 1)).choose(at(values, t.plus(1).plus(h)), Double.NaN);
    Node misses = truths.minus(said.slice(0, n)).orElse(0.0);
    Node squares = misses.times(misses).sum(0); // s × h
    Node tiny = filled.apply("Abs").reduce("Max", 0).times(1e-6).atLeast(1e-30);
    Node errors = squares.rowSums().plus(tiny.times(tiny));
    Node raw = errors.reduce("Min", 0).over(errors).apply("Pow", 4.0);
    Node weights = raw.over(raw.sum(0));
    Node counts = truths.known(Type.FLOAT64).sum(0).atLeast(1.0);
    Node deviations = weights.times(squares).over(counts).sum(0).apply("Sqrt").atLeast(tiny);
    Node rising = h.above(h.rows(1)).choose(0.0, deviations).reduce("Max", 1);
    Node beyond = h.plus(1).to(Type.FLOAT64).over(measured.to(Type.FLOAT64)).atLeast(1.0);
    Node levels = said.slice(n.minus(1), Integer.MAX_VALUE).times(weights).sum(1);
    return new Smoothed(levels, rising.times(beyond.apply("Sqrt")));
  }

  /** Runs each trend with each gain, and returns what the best of each expects after each step. */
  private Node tunedSmoothers(Node values, Node filled) {
    List<Smoother.Trend> trends = List.of(Smoother.Trend.values());
    Node n = values.size().to(Type.FLOAT64);
    Node centred = graph.range(values.size()).to(Type.FLOAT64).minus(n.minus(1.0).over(2.0));
    Node drift = centred.times(filled).sum(0).times(12.0).over(n.times(n.times(n).minus(1.0)));
    Node slopes =
        graph
            .each(trends, trend -> trend == Smoother.Trend.STEADY ? 1 : 0)
            .times(n.below(4.0).choose(0.0, drift));
    Node gains = graph.each(Smoother.GAINS, gain -> gain).rows(1);
    Node zeros = gains.times(new double[trends.size()]); // gains × s
    Node steps = values.then(later);
    Node counts = steps.known(Type.FLOAT64).apply("CumSum", 0);
    List<Node> run =
        graph.loop(
            steps.size(),
            List.of(zeros, zeros.plus(slopes)),
            (t, state) -> {
              Node slope = state.get(1).times(graph.each(trends, trend -> trend.damping));
              Node level = state.get(0).plus(slope);
              Node miss = steps.at(t).minus(level).orElse(0.0);
              Node counted = counts.at(t).above(1.0).choose(miss, 0.0);
              level = level.plus(gains.atLeast(graph.of(1.0).over(counts.at(t))).times(miss));
              slope =
                  slope.plus(
                      graph.each(trends, trend -> trend.slopeGain).times(gains).times(counted));
              return List.of(level, slope, level.rows(), slope.rows(), counted.times(counted));
            });
    Node best = SeasonNodes.lastOfLeast(run.get(4).slice(0, values.size()).sum(0));
    Node chosen = best.times(trends.size()).plus(graph.range(trends.size())).rows(1);
    double[] reach =
        trends.stream()
            .flatMapToDouble(
                trend -> IntStream.rangeClosed(1, horizon).mapToDouble(trend::slopesIn))
            .toArray();
    Node rises = run.get(3).at(chosen).with("axis", 1).times(graph.of(reach).rows(horizon));
    return run.get(2).at(chosen).with("axis", 1).plus(rises);
  }

  private Node scaled(Node values) {
    Node shifted = values.plus(offset);
    return offset
        .isNan()
        .choose(values, shifted.above(0.0).choose(shifted, Double.NaN).apply("Log"));
  }

  /** Returns the sum of the values before each place, up to the end. */
  static Node sums(Node values) {
    return values.graph().of(new double[1]).then(values).apply("CumSum", 0);
  }

  private static Node limited(Node spreads) {
    return spreads.orElse(0.0).atLeast(-Windows.LARGEST).atMost(Windows.LARGEST);
  }

  /** Returns the values at some steps, or NaN where there is no such step. */
  private static Node at(Node values, Node steps) {
    return values.then(new double[] {Double.NaN}).at(steps.atLeast(-1).atMost(values.size()));
  }

  private static Node mean(Node values) {
    return values.orElse(0.0).sum(0).over(values.known(Type.FLOAT64).sum(0));
  }
}
