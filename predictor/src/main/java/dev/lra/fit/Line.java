package dev.lra.fit;

import dev.lra.network.Activation;
import dev.lra.network.Head;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import dev.lra.training.Batch;
import dev.lra.training.Evaluator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A linear model as a part of the model, beside a member's network. Like that network, it is flat
 * beyond the range of training. But where a target still follows a column clearly near an end of
 * the range, a further ramp carries that trend on.
 */
final class Line {
  /** A trend is carried on for so many times the range, and then stops. */
  private static final float FAR = 10;

  /** A value is near an end if it lies so many deviations from the mean. */
  private static final double OUTER = 0.75;

  /** An effect is levelling off if less than this share of its slope is left near the end. */
  private static final double STRAIGHT = 0.7;

  private static final int FEWEST_ROWS = 5;
  private static final int MOST_ROWS = 5_000;

  private final OwnScaling scaling;
  private final Network linear;

  /** First the linear model's own ramps, and then one for each trend. */
  private final List<Ramp> ramps;

  private final List<Trend> trends = new ArrayList<>();

  private record Trend(int target, float slope, float start) {}

  /** Takes a linear model, and its training rows as it saw them. */
  Line(OwnScaling scaling, Network linear, Rows training) {
    this.scaling = scaling;
    this.linear = linear;
    this.ramps = new ArrayList<>(scaling.ramps());
    if (linear.head() == Head.LINEAR) {
      int[] some = IntStream.range(0, Math.min(training.size(), MOST_ROWS)).toArray();
      Batch rows = new Batch(training).load(some, 0, some.length);
      Matrix said = new Evaluator(linear).predict(rows.input()).values();
      for (int input = 0; input < linear.inputs(); input++) {
        addTrends(rows, said, input, -1);
        addTrends(rows, said, input, 1);
      }
    }
  }

  /**
   * Returns it as a network on the model's inputs.
   *
   * @param shares what each output is multiplied by, but for the trends
   * @param factor what all is multiplied by then
   * @param depth so many layers of ReLU units only hand the outputs on, each as two opposite units.
   *     That lets it be joined with networks of this depth.
   */
  Network network(float[] shares, float factor, int depth) {
    int outputs = linear.outputs();
    LayerPlan pairs = LayerPlan.dense(new Units(2 * outputs, Activation.RELU));
    Network own =
        new Network(
            Extent.flat(ramps.size()), Collections.nCopies(depth, pairs), outputs, linear.head());
    Layer first = own.layers().get(0);
    Layer source = linear.layers().get(0);
    for (int unit = 0; unit < first.width(); unit++) {
      int output = unit % outputs;
      float signed = unit < outputs ? factor : -factor;
      float bias = shares[output] * source.bias().values().get(0, output);
      for (int i = 0; i < ramps.size(); i++) {
        float weight = 0;
        if (i < linear.inputs()) {
          weight = shares[output] * source.weights().values().get(i, output);
        } else if (trends.get(i - linear.inputs()).target() == output) {
          weight = trends.get(i - linear.inputs()).slope();
          bias -= weight * trends.get(i - linear.inputs()).start();
        }
        first.weights().values().set(i, unit, signed * weight);
      }
      first.bias().values().set(0, unit, signed * bias);
      for (Layer above : own.layers().subList(1, depth + 1)) {
        boolean opposite = unit >= above.width();
        above.weights().values().set(unit, opposite ? output : unit, opposite ? -1 : 1);
      }
    }
    return new OwnScaling(scaling.inputs(), ramps, scaling.targets(), true).onModelInputs(own);
  }

  /** Near one end of a column, a line through the model's misses says how its slope differs. */
  private void addTrends(Batch rows, Matrix said, int input, int side) {
    Matrix x = rows.input();
    int[] outer =
        IntStream.range(0, x.rows()).filter(r -> side * x.get(r, input) > OUTER).toArray();
    double centre = IntStream.of(outer).mapToDouble(r -> x.get(r, input)).average().orElse(0);
    for (int target = 0; outer.length >= FEWEST_ROWS && target < linear.outputs(); target++) {
      double xx = 0;
      double xy = 0;
      double yy = 0;
      double sum = 0;
      for (int row : outer) {
        double away = x.get(row, input) - centre;
        double miss = rows.labels().get(row, target) - said.get(row, target);
        xx += away * away;
        xy += away * miss;
        yy += miss * miss;
        sum += miss;
      }
      double bend = xy / xx;
      double noise = Math.max(0, yy - sum * sum / outer.length - bend * xy) / (outer.length - 2);
      double doubt = 2 * Math.sqrt(noise / xx);
      double slope = linear.layers().get(0).weights().values().get(input, target);
      double share = Math.abs(bend) > doubt ? 1 + bend / slope : 1;
      if (xx > 1e-6 && Math.abs(slope + bend) > doubt && share > STRAIGHT) {
        Ramp within = ramps.get(input);
        float end = side < 0 ? within.least() : within.greatest();
        float far = end + side * FAR * 2 * within.reach();
        ramps.add(within.cutAt(Math.min(end, far), Math.max(end, far)));
        trends.add(new Trend(target, (float) (slope * Math.min(share, 2)), within.gain() * end));
      }
    }
  }
}
