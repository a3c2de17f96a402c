package dev.lra.tools.train;

import dev.lra.network.Initializer;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.training.Trainer;
import dev.lra.training.TrainingSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Trains a tiny network on another thread until closed. Vector code is hundreds of times slower
 * before the JVM has compiled it, and this gets that done while the data loads.
 */
public final class Warmup implements AutoCloseable {
  private static final int FEATURES = 16;
  private static final int CLASSES = 10;
  private static final int BATCH = 10;

  /** Between them, these widths use every size of tile. */
  private static final int[] WIDTHS = {112, 16};

  private volatile boolean closed;

  private Warmup() {}

  /** Starts on a network with the rule, the units and the optimiser of {@code settings}. */
  public static Warmup start(TrainSettings settings) {
    Warmup warmup = new Warmup();
    Thread thread = new Thread(() -> warmup.train(settings), "lra-warm-up");
    thread.setDaemon(true);
    // Whatever is wrong with the settings, the real run meets it too and reports it.
    thread.setUncaughtExceptionHandler((stopped, failure) -> {});
    thread.start();
    return warmup;
  }

  @Override
  public void close() {
    closed = true;
  }

  private void train(TrainSettings settings) {
    Trainer trainer = tinyTrainer(settings);
    while (!closed) {
      trainer.trainEpoch();
    }
  }

  static Trainer tinyTrainer(TrainSettings settings) {
    List<Units> real = settings.hidden();
    List<Units> hidden = new ArrayList<>();
    for (int i = 0; i < Math.min(WIDTHS.length, real.size()); i++) {
      int block = real.get(i).gate().blockSize();
      int width = Math.max(1, WIDTHS[i] / block) * block;
      hidden.add(new Units(width, real.get(i).activation(), real.get(i).gate()));
    }
    Network network = new Network(FEATURES, hidden, CLASSES).initialize(Initializer.GLOROT, 1);
    Matrix features = new Matrix(2 * BATCH, FEATURES);
    new RandomStream(1).fillUniform(0, 1, features);
    int[] labels = IntStream.range(0, features.rows()).map(row -> row % CLASSES).toArray();
    return new Trainer(
        network,
        new TrainSettings(settings.given().without(RuleFlags.LOCAL_LOSS)).rule(network),
        Descents.optimizer(settings.resolved()),
        LabelledRows.of(features, labels, CLASSES),
        TrainingSettings.DEFAULT.withBatchSize(BATCH).withLearningRate(1e-5));
  }
}
