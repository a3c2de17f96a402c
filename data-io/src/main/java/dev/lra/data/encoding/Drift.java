package dev.lra.data.encoding;

import dev.lra.data.DataException;
import dev.lra.data.Feature;
import dev.lra.data.White;
import dev.lra.data.content.Content;
import dev.lra.data.content.Table;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.numeric.Sentence;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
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

  /** The greatest values of the images that run to 1, and of those that run to 255. */
  private final DoubleSummaryStatistics units = new DoubleSummaryStatistics();

  private final DoubleSummaryStatistics bytes = new DoubleSummaryStatistics();
  private String origin = "";
  private long cells;

  /** What one feature has held so far. */
  private static final class Tally {
    final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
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
  public Drift add(Content rows) {
    origin = rows.origin();
    cells += rows.table().rows();
    if (model.scalerFor(rows) instanceof TableScaler scaler) {
      IntStream.range(0, columns.size()).forEach(feature -> count(scaler, feature, rows));
    } else if (!rows.table().holdsBytes()
        && !rows.table().range().within((float) -HUGE, (float) HUGE)) {
      refuseHuge(rows);
    }
    if (model.brightness().unitImages() && !rows.tones().bytes()) {
      IntStream.range(0, rows.size())
          .mapToDouble(image -> model.brightness().peak(rows, image))
          .filter(peak -> peak > 0)
          .forEach(peak -> (peak > White.UNIT.ceiling() ? bytes : units).accept(peak));
    }
    return this;
  }

  /** Returns sentences on what is new or far out in all the rows. */
  public List<Sentence> notes() {
    Notes notes = new Notes();
    for (int i = 0; i < columns.size(); i++) {
      Tally column = columns.get(i);
      Feature feature = model.inputs().get(i);
      if (feature instanceof Feature.Numeric number && isFarOut(number, column)) {
        double low = column.values.getMin();
        double high = column.values.getMax();
        notes.add(
            "Warning: in %s, %s has %s, far outside what training saw (about %s); check its unit.",
            origin,
            TableScaler.describe(feature),
            plain(low) + (low < high ? " to " + plain(high) : ""),
            plain(number.filler()));
      }
      noteGaps(i, column, notes);
      if (!column.unseen.isEmpty()) {
        notes.add(
            "%s, %s: %d cell(s) have a category that training never saw (%s) and count as missing.",
            origin, TableScaler.describe(feature), column.strange, Refusal.list(column.unseen));
      }
    }
    if (bytes.getCount() > 0 && (units.getCount() > 0 || bytes.getMax() < Brightness.DARK)) {
      notes.add(
          "Warning: in %s, which reaches %s, white is taken to be 1 in %d image(s) and 255 in %d; check"
              + " their scale.",
          origin, (float) bytes.getMax(), units.getCount(), bytes.getCount());
    }
    return notes.list();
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

  private void count(TableScaler scaler, int index, Content rows) {
    Tally column = columns.get(index);
    Feature feature = model.inputs().get(index);
    for (int row = 0; row < rows.table().rows(); row++) {
      double x = scaler.cell(index, row);
      column.missing += Double.isNaN(x) ? 1 : 0;
      if (feature instanceof Feature.Categorical) {
        column.strange += x < 0 ? 1 : 0;
      } else if (feature instanceof Feature.Numeric number && !Double.isNaN(x)) {
        if (Math.abs(number.input(x)) > HUGE
            || Math.abs(x) > Math.max(HUGE, FAR * Math.abs(number.greatest()))) {
          throw huge(rows, row, TableScaler.describe(feature), x);
        }
        column.values.accept(x);
        boolean outside = x < number.least() || x > number.greatest();
        column.strange += outside && Math.abs(x - number.filler()) > UNUSUAL * unit(number) ? 1 : 0;
      }
    }
    // A part of a table also has the names of the parts before it.
    List<String> unseen = scaler.unseen(index);
    column.unseen = unseen.isEmpty() ? column.unseen : unseen;
  }

  private void noteGaps(int index, Tally column, Notes notes) {
    Feature feature = model.inputs().get(index);
    boolean known = !feature.flagged() || !model.gaps().isEmpty();
    double usual = !feature.flagged() ? 0 : known ? model.gaps().get(index) : ASSUMED_GAPS;
    double excess = (double) column.missing / cells - usual;
    boolean farMore =
        excess > Math.min(usual + FEW_GAPS, (1 - usual) / 2)
            && excess > 3 * Math.sqrt(usual * (1 - usual) / cells);
    if (farMore || (column.missing > 0 && !feature.flagged())) {
      notes.add(
          "%s%s, %s: %d of %d cell(s) are missing%s%s.",
          farMore ? "Warning: in " : "",
          origin,
          TableScaler.describe(feature),
          column.missing,
          cells,
          feature instanceof Feature.Numeric n ? " and were filled with " + plain(n.filler()) : "",
          known ? "; training lacked " + (usual == 0 ? "none" : plain(100 * usual, 2) + "%") : "");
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
        rows, rows.placeOfRow(row), column, plain(value), Mentions.MISSING);
  }

  private static String plain(double value) {
    return plain(value, 6);
  }

  private static String plain(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 12 ? rounded.toPlainString() : rounded.toString();
  }
}
