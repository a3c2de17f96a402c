package dev.lra.tools.figuredata;

import dev.lra.analysis.Tsne;
import dev.lra.network.Activity;
import dev.lra.network.Layer;
import dev.lra.network.Mode;
import dev.lra.network.Network;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Rows;
import dev.lra.tools.chart.Panel;
import dev.lra.tools.chart.Pen;
import dev.lra.tools.chart.Plot;
import dev.lra.tools.chart.Plot.Point;
import dev.lra.training.Batch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Figure 6's data: where t-SNE places each row, for each of the first three hidden layers. */
public final class Embedding {
  /**
   * What stands for the classes in a regression: the rows in five groups, by their first target.
   */
  public static final List<String> FIFTHS =
      List.of("lowest fifth", "second fifth", "third fifth", "fourth fifth", "highest fifth");

  static final String FILE = "tsne.csv";

  private static final int MOST_LAYERS = 3;
  private static final int MOST_ROWS = 10_000;
  private static final int FEWEST_ROWS = 100;

  /** Bounds the memory and the time that a convolution's many units take. */
  private static final int MOST_VALUES = 20_000_000;

  /** Coordinates are whole numbers up to this: finer than a panel's pixels, and a small file. */
  private static final double SCALE = 999;

  /** The class of a row, and then its x and y in each layer. */
  private final List<double[]> rows;

  private Embedding(List<double[]> rows) {
    this.rows = rows;
  }

  /** Returns the embedding that a run kept, if any. */
  public static Optional<Embedding> read(Path folder) {
    return Optional.of(NumberFile.read(folder.resolve(FILE), 3))
        .filter(rows -> !rows.isEmpty())
        .map(Embedding::new);
  }

  /** Embeds the rows, or some of them spread evenly: 10,000, and fewer for very wide layers. */
  public static Embedding of(Network network, Rows data) {
    int widest = network.layers().stream().mapToInt(Layer::width).max().orElseThrow();
    int longest = IntStream.range(0, data.size()).map(data::steps).max().orElse(1);
    int size =
        Math.min(
            Math.min(MOST_ROWS, Math.max(FEWEST_ROWS, MOST_VALUES / widest / longest)),
            data.size());
    int[] chosen =
        IntStream.range(0, size).map(i -> (int) ((long) i * data.size() / size)).toArray();
    Batch batch = new Batch(data).load(chosen, 0, size);
    Activity activity =
        new Activity(network, Mode.PREDICTING)
            .forward(batch.input(), batch.steps(), new RandomStream(1));
    int layers = Math.min(MOST_LAYERS, network.hiddenLayers().size());
    List<double[]> rows = new ArrayList<>();
    int[] groups =
        data instanceof LabelledRows labelled
            ? IntStream.of(chosen).map(labelled::label).toArray()
            : fifths(batch.labels());
    for (int group : groups) {
      rows.add(Arrays.copyOf(new double[] {group}, 1 + 2 * layers));
    }
    for (int layer = 0; layer < layers; layer++) {
      // Of sequences it is the state after the last step, which has the last rows.
      Matrix output = activity.layer(layer).output();
      Matrix plane = Tsne.DEFAULT.embed(output.rowWindow(output.rows() - size, size));
      for (int axis = 0; axis < 2; axis++) {
        store(plane, axis, rows, 1 + 2 * layer + axis);
      }
    }
    return new Embedding(rows);
  }

  /** Returns the number of layers. */
  public int layers() {
    return rows.get(0).length / 2;
  }

  /** Returns the picture of one layer, with a colour for each of {@code classes}. */
  public Panel panel(String title, int layer, List<String> classes) {
    List<Plot> plots = new ArrayList<>();
    for (int label : IntStream.range(0, classes.size()).toArray()) {
      List<Point> points =
          rows.stream()
              .filter(row -> row[0] == label && layer < layers())
              .map(row -> new Point(row[1 + 2 * layer] / SCALE, row[2 + 2 * layer] / SCALE))
              .toList();
      plots.add(new Plot(classes.get(label), Pen.solid(label), points));
    }
    return Panel.scatter(title, "t-SNE 1", "t-SNE 2", plots);
  }

  void write(Path folder) throws IOException {
    List<String> header = new ArrayList<>(List.of("class"));
    IntStream.rangeClosed(1, layers()).forEach(i -> header.addAll(List.of("x" + i, "y" + i)));
    NumberFile.write(folder.resolve(FILE), header, rows);
  }

  /** Returns each row's place in {@link #FIFTHS}. Equal targets share one. */
  private static int[] fifths(Matrix targets) {
    int size = targets.rows();
    double[] values = IntStream.range(0, size).mapToDouble(row -> targets.get(row, 0)).toArray();
    return Arrays.stream(values)
        .mapToLong(value -> Arrays.stream(values).filter(other -> other < value).count())
        .mapToInt(below -> (int) (below * FIFTHS.size() / size))
        .toArray();
  }

  private static void store(Matrix plane, int axis, List<double[]> rows, int column) {
    DoubleSummaryStatistics range =
        IntStream.range(0, plane.rows())
            .mapToDouble(row -> plane.get(row, axis))
            .summaryStatistics();
    double span = Math.max(range.getMax() - range.getMin(), Double.MIN_NORMAL);
    for (int row = 0; row < plane.rows(); row++) {
      rows.get(row)[column] = Math.rint((plane.get(row, axis) - range.getMin()) / span * SCALE);
    }
  }
}
