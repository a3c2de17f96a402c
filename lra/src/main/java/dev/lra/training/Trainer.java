package dev.lra.training;

import dev.lra.network.Activation;
import dev.lra.network.Activity;
import dev.lra.network.Gate;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Part;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.numeric.Rows;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.Epoch;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Update;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Trains one network with one rule, an epoch at a time. All that is random in an epoch follows from
 * the seed and the epoch's number, so a restored {@link #checkpoint} carries on bit for bit.
 */
public final class Trainer {
  private static final String EPOCHS = "trainer.epochs";
  private static final String STEPS = "trainer.steps";

  private final Network network;
  private final LearningRule rule;
  private final Optimizer optimizer;
  private final Batches batches;
  private final TrainingSettings settings;
  private final Activity activity;
  private final Update update = new Update();
  private final Matrix losses = new Matrix(0, 1);
  private final Matrix noise;
  private final Matrix augmented;
  private int epochs;
  private long steps;

  /**
   * Makes a trainer for rows, which may be sequences. The rule must have been made for this
   * network.
   */
  public Trainer(
      Network network,
      LearningRule rule,
      Optimizer optimizer,
      Rows rows,
      TrainingSettings settings) {
    this(network, rule, optimizer, Batches.of(network, rows, settings.batchSize(), 0), settings);
  }

  /** Makes a trainer for any batches, such as {@link Streams}. They decide their own size. */
  public Trainer(
      Network network,
      LearningRule rule,
      Optimizer optimizer,
      Batches batches,
      TrainingSettings settings) {
    settings.augmentation().requireFit(network.input());
    this.network = network;
    this.rule = rule;
    this.optimizer = optimizer;
    this.batches = batches;
    this.settings = settings;
    this.activity = new Activity(network);
    this.noise = new Matrix(0, network.inputs());
    this.augmented = new Matrix(0, network.inputs());
  }

  /**
   * Goes through the rows once, in a new order.
   *
   * @throws DivergedException if the loss or a weight stops being finite
   */
  public EpochResult trainEpoch() {
    return trainEpoch(done -> {});
  }

  /** As {@link #trainEpoch()}, telling {@code progress} after each batch how many rows are done. */
  public EpochResult trainEpoch(IntConsumer progress) {
    return trainEpoch(batches.count(), progress);
  }

  /** Does the same, but ends the epoch after at most so many steps. Its other batches are lost. */
  public EpochResult trainEpoch(int most, IntConsumer progress) {
    BadInputException.require(most >= 1, "An epoch needs at least 1 step, not %s", most);
    if (epochs == 0) {
      network.setAveragesMirrors(settings.augmentation().flip());
    }
    int count = Math.min(most, batches.count());
    RandomStream random = new RandomStream(settings.seed()).fork("epoch", epochs + 1);
    AtomicInteger extra = new AtomicInteger();
    rule.startEpoch(
        new Epoch(
            epochs + 1,
            random.fork("rule"),
            (other, rate) ->
                pass(
                    other,
                    rate,
                    count,
                    random.fork("extra pass", extra.getAndIncrement()),
                    done -> {})));
    EpochResult result = pass(rule, settings.learningRate(), count, random, progress);
    for (Parameter parameter : network.state()) {
      requireFinite(Reductions.norm(parameter.values()));
    }
    epochs++;
    steps += count;
    return result;
  }

  /** Calls {@link #trainEpoch()} {@code count} times, and returns what happened in each epoch. */
  public List<EpochResult> trainEpochs(int count) {
    return Stream.generate(this::trainEpoch).limit(count).toList();
  }

  /** Returns the number of steps in the finished epochs. Each batch makes one. */
  public long steps() {
    return steps;
  }

  /** Returns the number of finished epochs. */
  public int epochs() {
    return epochs;
  }

  /** Returns a copy of the network, with the rule's state beside it. */
  public NamedTensors model() {
    return network.toTensors().with(Parameter.save(rule.state()));
  }

  /** Returns a copy of all that {@link #restore} needs. */
  public NamedTensors checkpoint() {
    NamedTensors count =
        new NamedTensors(
            Map.of(), Map.of(EPOCHS, Integer.toString(epochs), STEPS, Long.toString(steps)));
    return model().with(optimizer.state()).with(count);
  }

