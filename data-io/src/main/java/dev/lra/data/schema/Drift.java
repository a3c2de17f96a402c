package dev.lra.data.schema;

import dev.lra.data.DataException;
import dev.lra.data.Feature;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Content;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Range;
import dev.lra.data.store.Table;
import dev.lra.numeric.Sentence;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares later rows with what training saw. They may come in several parts.
 *
 * <p>A column is far out if most of its values lie both outside the range of training and four
 * deviations from its centre, if one value lies ten ranges outside, or if all are a fiftieth of
 * their usual size. A value above 10³⁰ is refused, unless training had such values.
 *
 * <p>Far more is missing than in training if the share has more than doubled, or half of the cells
 * that used to be filled are not, and chance does not explain it.
 *
 * <p>A model of format 1 stores no ranges, so four deviations around the mean stand for them. If it
 * does not standardise, it gives no such warning and cannot fill a missing cell.
 */
public final class Drift {
  /** Beyond this, float32 has no room left for a network's sums. */
  private static final double HUGE = 1e30;

  /** So many deviations from the mean are unusual, and stand for the range in a model without. */
  static final double UNUSUAL = 4;

  /** One value is far out if it lies so many times the range of training beyond it. */
  private static final double FAR = 10;

  /** A column whose values are all this much smaller than in training has changed its unit. */
  private static final double SHRUNK = 50;

  private static final int FEWEST_ROWS = 5;

  /** A share of missing cells that is little, whatever training had. */
  private static final double FEW_GAPS = 0.05;

  /** The share that is assumed of an older model, which tells only that some cells were missing. */
  private static final double ASSUMED_GAPS = 0.2;

  private final Fitted model;
  private final List<Tally> columns;
  private final Brightness brightness = new Brightness();
  private String origin = "";
  private long cells;

  /** What one feature has held so far. */
  private static final class Tally {
    final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    String name = "";
    long missing;

    /** The numbers that are unusual, or the cells of a category that is new. */
    long strange;

    List<String> unseen = List.of();
  }

  /** Starts with no rows. */
  public Drift(Fitted model) {
    this.model = model;
    this.columns = Stream.generate(Tally::new).limit(model.inputs().size()).toList();
  }

  /** Takes in the next rows, or refuses a value that cannot be computed with. */
  public Drift add(Content rows, Supplier<Range> range) {
    origin = rows.origin();
    cells += rows.table().rows();
    if (model.scalerFor(rows, range) instanceof TableScaler scaler) {
      for (int i = 0; i < columns.size(); i++) {
        Tally column = columns.get(i);
        column.name = scaler.describe(i);
        if (model.inputs().get(i) instanceof Feature.Numeric number) {
          count(number, scaler.numbers(i), column, rows);
        } else if (model.inputs().get(i) instanceof Feature.Calendar) {
          column.missing += DoubleStream.of(scaler.numbers(i)).filter(Double::isNaN).count();
        } else {
          count(scaler.categories(i), column);
        }
      }
    } else if (!rows.table().holdsBytes() && !range.get().within((float) -HUGE, (float) HUGE)) {
      refuseHuge(rows);
    }
    brightness.check(model, rows);
    return this;
  }

