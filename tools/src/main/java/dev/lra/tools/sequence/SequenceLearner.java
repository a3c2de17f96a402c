package dev.lra.tools.sequence;

import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.tools.run.Learner;
import dev.lra.tools.run.Metrics;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.run.RunFolder;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.train.Columns;
import dev.lra.tools.train.Descents;
import dev.lra.training.EpochResult;
import dev.lra.training.Streams;
import dev.lra.training.Trainer;
import dev.lra.training.TrainingSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** A task's network, rule and trainer, in the form that a run folder needs. */
final class SequenceLearner implements Learner {
  private final NextStepTask task;
  private final Streams streams;
  private final Trainer trainer;
  private List<Integer> updates = List.of();
  private double loss;
  private boolean overflowed;

  /** Draws the starting weights of the task's network. */
  SequenceLearner(NextStepTask task) {
    Settings settings = task.settings();
    long seed = settings.get(RunFlags.SEED);
    Network network = task.network().initialize(settings.get(SequenceFlags.INIT), seed);
    TrainingSettings training =
        TrainingSettings.DEFAULT
            .withLearningRate(settings.get(SequenceFlags.LEARNING_RATE))
            .withSchedule(Descents.schedule(settings))
            .withSeed(seed);
    this.task = task;
    this.streams =
        new Streams(
            task.training(), settings.get(SequenceFlags.BATCH), settings.get(SequenceFlags.WINDOW));
    this.trainer =
        new Trainer(
            network,
            SequenceFlags.asTrain(settings).rule(network),
            Descents.optimizer(settings),
            streams,
            training);
  }

  int stepsPerEpoch() {
    return streams.size();
  }

  @Override
  public Map<String, List<String>> tables() {
    List<String> columns = new ArrayList<>(task.columns());
    columns.add(0, Metrics.EPOCH);
    columns.add(Metrics.SECONDS);
    if (task.settings().find(SequenceFlags.EPSILON).orElse(0.0) == 0) {
      return Map.of(RunFolder.METRICS, columns);
    }
    Stream<String> layers =
        task.network().layers().stream().map(layer -> Columns.layer(layer.index()));
    return Map.of(
        RunFolder.METRICS,
        columns,
        Columns.DEPTH_FILE,
        Stream.concat(Stream.of(Metrics.EPOCH), layers).toList());
  }

  @Override
  public String criterion() {
    return task.columns().get(1);
  }

  @Override
  public void trainEpoch(DoubleConsumer progress) {
    EpochResult result =
        trainer.trainEpoch(done -> progress.accept((double) done / stepsPerEpoch()));
    loss = result.score().loss();
    updates = result.updates();
  }

  @Override
  public Map<String, Double> measure(boolean evaluate) {
    Map<String, Double> values = new HashMap<>();
    values.put(task.columns().get(0), task.trainingFigure(loss));
    for (int layer = 0; layer < updates.size(); layer++) {
      values.put(Columns.layer(layer), (double) updates.get(layer));
    }
    if (evaluate && task.settings().get(SequenceFlags.VALIDATION) > 0) {
      values.putAll(task.validate());
    }
    overflowed = !Double.isFinite(values.getOrDefault(criterion(), 0.0));
    return values;
  }

  @Override
  public List<String> warnings() {
    return overflowed
        ? List.of("The state overflowed on the held-out steps; use tanh, or a lower learning rate.")
        : List.of();
  }

  @Override
  public NamedTensors model() {
    return trainer.model().with(task.model());
  }

  @Override
  public NamedTensors checkpoint() {
    return trainer.checkpoint().with(task.model());
  }

  @Override
  public void restore(NamedTensors checkpoint) {
    trainer.restore(checkpoint);
  }
}
