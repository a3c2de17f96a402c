package dev.lra.tools.experiment;

import dev.lra.analysis.Angles;
import dev.lra.network.Activity;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.Backprop;
import dev.lra.tools.run.Metrics;
import dev.lra.tools.train.Training;
import dev.lra.training.Batch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

/** Figure 7's data: after each epoch, the angle between a rule's update and backprop's. */
public final class AngleLog {
  static final String FILE = "angles.csv";

  private static final String DEGREES = "degrees";

  /** The batch size of Table 4. */
  private static final int BATCH = 50;

  private AngleLog() {}

  /** Returns the degrees of each epoch that has an angle. */
  public static Map<Integer, Double> read(Path folder) {
    Path file = folder.resolve(FILE);
    return Files.exists(file) ? Outcome.curve(Metrics.read(file), DEGREES) : Map.of();
  }

  /** Has a training keep the file. {@code epoch} tells which epoch is being measured. */
  static void addTo(Training training, IntSupplier epoch) {
    training.addTable(
        FILE, List.of(DEGREES), () -> Map.of(DEGREES, angle(training, epoch.getAsInt())));
  }

  /** The batch depends on the epoch alone, so a resumed run gives the same file. */
  private static double angle(Training training, int epoch) {
    LabelledRows rows = training.trainingRows();
    RandomStream random = new RandomStream(epoch).fork("angle");
    Batch batch =
        new Batch(rows).load(random.permutation(rows.size()), 0, Math.min(BATCH, rows.size()));
    Activity activity =
        new Activity(training.network()).forward(batch.input(), batch.steps(), random);
    return Angles.between(
            activity, batch.labels(), training.rule(), new Backprop(training.network()))
        .whole()
        .orElse(Double.NaN);
  }
}
