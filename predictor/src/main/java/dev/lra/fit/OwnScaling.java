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
 */
final class OwnScaling {
  /** With more inputs, ramps as a dense layer would cost far more than the member's own layers. */
  private static final int MOST_CUT = 512;

  private final int inputs;
  private final List<Ramp> ramps;
  private final List<Scale> targets;

  /**
   * Whether the model cuts the ramps off. If not, they are lines, and there is one for each input.
   */
  private final boolean cut;

  OwnScaling(Encoding encoding, Rows training, int quantiles, boolean bounded) {
    inputs = encoding.features();
    cut = quantiles > 0 && inputs <= MOST_CUT && encoding.scaling() == Scaling.STANDARDIZE;
    ramps = Ramps.fit(encoding, training, cut ? quantiles : 0, bounded);
    targets =
        IntStream.range(0, encoding.targets().size()).mapToObj(i -> Scale.of(training, i)).toList();
  }

  private OwnScaling(int inputs, List<Ramp> ramps, List<Scale> targets) {
    this.inputs = inputs;
    this.ramps = ramps;
    this.targets = targets;
    this.cut = true;
  }

  /** Returns the same scaling of the targets with other ramps, which the model cuts off. */
  OwnScaling cutBy(List<Ramp> others) {
    return new OwnScaling(inputs, others, targets);
  }

  List<Ramp> ramps() {
    return ramps;
  }

  boolean isCut() {
    return cut;
  }

  /** Returns rows of the model as the member sees them. */
  Rows of(Rows rows) {
    return new Scaled(rows);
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

  /** It has a buffer, so it serves one thread at a time. */
  private final class Scaled implements Rows {
    private final Rows rows;
    private final Matrix encoded = new Matrix(1, inputs);

    Scaled(Rows rows) {
      this.rows = rows;
    }

    @Override
    public int size() {
      return rows.size();
    }

    @Override
    public int features() {
      return ramps.size();
    }

    @Override
    public int outputs() {
      return rows.outputs();
    }

    @Override
    public void copyRow(int row, Matrix batch, int batchRow) {
      rows.copyRow(row, encoded, 0);
      for (int i = 0; i < ramps.size(); i++) {
        batch.set(batchRow, i, ramps.get(i).of(encoded));
      }
    }

    @Override
    public void copyTarget(int row, Matrix batch, int batchRow) {
      rows.copyTarget(row, batch, batchRow);
      for (int i = 0; i < targets.size(); i++) {
        Scale scale = targets.get(i);
        batch.set(
            batchRow, i, (float) ((batch.get(batchRow, i) - scale.mean()) / scale.deviation()));
      }
    }
  }
}
