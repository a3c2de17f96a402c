package dev.lra.recurrent;

import dev.lra.network.Parameter;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.Update;
import dev.lra.training.DivergedException;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Trains an Elman network to predict the next step of a sequence. The state is carried from window
 * to window, but each epoch starts from the null state, so a restored {@link #checkpoint} carries
 * on bit for bit.
 */
public final class SequenceTrainer {
  private static final String EPOCHS = "trainer.epochs";

  private final ElmanNetwork network;
  private final List<Parameter> parameters;
  private final SequenceRule rule;
  private final Optimizer optimizer;
  private final SequenceSettings settings;
  private final Streams streams;
  private final Unrolled pass;
  private final Update update = new Update();
  private int epochs;

  /** Makes a trainer. The rule must have been made for this network. */
  public SequenceTrainer(
      ElmanNetwork network,
      SequenceRule rule,
      Optimizer optimizer,
      Sequence sequence,
      SequenceSettings settings) {
    network.requireFit(sequence, 2);
    if (settings.streams() >= sequence.length()) {
      throw new IllegalArgumentException(
          sequence.length() + " steps are too few for " + settings.streams() + " streams");
    }
    this.network = network;
    this.parameters = network.parameters();
    this.rule = rule;
    this.optimizer = optimizer;
    this.settings = settings;
    this.streams = new Streams(sequence, settings.streams());
    this.pass = new Unrolled(network, settings.streams());
  }

  /**
   * Goes through the sequence once, and returns the mean loss of a step, each taken before its
   * update.
   *
   * @throws DivergedException if the loss or a weight stops being finite
   */
  public double trainEpoch() {
    return trainEpoch(done -> {});
  }

  /** As {@link #trainEpoch()}, telling {@code progress} after each window the steps done. */
  public double trainEpoch(IntConsumer progress) {
    double rate = settings.learningRate() * settings.schedule().factor(epochs + 1);
    int shift =
        new RandomStream(settings.seed()).fork("epoch", epochs + 1).nextInt(streams.spare() + 1);
    int window = settings.window() == SequenceSettings.WHOLE ? streams.length() : settings.window();
    double loss = 0;
    pass.reset();
    for (int done = 0; done < streams.length(); done += pass.steps()) {
      int steps = Math.min(window, streams.length() - done);
      loss += requireFinite(streams.forward(pass, shift + done, steps));
      learn(rate);
      progress.accept((done + steps) * settings.streams());
    }
    for (Parameter parameter : parameters) {
      requireFinite(Reductions.norm(parameter.values()));
    }
    epochs++;
    return loss / stepsPerEpoch();
  }

  /** Returns the number of steps that an epoch predicts, over all streams. */
  public int stepsPerEpoch() {
    return streams.length() * settings.streams();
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
    return model()
        .with(optimizer.state())
        .with(new NamedTensors(Map.of(), Map.of(EPOCHS, Integer.toString(epochs))));
  }

  /**
   * Goes back to the checkpoint of a trainer that was made like this one.
   *
   * @throws IllegalArgumentException if the checkpoint does not fit
   */
  public void restore(NamedTensors checkpoint) {
    ElmanFormat.requireKindAndVersion(checkpoint);
    int savedEpochs = Integer.parseInt(checkpoint.text(EPOCHS));
    List<Parameter> all = Stream.concat(parameters.stream(), rule.state().stream()).toList();
    Parameter.load(checkpoint, all);
    optimizer.restore(checkpoint, all);
    epochs = savedEpochs;
  }

  private void learn(double rate) {
    update.clear();
    rule.computeUpdate(pass, update);
    for (int i = 0; i < parameters.size(); i++) {
      update.of(parameters.get(i)).clip(settings.c1());
    }
    optimizer.apply(update, rate);
  }

  private double requireFinite(double value) {
    if (!Double.isFinite(value)) {
      throw new DivergedException(epochs + 1);
    }
    return value;
  }
}