  /**
   * Goes back to the checkpoint of a trainer that was made like this one.
   *
   * @throws IllegalArgumentException if the checkpoint does not fit; nothing is then changed
   */
  public void restore(NamedTensors stored) {
    NamedTensors checkpoint = Network.upgrade(stored);
    List<Activation> activations = network.layers().stream().map(Layer::activation).toList();
    List<Part> parts =
        network.layers().stream().flatMap(layer -> layer.plan().parts().stream()).toList();
    List<Gate> gates = network.layers().stream().map(Layer::gate).toList();
    Network saved = Network.fromTensors(checkpoint, activations, gates, parts);
    if (!outline(saved).equals(outline(network))
        || !checkpoint.text(EPOCHS).matches("[0-9]{1,9}")
        || !checkpoint.metadata().getOrDefault(STEPS, "0").matches("[0-9]{1,18}")) {
      throw new BadInputException(
          "The checkpoint is damaged or has other layers: restore it with the settings that made it");
    }
    List<Parameter> parameters =
        Stream.concat(network.state().stream(), rule.state().stream()).toList();
    NamedTensors before = Parameter.save(parameters);
    Parameter.load(checkpoint, parameters);
    try {
      optimizer.restore(checkpoint, parameters);
    } catch (IllegalArgumentException e) {
      Parameter.load(before, parameters);
      throw e;
    }
    for (Layer layer : network.hiddenLayers()) {
      layer.setActivation(saved.layers().get(layer.index()).activation());
    }
    network.setAveragesMirrors(saved.averagesMirrors());
    epochs = Integer.parseInt(checkpoint.text(EPOCHS));
    // A checkpoint that does not count its steps is from when every epoch was whole.
    String counted = checkpoint.metadata().get(STEPS);
    steps = counted == null ? (long) epochs * batches.count() : Long.parseLong(counted);
  }

  /** Returns in words what training never changes. A user's gates need not be equal objects. */
  private static String outline(Network network) {
    return network.layers().stream().map(layer -> layer + layer.gate().name()).toList()
        + " "
        + network.head();
  }

  private EpochResult pass(
      LearningRule rule, double baseRate, int count, RandomStream random, IntConsumer progress) {
    int[] updates = new int[network.layers().size()];
    double loss = 0;
    int mistakes = 0;
    int done = 0;
    batches.start(random);
    for (int taken = 0; taken < count && batches.next(); taken++) {
      double rate = baseRate * settings.schedule().factor(epochs + 1, steps + taken + 1);
      loss += step(rule, rate, random);
      mistakes += Score.mistakes(activity.probabilities(), batches.labels());
      for (int i = 0; i < updates.length; i++) {
        // The steps of many long sequences could overflow the count.
        long sum = (long) updates[i] + update.of(network.layers().get(i)).samples();
        updates[i] = (int) Math.min(sum, Integer.MAX_VALUE);
      }
      done += batches.labels().rows();
      progress.accept(done);
    }
    Score score = Score.of(network.head(), loss, mistakes, done, network.outputs());
    return new EpochResult(epochs + 1, score, done, Arrays.stream(updates).boxed().toList());
  }

  /** Learns from one batch, and returns the sum of its losses. */
  private double step(LearningRule rule, double rate, RandomStream random) {
    Matrix input = batches.input();
    if (settings.augmentation().changesAnything()) {
      settings
          .augmentation()
          .apply(network.input(), input, batches.steps(), random, augmented.resize(input.rows()));
      input = augmented;
    }
    if (settings.inputNoise() > 0) {
      random.fillNormal(settings.inputNoise(), noise.resize(input.rows()));
      Elementwise.add(input, noise, input);
    }
    activity.forward(input, batches.steps(), random).losses(batches.labels(), losses);
    double loss = requireFinite(Reductions.sum(losses));
    activity.updateStatistics();
    update.clear();
    rule.computeUpdate(activity, batches.labels(), update);
    optimizer.apply(update, rate);
    return loss;
  }

  private double requireFinite(double value) {
    if (!Double.isFinite(value)) {
      throw new DivergedException(epochs + 1);
    }
    return value;
  }
}