  /** Returns sentences on what is new or far out in all the rows. */
  public List<Sentence> notes() {
    List<Sentence> notes = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      Tally column = columns.get(i);
      if (model.inputs().get(i) instanceof Feature.Numeric number && isFarOut(number, column)) {
        notes.add(
            Sentence.of(
                "Warning: in %s, %s has %s, far outside what training saw (about %s); check its unit.",
                origin,
                column.name,
                DoubleStream.of(column.values.getMin(), column.values.getMax())
                    .distinct()
                    .mapToObj(value -> plain(value))
                    .collect(Collectors.joining(" to ")),
                plain(number.filler())));
      }
      noteGaps(i, column, notes);
      if (!column.unseen.isEmpty()) {
        notes.add(
            Sentence.of(
                "%s, %s: %d cell(s) have a category that training never saw (%s) and count as"
                    + " missing.",
                origin, column.name, column.strange, Refusal.list(column.unseen)));
      }
    }
    brightness.warning(origin).ifPresent(notes::add);
    return notes;
  }

  private static void refuseHuge(Content rows) {
    Table table = rows.table();
    for (int row = 0; row < table.rows(); row++) {
      for (int column = 0; column < table.columns(); column++) {
        if (Math.abs(table.get(row, column)) > HUGE) {
          throw huge(rows, row, "column " + (column + 1), table.get(row, column));
        }
      }
    }
  }

  private static void count(Feature.Numeric feature, double[] values, Tally column, Content rows) {
    double usualReach = UNUSUAL * unit(feature);
    for (int row = 0; row < values.length; row++) {
      double x = values[row];
      if (Math.abs(feature.input(x)) > HUGE
          || Math.abs(x) > Math.max(HUGE, FAR * Math.abs(feature.greatest()))) {
        throw huge(rows, row, column.name, x);
      } else if (Double.isNaN(x)) {
        column.missing++;
      } else {
        column.values.accept(x);
        boolean outside = x < feature.least() || x > feature.greatest();
        column.strange += outside && Math.abs(x - feature.filler()) > usualReach ? 1 : 0;
      }
    }
  }

  /** A part of a table also has the names of the parts before it. */
  private static void count(TableScaler.Categories categories, Tally column) {
    Labels words = categories.cells();
    int[] counts = words.counts();
    int[] unseen =
        IntStream.range(0, counts.length)
            .filter(c -> categories.inputOfCode().get(c) < 0)
            .toArray();
    column.missing += words.size() - IntStream.of(counts).sum();
    column.strange += IntStream.of(unseen).map(code -> counts[code]).sum();
    if (unseen.length > 0) {
      column.unseen = IntStream.of(unseen).mapToObj(words.names()::get).toList();
    }
  }

  private void noteGaps(int index, Tally column, List<Sentence> notes) {
    Feature feature = model.inputs().get(index);
    boolean known = !feature.flagged() || !model.gaps().isEmpty();
    double usual = !feature.flagged() ? 0 : known ? model.gaps().get(index) : ASSUMED_GAPS;
    double excess = (double) column.missing / cells - usual;
    boolean farMore =
        excess > Math.min(usual + FEW_GAPS, (1 - usual) / 2)
            && excess > 3 * Math.sqrt(usual * (1 - usual) / cells);
    if (farMore || (column.missing > 0 && !feature.flagged())) {
      notes.add(
          Sentence.of(
              "%s%s, %s: %d of %d cell(s) are missing%s%s.",
              farMore ? "Warning: in " : "",
              origin,
              column.name,
              column.missing,
              cells,
              feature instanceof Feature.Numeric number
                  ? " and were filled with " + plain(number.filler())
                  : "",
              !known
                  ? ""
                  : "; training lacked " + (usual == 0 ? "none" : plain(100 * usual, 2) + "%")));
    }
  }

  /** Returns the usual distance between the values of a feature. */
  private static double unit(Feature.Numeric feature) {
    double span = feature.greatest() - feature.least();
    return span > 0 ? Math.min(feature.deviation(), span / 2) : Math.abs(feature.filler()) + 1;
  }

  private static boolean isFarOut(Feature.Numeric feature, Tally column) {
    long count = column.values.getCount();
    if (count == 0 || Double.isNaN(feature.least())) {
      return false;
    }
    double usual = feature.filler();
    double unit = unit(feature);
    double reach = FAR * Math.max(feature.greatest() - feature.least(), unit);
    double low = column.values.getMin();
    double high = column.values.getMax();
    double size = Math.max(Math.abs(low), Math.abs(high));
    boolean shrunk =
        size > 0
            && SHRUNK * size < Math.max(Math.abs(usual), low < high ? unit : 0)
            && (count >= FEWEST_ROWS || Math.abs(usual) > 2 * unit);
    return shrunk
        || 2 * column.strange > count
        || low < feature.least() - reach
        || high > feature.greatest() + reach;
  }

  private static DataException huge(Content rows, int row, String column, double value) {
    return Refusal.of(
        "%s, row %d, %s has %s, which is too large to compute with; correct it, or give"
            + " it to %s.",
        rows.origin(),
        rows.frame().places().applyAsInt(row),
        column,
        plain(value),
        Mentions.MISSING);
  }

  private static String plain(double value) {
    return plain(value, 6);
  }

  private static String plain(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 12 ? rounded.toPlainString() : rounded.toString();
  }
}
