package dev.lra.onnx;

import dev.lra.forecast.Season;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The {@link Season}s of a history as nodes. One that the history is too short to show stays flat.
 *
 * @param rest the history without them
 */
record SeasonNodes(Node rest, List<Double> periods, List<Node> patterns) {
  /** Takes the seasons out in turn, and twice if there are several, or gaps. */
  static SeasonNodes fit(Node history, List<Double> periods) {
    Graph graph = history.graph();
    Node needed = graph.each(periods, period -> Season.FEWEST_PERIODS * period);
    Node shown = needed.above(history.size().to(Type.FLOAT64)).choose(0, 1);
    Node gaps = history.isNan().to(Type.INT64).sum(0);
    Node passes = gaps.above(0).apply("Or", shown.sum(0).above(1)).choose(2, 1);
    List<Node> flat = new ArrayList<>(List.of(history));
    periods.forEach(period -> flat.add(graph.of(new double[Season.length(period)])));
    List<Node> fitted =
        graph.loop(
            passes,
            flat,
            (pass, before) -> {
              List<Node> after = new ArrayList<>(before);
              for (int i = 0; i < periods.size(); i++) {
                double period = periods.get(i);
                List<Node> both =
                    graph.loop(
                        shown.at(i),
                        List.of(after.get(0), after.get(i + 1)),
                        (once, old) -> refit(old.get(0), old.get(1), period));
                after.set(0, both.get(0));
                after.set(i + 1, both.get(1));
              }
              return after;
            });
    return new SeasonNodes(fitted.get(0), periods, fitted.subList(1, fitted.size()));
  }

  /** Returns the sum of the seasons at some steps. */
  Node at(Node steps) {
    return IntStream.range(0, periods.size())
        .mapToObj(i -> patterns.get(i).at(places(steps, periods.get(i))))
        .reduce(rest.graph().of(0.0), Node::plus);
  }

  /** Draws a straight line through each gap. The first value must be known. */
  static Node filled(Node values) {
    Node known = values.known(Type.INT64);
    Node steps = known.apply("NonZero").rows();
    Node passed = known.apply("CumSum", 0);
    Node before = steps.at(passed.minus(1));
    Node after = steps.at(passed.atMost(steps.size().minus(1)));
    Node into = values.graph().range(values.size()).minus(before).to(Type.FLOAT64);
    Node rise = values.at(after).minus(values.at(before));
    return values
        .at(before)
        .plus(rise.times(into).over(after.minus(before).atLeast(1).to(Type.FLOAT64)));
  }

  /**
   * Returns where the first axis is least. Of sums that differ only by rounding, it is the last.
   */
  static Node lastOfLeast(Node sums) {
    Node least = sums.above(sums.reduce("Min", 0).times(1 + 1e-13)).choose(0f, 1f);
    return least.apply("ArgMax").with("keepdims", 0).with("select_last_index", 1);
  }

  /** Puts a season's old pattern back, and returns the rest and the pattern of a new fit. */
  private static List<Node> refit(Node rest, Node old, double period) {
    int length = Season.length(period);
    Node places = places(rest.graph().range(rest.size()), period);
    Node with = filled(rest).plus(old.at(places));
    Node pattern = rest.graph().of(0.0);
    Node coarse = movingMean(with, length);
    for (int width : Season.widths(length)) {
      Node fine = movingMean(with, width);
      Node band = rest.isNan().choose(rest, fine.minus(coarse));
      pattern = pattern.plus(means(band, places, length, (double) length / width));
      coarse = fine;
    }
    pattern = pattern.minus(pattern.reduce("Mean", 0));
    return List.of(rest.isNan().choose(rest, with.minus(pattern.at(places))), pattern);
  }

  /** Returns a band's shrunk means under its best memory. Each state is memories × places. */
  private static Node means(Node band, Node places, int length, double freedom) {
    Graph graph = band.graph();
    Node memories = graph.each(Season.MEMORIES, memory -> memory).rows(1);
    Node visits = band.isNan().choose(-1, places);
    List<Node> end =
        graph.loop(
            band.size(),
            Collections.nCopies(3, memories.times(new double[length])),
            (t, state) -> {
              Node here = graph.range(length).is(visits.at(t));
              Node miss = here.choose(band.at(t).minus(state.get(0)), 0.0);
              Node counted = state.get(1).above(0.0).choose(miss.times(miss), 0.0);
              Node weights = here.choose(memories.times(state.get(1)).plus(1.0), state.get(1));
              Node share = here.choose(graph.of(1.0).over(weights), 0.0);
              Node kept = graph.of(1.0).minus(share);
              Node doubts = kept.times(kept).times(state.get(2)).plus(share.times(share));
              Node noise = counted.over(state.get(2).plus(1.0));
              return List.of(
                  state.get(0).plus(share.times(miss)),
                  weights,
                  doubts,
                  counted.sum(1),
                  noise.sum(1));
            });
    Node best = lastOfLeast(end.get(3).sum(0));
    Node means = end.get(0).at(best);
    Node visited = end.get(1).at(best).above(0.0).choose(1.0, 0.0).sum(0);
    Node noise = end.get(4).sum(0).at(best).over(band.known(Type.FLOAT64).sum(0).minus(visited));
    Node chance = noise.times(1 + 1 / Math.sqrt(freedom)).times(end.get(2).at(best).sum(0));
    Node power = means.times(means).sum(0);
    return power.above(chance).choose(graph.of(1.0).minus(chance.over(power)).times(means), 0.0);
  }

  private static Node movingMean(Node values, int width) {
    Node sums = ForecastNodes.sums(values);
    Node last = values.size().minus(width);
    Node reach = last.atMost(width);
    Node start = values.graph().range(values.size()).to(Type.FLOAT64).minus((width - 1) / 2.0);
    Node inside = start.below(last.to(Type.FLOAT64));
    Node from = start.below(0.0).choose(0, inside.choose(start.to(Type.INT64), last.minus(reach)));
    Node span = start.below(0.0).choose(reach, inside.choose(1, reach));
    UnaryOperator<Node> window = first -> sums.at(first.plus(width)).minus(sums.at(first));
    Node rise = window.apply(from.plus(span)).minus(window.apply(from));
    Node along = rise.times(start.minus(from.to(Type.FLOAT64))).over(span.to(Type.FLOAT64));
    return window.apply(from).plus(along).over((double) width);
  }

  private static Node places(Node steps, double period) {
    int length = Season.length(period);
    return steps.to(Type.FLOAT64).times(length / period).to(Type.INT64).apply("Mod", length);
  }
}
