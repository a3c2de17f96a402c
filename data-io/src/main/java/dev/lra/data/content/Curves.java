package dev.lra.data.content;

import dev.lra.data.Column;
import dev.lra.data.ImageShape;
import dev.lra.data.Spread;
import dev.lra.data.cell.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells whether rows that were read as a table or as images look like series. */
public final class Curves {
  private static final int SAMPLE = 200;

  /** The correlations of all neighbouring columns of a curve add up to at least this. */
  public static final double LINKS = 10;

  private static final double LEAST_CORRELATION = 0.1;

  /** An array of steps × features has at least so many times as many steps. */
  private static final int SLENDER = 3;

  private Curves() {}

  /**
   * Returns whether each row is a long and narrow array of numbers other than bytes, or else
   * numbered or nameless columns of which neighbours go together.
   */
  public static boolean mayBe(Content rows) {
    List<Column> columns = rows.schema().columns();
    Optional<ImageShape> image = rows.shape().image();
    Table table = rows.table();
    if (columns.isEmpty() && image.filter(shape -> shape.height() != shape.width()).isPresent()) {
      ImageShape shape = image.get();
      return !rows.tones().bytes()
          && !rows.tones().sixteenBits()
          && shape.channels() == 1
          && shape.height() > Math.max(LINKS, SLENDER * shape.width());
    }
    List<Column> features = columns.stream().filter(each -> each.role().isFeature()).toList();
    if (table.columns() <= LINKS
        || image.filter(shape -> shape.channels() > 1 || table.holdsBytes()).isPresent()
        || features.stream().anyMatch(each -> each.role() != Column.Role.NUMBER)
        || features.stream().map(each -> Spelling.stem(each.heading())).distinct().count() > 1) {
      return false;
    }
    // The rows come from all over the table.
    int count = Math.min(SAMPLE, table.rows());
    int[] spread =
        IntStream.range(0, count).map(i -> (int) ((long) i * table.rows() / count)).toArray();
    double[][] z =
        Stream.of(table.columns(spread)).map(Curves::standardised).toArray(double[][]::new);
    double near = roughness(z, 1);
    double any =
        IntStream.of(3, 5, 7, 9).mapToDouble(i -> roughness(z, i * z.length / 10)).sum() / 4;
    // In a picture, a pixel is about as like the one below it as the one beside it.
    return 1 - near / any > Math.max(LEAST_CORRELATION, LINKS / z.length)
        && image.filter(shape -> roughness(z, shape.width()) < LINKS * near).isEmpty();
  }

  /** Returns the mean squared difference of columns that lie so far apart. */
  private static double roughness(double[][] columns, int apart) {
    return IntStream.range(apart, columns.length)
        .boxed()
        .flatMapToDouble(
            c ->
                IntStream.range(0, columns[c].length)
                    .mapToDouble(row -> columns[c][row] - columns[c - apart][row]))
        .filter(Double::isFinite)
        .map(gap -> gap * gap)
        .average()
        .orElse(Double.NaN);
  }

  /** A missing value, and all of a constant column, is NaN. */
  private static double[] standardised(double[] values) {
    Spread spread = Spread.of(DoubleStream.of(values).filter(Double::isFinite));
    return DoubleStream.of(values).map(x -> (x - spread.mean()) / spread.deviation()).toArray();
  }
}
