package dev.lra.run;

import dev.lra.analysis.Angles;
import dev.lra.network.Activity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Rows;
import dev.lra.recipe.Rules;
import dev.lra.rule.Backprop;
import dev.lra.rule.LearningRule;
import dev.lra.training.Batch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The table angles.csv: after each epoch, the angle between a rule's update and backprop's, for the
 * whole network and for each layer, and the norm of each layer's update.
 *
 * <p>Layers count from 1, and the last is the output layer. Where either update is zero there is no
 * angle. A file of the first release has the whole angle alone.
 */
public final class AngleLog {
  private static final String DEGREES = "degrees";
  private static final String NORM = "norm";

  /** The rows on which the updates are taken: the batch size of Figure 7. */
  private static final int BATCH = 50;

  private final Metrics table;

  private AngleLog(Metrics table) {
    this.table = table;
  }

  /** Reads the table of a run, which is empty if the run kept none. */
  public static AngleLog in(Path folder) {
    Path file = folder.resolve(RunFolder.ANGLES);
    return new AngleLog(Files.exists(file) ? Metrics.read(file) : Metrics.empty(List.of()));
  }

  /** Returns the whole angle in each epoch that has one. */
  public Map<Integer, Double> degrees() {
    return table.curve(DEGREES);
  }

  /** Returns a layer's angle in each epoch that has one. */
  public Map<Integer, Double> degrees(int layer) {
    return table.curve(column(DEGREES, layer));
  }

  /** Returns the norm of a layer's update in each epoch. */
  public Map<Integer, Double> norms(int layer) {
    return table.curve(column(NORM, layer));
  }

  /** Returns the number of layers that have columns. */
  public int layers() {
    return (int) table.columns().stream().filter(name -> name.startsWith(NORM + "_")).count();
  }

  /** Returns each layer's angle, as its mean over the epochs that have one. */
  public Map<Integer, Double> meanDegrees() {
    return meanByLayer(DEGREES);
  }

  /** Returns the mean norm of each layer's update. */
  public Map<Integer, Double> meanNorms() {
    return meanByLayer(NORM);
  }

  private Map<Integer, Double> meanByLayer(String kind) {
    Map<Integer, Double> means = new TreeMap<>();
    for (int layer : IntStream.rangeClosed(1, layers()).toArray()) {
      table.curve(column(kind, layer)).values().stream()
          .mapToDouble(value -> value)
          .average()
          .ifPresent(mean -> means.put(layer, mean));
    }
    return means;
  }

  /** Returns the columns after the epoch's. */
  static List<String> columns(Network network) {
    List<String> columns = new ArrayList<>(List.of(DEGREES));
    for (String kind : List.of(DEGREES, NORM)) {
      IntStream.rangeClosed(1, network.layers().size())
          .forEach(layer -> columns.add(column(kind, layer)));
    }
    return columns;
  }

  /**
   * Returns an epoch's row, and leaves the network and the rule as they are. The batch depends on
   * the epoch alone, so a resumed run gives the same file.
   *
   * @param twin a second rule of the same settings. It gets the rule's state and answers in its
   *     place, since asking the rule itself might use up its random numbers.
   */
  static Map<String, Double> measure(
      Network network, LearningRule rule, LearningRule twin, Rows rows, int epoch) {
    RandomStream random = new RandomStream(epoch).fork("angle");
    twin.startEpoch(Rules.dryEpoch(epoch, random.fork("rule")));
    Parameter.load(Parameter.save(rule.state()), twin.state());
    Batch batch =
        new Batch(rows).load(random.permutation(rows.size()), 0, Math.min(BATCH, rows.size()));
    Activity activity = new Activity(network).forward(batch.input(), batch.steps(), random);
    Map<String, Double> row = new HashMap<>();
    List<Double> norms = Angles.norms(activity, batch.labels(), twin);
    for (int i = 0; i < norms.size(); i++) {
      row.put(column(NORM, i + 1), norms.get(i));
    }
    // Backprop has no update where a gate has no derivative.
    if (network.layers().stream().allMatch(layer -> layer.gate().isDifferentiable())) {
      Angles angles = Angles.between(activity, batch.labels(), twin, new Backprop(network));
      row.put(DEGREES, angles.whole().orElse(Double.NaN));
      for (int i = 0; i < norms.size(); i++) {
        row.put(column(DEGREES, i + 1), angles.layers().get(i).orElse(Double.NaN));
      }
    }
    return row;
  }

  private static String column(String kind, int layer) {
    return kind + "_" + layer;
  }
}
