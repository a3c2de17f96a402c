package dev.lra.tools.train;

import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Rows;
import dev.lra.tools.run.Learner;
import dev.lra.tools.run.Metrics;
import dev.lra.tools.run.RunFolder;
import dev.lra.training.EpochResult;
import dev.lra.training.Evaluator;
import dev.lra.training.Trainer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A perceptron's trainer and evaluator, in the form that a run folder needs. */
final class PerceptronLearner implements Learner {
  /** A training error, in percent, at which most samples should still reach the first layer. */
  private static final double HIGH_ERROR = 15;

  /** The same for a regression, in deviations of the target. */
  private static final double HIGH_RMSE = 0.7;

  private final Trainer trainer;
  private final int rows;
  private final NamedTensors encoding;
  private final Evaluator evaluator;
  private final Optional<Rows> validation;
  private final Optional<Rows> test;
  private final Map<String, List<String>> tables = new HashMap<>();
  private final List<Supplier<Map<String, Double>>> measures = new ArrayList<>();
  private final List<String> errors;

  /** What 1 of the network's error is in the tables. */
  private final double unit;

  private final double highError;
  private @Nullable EpochResult latest;

  PerceptronLearner(
      Network network,
      Trainer trainer,
      int rows,
      Encoding encoding,
      Evaluator evaluator,
      Optional<Rows> validation,
      Optional<Rows> test) {
    this.trainer = trainer;
    this.rows = rows;
    this.encoding = encoding.toTensors();
    this.evaluator = evaluator;
    this.validation = validation;
    this.test = test;
    tables.put(RunFolder.METRICS, Columns.ofMetrics(encoding.task()));
    this.errors = Columns.errors(encoding.task());
    this.unit = encoding.targets().size() == 1 ? encoding.targets().get(0).deviation() : 1;
    this.highError = encoding.task() == Goal.CLASSIFY ? HIGH_ERROR : HIGH_RMSE;
    List<String> layers =
        IntStream.range(0, network.layers().size()).mapToObj(Columns::layer).toList();
    addTable(Columns.DEPTH_FILE, layers, this::updatesByLayer);
  }

  void addTable(String file, List<String> columns, Supplier<Map<String, Double>> measure) {
    tables.put(file, Stream.concat(Stream.of(Metrics.EPOCH), columns.stream()).toList());
    measures.add(measure);
  }

  @Override
  public Map<String, List<String>> tables() {
    return Map.copyOf(tables);
  }

  @Override
  public String criterion() {
    return errors.get(1);
  }

  @Override
  public void trainEpoch(DoubleConsumer progress) {
    latest = trainer.trainEpoch(done -> progress.accept((double) done / rows));
  }

  @Override
  public Map<String, Double> measure(boolean evaluate) {
    Map<String, Double> values = new HashMap<>();
    measures.forEach(measure -> values.putAll(measure.get()));
    values.put(Columns.TRAIN_LOSS, latest().score().loss());
    values.put(errors.get(0), unit * latest().score().error());
    values.put(Columns.MEAN_DEPTH, latest().meanDepth());
    if (evaluate) {
      validation.ifPresent(held -> values.put(errors.get(1), unit * evaluator.score(held).error()));
      test.ifPresent(held -> values.put(errors.get(2), unit * evaluator.score(held).error()));
    }
    return values;
  }

  @Override
  public List<String> warnings() {
    boolean starved = latest().updates().get(0) < rows / 100.0;
    return starved && latest().score().error() > highError
        ? List.of(
            "Hardly any sample updates the first layer, yet the error is high; lower --epsilon,"
                + " or raise --beta or --c2.")
        : List.of();
  }

  @Override
  public NamedTensors model() {
    return trainer.model().with(encoding);
  }

  @Override
  public NamedTensors checkpoint() {
    return trainer.checkpoint().with(encoding);
  }

  @Override
  public void restore(NamedTensors checkpoint) {
    trainer.restore(checkpoint);
  }

  private Map<String, Double> updatesByLayer() {
    Map<String, Double> values = new HashMap<>();
    for (int samples : latest().updates()) {
      values.put(Columns.layer(values.size()), (double) samples);
    }
    return values;
  }

  private EpochResult latest() {
    return Objects.requireNonNull(latest, "No epoch has been trained");
  }
}
