package dev.lra.bench.workload;

import dev.lra.bench.harness.Allocations;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Work;
import dev.lra.network.Activation;
import dev.lra.network.Connection;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Extent;
import dev.lra.numeric.LabelledRows;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.training.Trainer;
import dev.lra.training.TrainingSettings;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * A network for {@link Images}, from Glorot's weights, and how it is trained.
 *
 * @param hidden the hidden layers
 * @param batch the samples in a step
 * @param adam whether the optimiser is Adam, or else SGD
 * @param rate the learning rate
 */
public record Regimen(List<LayerPlan> hidden, int batch, boolean adam, double rate) {
  /** The size of Table 1's network. */
  public static final Regimen NARROW =
      new Regimen(8, new Units(128, Activation.TANH), 50, false, 0.01);

  /** The size of Table 2's network. */
  public static final Regimen WIDE =
      new Regimen(3, new Units(800, Activation.TANH), 20, true, 2e-4);

  /** Two convolutions with ReLU and pooling, under a dense layer. */
  public static final Regimen CONVOLUTIONAL = convolutional("");

  /** The same with batch norm after each convolution. */
  public static final Regimen NORMALISED = convolutional("+batchnorm");

  /** Two layers of gated recurrent units, which read an image line by line. */
  public static final Regimen GRU =
      new Regimen(Collections.nCopies(2, LayerPlan.gru(128)), 50, true, 2e-4);

  /** LRA's defaults with ε = 0, so that every sample updates every layer, as in backprop. */
  public static final LraSettings FULL_DEPTH = LraSettings.DEFAULT.withEpsilon(0);

  /** Makes a regimen with {@code depth} dense layers of these units. */
  public Regimen(int depth, Units units, int batch, boolean adam, double rate) {
    this(Collections.nCopies(depth, LayerPlan.dense(units)), batch, adam, rate);
  }

  /** Returns LRA-fdbk at {@link #FULL_DEPTH}. */
  public static LearningRule lraFdbk(Network network) {
    return Lra.fdbk(network, FULL_DEPTH, 1);
  }

  /** Returns this regimen with other hidden layers. */
  public Regimen with(int depth, Units units) {
    return new Regimen(depth, units, batch, adam, rate);
  }

  /** Returns the units of the first layer. */
  public Units units() {
    return hidden.get(0).units();
  }

  /** Returns the images as this network reads them. */
  public LabelledRows rows(Images images) {
    return readsSteps() ? new Lines(images) : images;
  }

  /** Returns whether the network reads an image line by line. */
  public boolean readsSteps() {
    return hidden.get(0).readsSteps();
  }

  /** Returns a new optimiser. */
  public Optimizer optimizer() {
    return adam ? Optimizer.adam() : Optimizer.sgd();
  }

  /** Returns a new network, with the same weights each time. */
  public Network network() {
    Extent input = readsSteps() ? Extent.flat(Images.EXTENT.width()) : Images.EXTENT;
    return new Network(input, hidden, Images.CLASSES, Head.SOFTMAX)
        .initialize(Initializer.GLOROT, 1);
  }

  /** Returns a trainer of a new network. */
  public Trainer trainer(Function<Network, LearningRule> rule, Images images) {
    Network network = network();
    TrainingSettings settings =
        TrainingSettings.DEFAULT.withBatchSize(batch).withLearningRate(rate);

    return new Trainer(network, rule.apply(network), optimizer(), rows(images), settings);
  }

  /** Has C2 compile what this regimen needs, on a trainer that is then thrown away. */
  public void warm(Function<Network, LearningRule> rule) {
    Allocations.warm(trainer(rule, Images.window(batch))::trainEpoch);
  }

  /** Returns a warm trainer that has done this many whole epochs. */
  public Trainer trained(Function<Network, LearningRule> rule, int epochs) {
    warm(rule);
    Trainer trainer = trainer(rule, Images.window(Images.EPOCH));
    while (trainer.epochs() < epochs) {
      trainer.trainEpoch();
    }
    return trainer;
  }

  /** Returns work that is a trainer's whole epoch over the window, which then moves on. */
  public Work epochs(Function<Network, LearningRule> rule, Images window) {
    warm(rule);
    Trainer trainer = trainer(rule, window);
    return () -> {
      trainer.trainEpoch();
      window.advance();
    };
  }

  /** Returns a contender whose time is that of an epoch, estimated from {@code rows} rows. */
  public Contender contender(String name, Function<Network, LearningRule> rule, int rows) {
    return new Contender(
        name, (double) Images.EPOCH / rows, () -> epochs(rule, Images.window(rows)));
  }

  /** Returns the operations in one sample's products: forward, update, and all but one backward. */
  public double flopsPerSample() {
    double flops = 0;
    for (Layer layer : network().layers()) {
      Connection product = layer.connection();
      double size = product.output().size();
      double rows = (layer.index() == 0 ? 2 : 3) * product.weights().values().rows();
      flops +=
          layer.plan().readsSteps()
              ? 2 * size * (rows + 3 * layer.width()) * Images.EXTENT.height()
              : 2 * size * rows;
    }
    return flops;
  }

  private static Regimen convolutional(String norm) {
    List<LayerPlan> layers =
        List.of(
            LayerPlan.parse("conv:32" + norm + "+pool").withUnits(Activation.RELU, Gate.NONE),
            LayerPlan.parse("conv:64" + norm + "+pool").withUnits(Activation.RELU, Gate.NONE),
            LayerPlan.dense(new Units(128, Activation.TANH)));
    return new Regimen(layers, 50, true, 2e-4);
  }
}
