package dev.lra.data.schema;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Cycle;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.Scaling;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Content;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Range;
import dev.lra.data.store.Schema;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import dev.lra.data.store.White;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fits the scaling, the categories and the fillers on some rows. */
public final class Fitting {
  /** Values that all lie this near to 0 would teach a network nothing unless they are scaled. */
  private static final float TINY = 1e-3f;

  /** The share of a column's deviation that float32 may lose to rounding. */
  private static final double ROUNDING = 1e-3;

  private final Content data;
  private final int[] examples;

  /** The rows of the table that hold those examples: of sequences, all their steps. */
  private final int[] rows;

  /** Prepares to fit the given examples of {@code data}. */
  public Fitting(Content data, int[] examples) {
    this.data = data;
    this.examples = examples;
    this.rows = data.rows(examples);
  }

  /** Fits them. {@code classes} is empty for a regression. */
  public Fitted fit(Scaling asked, List<String> classes) {
    Table table = data.table();
    Shape shape = data.features().shape();
    Schema schema = data.frame().schema();
    boolean mixed =
        table.hasMissing()
            || !data.frame().categories().isEmpty()
            || !schema.with(Role.CALENDAR).isEmpty();
    Range range = Range.of(table, rows);
    Scaling scaling = asked != Scaling.AUTO ? asked : mixed ? Scaling.STANDARDIZE : choose(range);
    float divisor = scaling == Scaling.PIXELS ? Fitted.WHITE : 1;
    boolean standard = scaling == Scaling.STANDARDIZE;

    List<Feature> inputs = mixed || isByColumn(standard) ? inputs(standard, divisor) : List.of();
    Scaler scaler =
        standard && inputs.isEmpty()
            ? Scaler.Standard.fit(table, rows)
            : Scaler.dividingBy(divisor);
    White white = White.of(data.features(), range);
    boolean unitImages =
        !standard
            && fillsUpTo(range, divisor)
            && Brightness.isShownByEach(data, divisor == 1 ? White.UNIT : White.BYTE);

    return new Fitted(
        shape,
        schema,
        scaling,
        scaler,
        inputs,
        classes,
        schema.task() == Goal.REGRESS ? targets() : List.of(),
        unitImages,
        white,
        data.features().background(white),
        IntStream.range(0, inputs.size()).mapToObj(this::gaps).toList());
  }

  private double gaps(int feature) {
    Labels cells = data.frame().categories().get(feature);
    IntPredicate missing =
        cells == null
            ? row -> Double.isNaN(data.table().exact(row, feature))
            : row -> cells.code(row) == Labels.NONE;
    return (double) IntStream.of(rows).filter(missing).count() / rows.length;
  }

  /** The steps of an array need nothing fitted to each feature unless they are standardised. */
  private boolean isByColumn(boolean standard) {
    Schema schema = data.frame().schema();
    return Fitted.isTable(data.features().shape())
        && (standard || !schema.sequences() || !schema.columns().isEmpty());
  }

  private boolean fillsUpTo(Range range, float white) {
    boolean lines = data.frame().schema().lines().isPresent() && white == Fitted.WHITE;
    return (lines || data.features().shape().image().isPresent())
        && range.within(0, white)
        && range.greatest() > white / 2;
  }

  private Scaling choose(Range range) {
    if (data.sequences().isPresent()) {
      return chooseForSteps(range);
    }
    Shape shape = data.features().shape();
    boolean table =
        shape.image().isEmpty()
            && (shape.features() < Table.WIDE || !Shape.couldBePixels(shape.columns()));
    if (table) {
      return Scaling.STANDARDIZE;
    } else if (data.features().storedAsBytes()
        || (data.table().holdsBytes() && range.greatest() > 127)) {
      return Scaling.PIXELS;
    }
    return range.within(-1, 1) && !range.within(-TINY, TINY) ? Scaling.NONE : Scaling.STANDARDIZE;
  }

  /** Steps of zeros and ones are symbols, and lines of bright bytes are those of a picture. */
  private Scaling chooseForSteps(Range range) {
    if (data.table().holdsBytes() && range.within(0, 1)) {
      return Scaling.NONE;
    }
    boolean lines = data.frame().schema().lines().isPresent() && data.features().storedAsBytes();
    return lines && range.greatest() > 127 ? Scaling.PIXELS : Scaling.STANDARDIZE;
  }

