package dev.lra.bench.workload;

import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Heap;
import dev.lra.bench.harness.Work;
import dev.lra.network.Activation;
import dev.lra.network.Initializer;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.LabelledRows;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.training.Trainer;
import dev.lra.training.TrainingSettings;
import java.util.function.Function;

/**
 * A network for {@link Images}, from Glorot's weights, and how it is trained.
 *
 * @param depth the number of hidden layers
 * @param units those of each hidden layer; the peers know only tanh
 * @param batch the samples in a step
 * @param adam whether the optimiser is Adam, or else SGD
 * @param rate the learning rate
 */
public record Recipe(int depth, Units units, int batch, boolean adam, double rate) {
  /** The size of Table 1's network. */
  public static final Recipe NARROW =
      new Recipe(8, new Units(128, Activation.TANH), 50, false, 0.01);

  /** The size of Table 2's network. */
  public static final Recipe WIDE = new Recipe(3, new Units(800, Activation.TANH), 20, true, 2e-4);

  /** LRA's defaults with ε = 0, so that every sample updates every layer, as in backprop. */
  public static final LraSettings FULL_DEPTH = LraSettings.DEFAULT.withEpsilon(0);

  /** Returns LRA-fdbk at {@link #FULL_DEPTH}. */
  public static LearningRule lraFdbk(Network network) {
    return Lra.fdbk(network, FULL_DEPTH, 1);
  }

  /** Returns this recipe with other hidden layers. */
  public Recipe with(int depth, Units units) {
    return new Recipe(depth, units, batch, adam, rate);
  }

  /** Returns a new network, with the same weights each time. */
  public Network network() {
    return new Network(Images.PIXELS, units.times(depth), Images.CLASSES)
        .initialize(Initializer.GLOROT, 1);
  }

  /** Returns a trainer of a new network. */
  public Trainer trainer(Function<Network, LearningRule> rule, LabelledRows rows) {
    Network network = network();
    TrainingSettings settings =
        TrainingSettings.DEFAULT.withBatchSize(batch).withLearningRate(rate);
    Optimizer optimizer = adam ? Optimizer.adam() : Optimizer.sgd();
    return new Trainer(network, rule.apply(network), optimizer, rows, settings);
  }

  /** Has C2 compile what this recipe needs, on a small network and then on a few real steps. */
  public void warm(Function<Network, LearningRule> rule) {
    Recipe small =
        with(2, new Units(Math.min(64, units.width()), units.activation(), units.gate()));
    Heap.warm(small.trainer(rule, Images.window(batch))::trainEpoch);
    Heap.warm(with(2, units).trainer(rule, Images.window(batch))::trainEpoch);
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
    double width = units.width();
    return 2 * (2 * Images.PIXELS * width + 3 * width * ((depth - 1) * width + Images.CLASSES));
  }
}
