package dev.lra.run;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The table angles.csv: after each epoch, the angle between a rule's update and backprop's, for the
 * whole network and for each layer, and the norm of each layer's update.
 *
 * <p>Layers count from 1, and the last is the output layer. Where either update is zero there is no
 * angle. A file of the first release has the whole angle alone.
 */
public record AngleLog(Metrics table) {
  /** That of a run which kept none. */
  public static final AngleLog NONE = new AngleLog(Metrics.empty(List.of()));

  static final String DEGREES = "degrees";
  static final String NORM = "norm";

  /** Reads the table of a run, which is empty if the run kept none. */
  public static AngleLog in(Path folder) {
    Path file = folder.resolve(RunFolder.ANGLES);
    return Files.exists(file) ? new AngleLog(Metrics.read(file)) : NONE;
  }

  /** Returns the whole angle in each epoch that has one. */
  public Map<Integer, Double> degrees() {
    return table.curve(DEGREES);
  }

  /**
   * Returns the mean of the hidden layers' angles in each epoch that has one. Under LRA the top
   * layer's update can be so much the largest that it decides the whole angle.
   */
  public Map<Integer, Double> hiddenDegrees() {
    return IntStream.range(1, layers())
        .boxed()
        .flatMap(layer -> degrees(layer).entrySet().stream())
        .collect(groupingBy(Map.Entry::getKey, TreeMap::new, averagingDouble(Map.Entry::getValue)));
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

  /** Returns each layer's mean of such a curve, over the epochs that {@code counts} takes. */
  public Map<Integer, Double> byLayer(
      BiFunction<AngleLog, Integer, Map<Integer, Double>> curve, IntPredicate counts) {
    Map<Integer, Double> means = new TreeMap<>();
    for (int layer : IntStream.rangeClosed(1, layers()).toArray()) {
      curve.apply(this, layer).entrySet().stream()
          .filter(point -> counts.test(point.getKey()))
          .mapToDouble(Map.Entry::getValue)
          .average()
          .ifPresent(mean -> means.put(layer, mean));
    }
    return means;
  }

  /** Returns the columns after the epoch's. */
  static List<String> columns(int layers) {
    List<String> columns = new ArrayList<>(List.of(DEGREES));
    for (String kind : List.of(DEGREES, NORM)) {
      IntStream.rangeClosed(1, layers).forEach(layer -> columns.add(column(kind, layer)));
    }
    return columns;
  }

  static String column(String kind, int layer) {
    return kind + "_" + layer;
  }
}
