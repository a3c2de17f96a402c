package dev.lra.bench.workload;

import dev.lra.bench.harness.Allocations;
import dev.lra.bench.harness.BenchOptions;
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
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.training.Batches;
import dev.lra.training.Sequence;
import dev.lra.training.Streams;
import dev.lra.training.Trainer;
import dev.lra.training.TrainingSettings;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A network that reads the bytes of {@link Images}, from Glorot's weights, and how it is trained.
 *
 * @param input a picture, one line of it, or the steps of a text with a symbol for each byte
 * @param hidden the hidden layers
 * @param batch the samples in a step
 * @param descent the optimiser
 * @param rate the learning rate
 */
public record Regimen(
    Extent input, List<LayerPlan> hidden, int batch, Descent descent, double rate) {
  /** The optimisers, with their default settings. */
  public enum Descent {
    SGD,
    ADAM,
    MUON
  }

  /** The size of Table 1's network. */
  public static final Regimen NARROW =
      dense(8, new Units(128, Activation.TANH), 50, Descent.SGD, 0.01);

  /** The size of Table 2's network. */
  public static final Regimen WIDE =
      dense(3, new Units(800, Activation.TANH), 20, Descent.ADAM, 2e-4);

  /** Two convolutions with ReLU and pooling, under a dense layer. */
  public static final Regimen CONVOLUTIONAL = convolutional("");

  /** The same with batch norm after each convolution. */
  public static final Regimen NORMALISED = convolutional("+batchnorm");

  /** Two layers of gated recurrent units. */
  public static final Regimen GRU = byLines(Collections.nCopies(2, LayerPlan.gru(128)));

  /** The residual network for CIFAR-10. */
  public static final Regimen RESIDUAL =
      new Regimen(
          new Extent(32, 32, 3),
          relu(
                  "conv:32+pool+batchnorm",
                  "conv:96+pool+batchnorm",
                  "conv:96+batchnorm",
                  "conv:96+batchnorm+skip:2",
                  "conv:128+pool+batchnorm",
                  "conv:128+batchnorm",
                  "conv:128+batchnorm+skip:2+pool:all")
              .toList(),
          BenchOptions.size(128, 4),
          Descent.MUON,
          2e-4);

  /** The language model: four blocks of 128, on 12 windows of 64 steps with 65 kinds of symbol. */
  public static final Regimen TRANSFORMER =
      new Regimen(
          Extent.flat(65).withSteps(64),
          Collections.nCopies(4, LayerPlan.parse("transformer:128:4")),
          BenchOptions.size(12, 1),
          Descent.ADAM,
          2e-4);

  /** LRA's defaults with ε = 0, so that every sample updates every layer, as in backprop. */
  public static final LraSettings FULL_DEPTH = LraSettings.DEFAULT.withEpsilon(0);

  /** The kind of LRA with which residual networks and transformers learn. */
  private static final LraSettings LEARNED =
      FULL_DEPTH
          .withFeedback(FeedbackKind.LEARNED)
          .withFeedbackDeviation(0.02f)
          .withLosses(LocalLoss.L2)
          .withBeta(1)
          .withLimits(10, 5);

  /** Returns a regimen with {@code depth} dense layers of these units. */
  static Regimen dense(int depth, Units units, int batch, Descent descent, double rate) {
    List<LayerPlan> layers = Collections.nCopies(depth, LayerPlan.dense(units));
    return new Regimen(Images.EXTENT, layers, batch, descent, rate);
  }

  /** Returns a regimen whose layers read an image line by line. */
  static Regimen byLines(List<LayerPlan> layers) {
    return new Regimen(Extent.flat(Images.EXTENT.width()), layers, 50, Descent.ADAM, 2e-4);
  }

  /** Returns LRA-fdbk at {@link #FULL_DEPTH}, with learned feedback if the network has skips. */
  public static LearningRule lraFdbk(Network network) {
    boolean skips = network.layers().stream().anyMatch(layer -> layer.plan().hasSkip());
    return Lra.fdbk(network, skips ? LEARNED : FULL_DEPTH, 1);
  }

  /** Returns this regimen with other hidden layers. */
  public Regimen with(int depth, Units units) {
    return dense(depth, units, batch, descent, rate);
  }

  /** Returns this regimen with another optimiser. */
  public Regimen with(Descent other) {
    return new Regimen(input, hidden, batch, other, rate);
  }

  /** Returns the units of the first layer. */
  public Units units() {
    return hidden.get(0).units();
  }

  /** Returns a window of so many samples at the start of the bytes. */
  public Images window(int samples) {
    Images images = Images.window(samples);
    return input.isFlat() ? images : images.cutInto(input);
  }

  /** Returns a new network, with the same weights each time. */
  Network network() {
    Network network =
        input.hasSteps()
            ? Network.answeringEachStep(input, hidden, input.size(), Head.SOFTMAX)
            : new Network(input, hidden, Images.CLASSES, Head.SOFTMAX);
    return network.initialize(Initializer.GLOROT, 1);
  }

  boolean readsLines() {
    return input.isFlat() && !input.hasSteps();
  }

  Optimizer optimizer(Network network) {
    return switch (descent) {
      case SGD -> Optimizer.sgd();
      case ADAM -> Optimizer.adam();
      case MUON -> Optimizer.muon(network);
    };
  }

  /** For a window of one batch, a text is so short that all samples are its first steps. */
  Batches batches(Network network, Images window) {
    if (!input.hasSteps()) {
      return Batches.of(network, readsLines() ? new Lines(window) : window, batch, 0);
    }
    int[] symbols = new int[(window.size() - batch + 1) * input.steps() + 1];
    Arrays.setAll(symbols, i -> Byte.toUnsignedInt(window.allPixels()[i]) % input.size());
    return Streams.drawn(Sequence.oneHot(symbols, input.size()), batch, input.steps());
  }

  /** Returns a trainer of a new network. */
  public Trainer trainer(Function<Network, LearningRule> rule, Images window) {
    return trainer(rule, this::optimizer, window);
  }

  Trainer trainer(
      Function<Network, LearningRule> rule, Function<Network, Optimizer> optimizer, Images window) {
    Network network = network();
    TrainingSettings settings = TrainingSettings.DEFAULT.withLearningRate(rate);
    return new Trainer(
        network, rule.apply(network), optimizer.apply(network), batches(network, window), settings);
  }

  /** Has C2 compile what this regimen needs, on a trainer that is then thrown away. */
  public void warm(Function<Network, LearningRule> rule) {
    Allocations.warm(trainer(rule, window(batch))::trainEpoch);
  }

  /** Returns a warm trainer that has done this many whole epochs. */
  public Trainer trained(Function<Network, LearningRule> rule, int epochs) {
    warm(rule);
    Trainer trainer = trainer(rule, window(Images.EPOCH));
    trainer.trainEpochs(epochs);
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

  /** Returns a contender whose time is that of one step, as the mean of so many. */
  public Contender contender(String name, Function<Network, LearningRule> rule, int steps) {
    return new Contender(name, 1.0 / steps, () -> epochs(rule, window(steps * batch)));
  }

  /** Returns the operations in one sample's products: forward, update, and all but one backward. */
  public double flopsPerSample() {
    double flops = 0;
    for (Layer layer : network().layers()) {
      Connection product = layer.connection();
      flops +=
          (layer.index() == 0 ? 4.0 : 6.0)
              * product.weights().values().rows()
              * product.output().size();
    }
    return flops;
  }

  private static Regimen convolutional(String norm) {
    Stream<LayerPlan> convolutions = relu("conv:32" + norm + "+pool", "conv:64" + norm + "+pool");
    LayerPlan dense = LayerPlan.dense(new Units(128, Activation.TANH));
    return new Regimen(
        Images.EXTENT,
        Stream.concat(convolutions, Stream.of(dense)).toList(),
        50,
        Descent.ADAM,
        2e-4);
  }

  private static Stream<LayerPlan> relu(String... layers) {
    return Stream.of(layers)
        .map(text -> LayerPlan.parse(text).withUnits(Activation.RELU, Gate.NONE));
  }
}