  private List<Feature> inputs(boolean standard, float divisor) {
    List<Column> columns = data.frame().schema().features(data.features().shape());
    List<Feature> inputs = new ArrayList<>();
    for (Column column : columns) {
      int feature = inputs.size();
      Labels cells = data.frame().categories().get(feature);
      IntToDoubleFunction value = row -> data.table().exact(row, feature);
      if (cells != null) {
        inputs.add(categorical(column, cells.select(rows)));
      } else if (column.role() == Role.CALENDAR) {
        double[] seconds = IntStream.of(rows).mapToDouble(value).toArray();
        inputs.add(new Feature.Calendar(column, Cycle.shownBy(seconds), gaps(feature) > 0));
      } else {
        inputs.add(numeric(column, value, standard, divisor));
      }
    }
    long width = inputs.stream().mapToLong(Feature::width).sum();
    if (width > Limits.FEATURES || width == 0) {
      throw Refusal.of(
          "%s gives %,d inputs, and the limit is %,d; leave columns out with %s.",
          data.origin(), width, Limits.FEATURES, Mentions.IGNORE);
    }
    return List.copyOf(inputs);
  }

  private static Feature categorical(Column column, Labels cells) {
    boolean flagged = IntStream.of(cells.counts()).sum() < cells.size();
    return new Feature.Categorical(column, Labels.sorted(cells.names()), flagged);
  }

  private Feature.Numeric numeric(
      Column column, IntToDoubleFunction valueOfRow, boolean standard, float divisor) {
    double[] values = IntStream.of(rows).mapToDouble(valueOfRow).filter(Double::isFinite).toArray();
    boolean flagged = values.length < rows.length;
    if (values.length == 0) {
      values = new double[] {0};
    }
    Spread exact = Spread.of(values);
    double lost =
        DoubleStream.concat(DoubleStream.of(values), DoubleStream.of(exact.mean))
            .map(x -> Math.abs(x - (float) x))
            .max()
            .orElse(0);
    boolean precise = standard && exact.deviation > 0 && lost > ROUNDING * exact.deviation;
    Spread spread = precise ? exact : Spread.inFloat32(values);
    DoubleSummaryStatistics ends = DoubleStream.of(values).summaryStatistics();
    return new Feature.Numeric(
        column,
        standard ? spread.mean : 0,
        !standard ? divisor : spread.deviation > 0 ? spread.deviation : 1,
        precise,
        flagged ? median(values) : spread.mean,
        flagged,
        ends.getMin(),
        ends.getMax());
  }

  private List<Feature.Numeric> targets() {
    List<Column> named = data.frame().schema().with(Role.LABEL);
    List<Feature.Numeric> targets = new ArrayList<>();
    for (Labels labels : data.labels()) {
      int index = targets.size();
      Column column =
          named.size() == data.labels().size()
              ? named.get(index)
              : new Column(index + 1, "", Role.LABEL);
      double[] valueOfCode = RegressionRows.values(data.origin(), labels);
      double[] values =
          IntStream.of(examples).mapToDouble(r -> valueOfCode[labels.code(r)]).toArray();
      Spread spread = Spread.of(values);
      if (!(spread.deviation > 0)) {
        throw Refusal.of(
            "Every training row of %s has the target %s, so there is nothing to learn; check"
                + " %s or %s.",
            data.origin(),
            labels.names().get(labels.code(examples[0])),
            Mentions.LABEL_COLUMN,
            Mentions.LABELS);
      }
      DoubleSummaryStatistics ends = DoubleStream.of(values).summaryStatistics();
      targets.add(
          new Feature.Numeric(
              column,
              spread.mean,
              spread.deviation,
              true,
              spread.mean,
              false,
              ends.getMin(),
              ends.getMax()));
    }
    return List.copyOf(targets);
  }

  private static double median(double[] values) {
    double[] sorted = DoubleStream.of(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private record Spread(double mean, double deviation) {
    static Spread of(double[] values) {
      double sum = 0;
      double squares = 0;
      for (double value : values) {
        // Measured from the first row, a large offset does not cancel the variance away.
        sum += value - values[0];
        squares += (value - values[0]) * (value - values[0]);
      }
      double shift = sum / values.length;
      return new Spread(values[0] + shift, Math.sqrt(squares / values.length - shift * shift));
    }

    static Spread inFloat32(double[] values) {
      Spread spread = of(DoubleStream.of(values).map(x -> (float) x + 0f).toArray());
      return new Spread((float) spread.mean, (float) spread.deviation);
    }
  }
}
