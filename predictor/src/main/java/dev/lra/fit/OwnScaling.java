package dev.lra.fit;

import dev.lra.data.Encoding;
import dev.lra.data.Scaling;
import dev.lra.network.Activation;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A table as one member sees it. The model's encoding was fitted on all rows, so each member scales
 * inputs and targets again by its own training rows. That undoes the say of the rows it holds out.
 *
 * @param inputs those of the model
 * @param cut whether the model cuts the ramps off. If not, they are lines, one for each input.
 */
record OwnScaling(int inputs, List<Ramp> ramps, List<Scale> targets, boolean cut) {
  /** With more inputs, ramps as a dense layer would cost far more than the member's own layers. */
  private static final int MOST_CUT = 512;

  static OwnScaling fit(Encoding encoding, Rows training, int quantiles, boolean bounded) {
    int inputs = encoding.features();
    boolean cut = quantiles > 0 && inputs <= MOST_CUT && encoding.scaling() == Scaling.STANDARDIZE;
    Matrix wanted = training.copyTargets();
    List<Scale> targets =
        IntStream.range(0, encoding.targets().size())
            .mapToObj(i -> Scale.of(Scale.column(wanted, i)))
            .toList();
    return new OwnScaling(
        inputs, Ramps.fit(encoding, training, cut ? quantiles : 0, bounded), targets, cut);
  }

  /** Returns rows of the model as the member sees them. They serve one thread at a time. */
  Rows of(Rows rows) {
    Ramp[] each = ramps.toArray(Ramp[]::new);
    Matrix encoded = new Matrix(1, inputs);
    float[] values = new float[each.length];
    return new View(rows) {
      @Override
      public int features() {
        return each.length;
      }

      @Override
      public void copyStep(int row, int step, Matrix batch, int batchRow) {
        super.copyStep(row, step, encoded, 0);
        for (int i = 0; i < each.length; i++) {
          values[i] = each[i].of(encoded);
        }
        batch.setRow(batchRow, values, 0);
      }

      @Override
      public void copyTarget(int row, Matrix batch, int batchRow) {
        super.copyTarget(row, batch, batchRow);
        for (int i = 0; i < targets.size(); i++) {
          batch.set(batchRow, i, (float) targets.get(i).standardised(batch.get(batchRow, i)));
        }
      }
    };
  }

  /** Returns a network that gives the member's answers to the model's rows, in its units. */
  Network onModelInputs(Network member) {
    List<LayerPlan> plans = new ArrayList<>();
    if (cut) {
      plans.add(LayerPlan.dense(new Units(ramps.size(), Activation.HARD_TANH)));
    }
    member.hiddenLayers().forEach(layer -> plans.add(LayerPlan.dense(layer.plan().units())));
    Network whole = new Network(Extent.flat(inputs), plans, member.outputs(), member.head());
    List<Layer> layers = whole.layers().subList(cut ? 1 : 0, whole.layers().size());
    for (Layer layer : member.layers()) {
      layers.get(layer.index()).bias().values().copyFrom(layer.bias().values());
      if (layer.index() > 0) {
        layers.get(layer.index()).weights().values().copyFrom(layer.weights().values());
      }
    }
    for (int i = 0; cut && i < ramps.size(); i++) {
      ramps.get(i).writeTo(whole.layers().get(0), i);
    }
    takeInRamps(member.layers().get(0).weights().values(), layers.get(0));
    takeInTargets(layers.get(layers.size() - 1));
    return whole;
  }

  /** The first layer takes in each gain, and all of a ramp that is only a line. */
  private void takeInRamps(Matrix weights, Layer first) {
    for (int i = 0; i < ramps.size(); i++) {
      Ramp ramp = ramps.get(i);
      for (int unit = 0; unit < first.width(); unit++) {
        float weight = ramp.gain() * weights.get(i, unit);
        if (cut) {
          first.weights().values().set(i, unit, ramp.reach() * weight);
          add(first.bias(), 0, unit, ramp.middle() * weight);
        } else {
          add(first.weights(), ramp.input(), unit, ramp.slope() * weight);
          add(first.bias(), 0, unit, ramp.offset() * weight);
          if (ramp.ofFlag() != 0) {
            add(first.weights(), ramp.input() + 1, unit, ramp.ofFlag() * weight);
          }
        }
      }
    }
  }

  private void takeInTargets(Layer top) {
    Matrix weights = top.weights().values();
    Matrix bias = top.bias().values();
    for (int i = 0; i < targets.size(); i++) {
      Scale scale = targets.get(i);
      for (int unit = 0; unit < weights.rows(); unit++) {
        weights.set(unit, i, (float) (weights.get(unit, i) * scale.deviation()));
      }
      bias.set(0, i, (float) (bias.get(0, i) * scale.deviation() + scale.mean()));
    }
  }

  private static void add(Parameter parameter, int row, int column, float amount) {
    parameter.values().set(row, column, parameter.values().get(row, column) + amount);
  }
}
