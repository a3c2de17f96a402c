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
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Compares later rows with what training saw.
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

  private final Content rows;
  private final List<Sentence> notes = new ArrayList<>();

  private Drift(Content rows) {
    this.rows = rows;
  }

  /**
   * Returns sentences on what is new or far out, or refuses a value that cannot be computed with.
   */
  public static List<Sentence> of(Fitted model, Content rows, Supplier<Range> range) {
    Drift drift = new Drift(rows);
    if (model.scalerFor(rows, range) instanceof TableScaler scaler) {
      for (int i = 0; i < model.inputs().size(); i++) {
        if (model.inputs().get(i) instanceof Feature.Numeric number) {
          double[] cells = scaler.numbers(i);
          drift.compare(number, cells, scaler.describe(i));
          drift.noteGaps(
              model, i, DoubleStream.of(cells).filter(Double::isNaN).count(), scaler.describe(i));
        } else {
          Labels cells = scaler.categories(i).cells();
          drift.noteGaps(
              model, i, cells.size() - IntStream.of(cells.counts()).sum(), scaler.describe(i));
          drift.noteUnseen(scaler.categories(i), scaler.describe(i));
        }
      }
    } else if (!rows.table().holdsBytes() && !range.get().within((float) -HUGE, (float) HUGE)) {
      drift.refuseHuge();
    }
    Brightness.check(model, rows).ifPresent(drift.notes::add);
    return drift.notes;
  }

  private void refuseHuge() {
    Table table = rows.table();
    for (int row = 0; row < table.rows(); row++) {
      for (int column = 0; column < table.columns(); column++) {
        if (Math.abs(table.get(row, column)) > HUGE) {
          throw huge(row, "column " + (column + 1), table.get(row, column));
        }
      }
    }
  }

  private void compare(Feature.Numeric feature, double[] cells, String column) {
    for (int row = 0; row < cells.length; row++) {
      if (Math.abs(feature.input(cells[row])) > HUGE
          || Math.abs(cells[row]) > Math.max(HUGE, FAR * Math.abs(feature.greatest()))) {
        throw huge(row, column, cells[row]);
      }
    }
    double[] values = DoubleStream.of(cells).filter(Double::isFinite).sorted().toArray();
    if (values.length > 0 && !Double.isNaN(feature.least()) && isFarOut(feature, values)) {
      notes.add(
          Sentence.of(
              "Warning: in %s, %s has %s, far outside what training saw (about %s); check its unit.",
              rows.origin(),
              column,
              DoubleStream.of(values[0], values[values.length - 1])
                  .distinct()
                  .mapToObj(value -> plain(value))
                  .collect(Collectors.joining(" to ")),
              plain(feature.filler())));
    }
  }

  private void noteGaps(Fitted model, int index, long missing, String column) {
    Feature feature = model.inputs().get(index);
    int cells = rows.table().rows();
    boolean known = !feature.flagged() || !model.gaps().isEmpty();
    double usual = !feature.flagged() ? 0 : known ? model.gaps().get(index) : ASSUMED_GAPS;
    double excess = (double) missing / cells - usual;
    boolean farMore =
        excess > Math.min(usual + FEW_GAPS, (1 - usual) / 2)
            && excess > 3 * Math.sqrt(usual * (1 - usual) / cells);
    if (farMore || (missing > 0 && !feature.flagged())) {
      notes.add(
          Sentence.of(
              "%s%s, %s: %d of %d cell(s) are missing%s%s.",
              farMore ? "Warning: in " : "",
              rows.origin(),
              column,
              missing,
              cells,
              feature instanceof Feature.Numeric number
                  ? " and were filled with " + plain(number.filler())
                  : "",
              !known
                  ? ""
                  : "; training lacked " + (usual == 0 ? "none" : plain(100 * usual, 2) + "%")));
    }
  }

  private static boolean isFarOut(Feature.Numeric feature, double[] sorted) {
    double span = feature.greatest() - feature.least();
    double usual = feature.filler();
    double unit = span > 0 ? Math.min(feature.deviation(), span / 2) : Math.abs(usual) + 1;
    double reach = FAR * Math.max(span, unit);
    double low = sorted[0];
    double high = sorted[sorted.length - 1];
    long outside =
        DoubleStream.of(sorted)
            .filter(x -> x < feature.least() || x > feature.greatest())
            .filter(x -> Math.abs(x - usual) > UNUSUAL * unit)
            .count();
    double size = Math.max(Math.abs(low), Math.abs(high));
    boolean shrunk =
        size > 0
            && SHRUNK * size < Math.max(Math.abs(usual), low < high ? unit : 0)
            && (sorted.length >= FEWEST_ROWS || Math.abs(usual) > 2 * unit);
    return shrunk
        || 2 * outside > sorted.length
        || low < feature.least() - reach
        || high > feature.greatest() + reach;
  }

  private void noteUnseen(TableScaler.Categories categories, String column) {
    int[] counts = categories.cells().counts();
    int[] unseen =
        IntStream.range(0, counts.length)
            .filter(c -> categories.inputOfCode().get(c) < 0)
            .toArray();
    if (unseen.length > 0) {
      notes.add(
          Sentence.of(
              "%s, %s: %d cell(s) have a category that training never saw (%s) and count as"
                  + " missing.",
              rows.origin(),
              column,
              IntStream.of(unseen).map(code -> counts[code]).sum(),
              Refusal.list(
                  IntStream.of(unseen).mapToObj(categories.cells().names()::get).toList())));
    }
  }

  private DataException huge(int row, String column, double value) {
    return Refusal.of(
        "%s, row %d, %s has %s, which is too large to compute with; correct it, or give"
            + " it to %s.",
        rows.origin(), place(row), column, plain(value), Mentions.MISSING);
  }

  private int place(int row) {
    return rows.frame().places().applyAsInt(row);
  }

  private static String plain(double value) {
    return plain(value, 6);
  }

  private static String plain(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 12 ? rounded.toPlainString() : rounded.toString();
  }
}
