package dev.lra.data.encoding;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Cycle;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.Scaling;
import dev.lra.data.Spread;
import dev.lra.data.content.Content;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Schema;
import dev.lra.data.content.Shape;
import dev.lra.data.content.Table;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Limits;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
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
    Schema schema = data.schema();
    boolean mixed = table.hasMissing() || !data.categories().isEmpty() || schema.has(Role.CALENDAR);
    Table.Range range = table.range(rows);
    Scaling scaling = asked != Scaling.AUTO ? asked : mixed ? Scaling.STANDARDIZE : choose(range);
    boolean standard = scaling == Scaling.STANDARDIZE;
    // The steps of an array need nothing fitted to each feature unless they are standardised.
    boolean steps = schema.sequences() && schema.columns().isEmpty() && !standard;
    List<Feature> inputs =
        mixed || (data.shape().isTable() && !steps) ? inputs(scaling) : List.of();
    return new Fitted(
        schema,
        scaling,
        standard && inputs.isEmpty()
            ? Scaler.Standard.fit(table, rows)
            : Scaler.dividingBy(Fitted.divisor(scaling)),
        Brightness.fit(data, range, scaling),
        inputs,
        IntStream.range(0, inputs.size()).mapToObj(this::gaps).toList(),
        classes,
        schema.task() == Goal.REGRESS
            ? IntStream.range(0, data.labels().size()).mapToObj(this::target).toList()
            : List.of());
  }

  /** Returns the cells of a feature that are not missing. */
  private double[] filled(int feature) {
    return IntStream.of(rows)
        .mapToDouble(row -> data.cell(row, feature))
        .filter(Double::isFinite)
        .toArray();
  }

  private double gaps(int feature) {
    return (double) (rows.length - filled(feature).length) / rows.length;
  }

  private Scaling choose(Table.Range range) {
    Shape shape = data.shape();
    boolean bright = data.table().holdsBytes() && range.greatest() > 127;
    if (data.steps().isPresent()) {
      // Steps of zeros and ones are symbols, and lines of bright bytes are those of a picture.
      boolean lines = data.schema().lines().isPresent() && data.tones().bytes();
      boolean symbols = data.table().holdsBytes() && range.within(0, 1);
      return symbols ? Scaling.NONE : lines && bright ? Scaling.PIXELS : Scaling.STANDARDIZE;
    } else if (shape.isTable()
        && (shape.features() < Table.WIDE || !Shape.couldBePixels(shape.headings()))) {
      return Scaling.STANDARDIZE;
    }
    boolean small = range.within(-1, 1) && !range.within(-TINY, TINY);
    return data.tones().bytes() || bright
        ? Scaling.PIXELS
        : small ? Scaling.NONE : Scaling.STANDARDIZE;
  }

  private List<Feature> inputs(Scaling scaling) {
    List<Feature> inputs = new ArrayList<>();
    for (Column column : data.schema().features()) {
      Labels words = data.categories().get(inputs.size());
      double[] values = filled(inputs.size());
      boolean flagged = values.length < rows.length;
      if (words != null) {
        inputs.add(
            new Feature.Categorical(column, Labels.sorted(words.select(rows).names()), flagged));
      } else if (column.role() == Role.CALENDAR) {
        inputs.add(new Feature.Calendar(column, Cycle.shownBy(values), flagged));
      } else {
        inputs.add(numeric(column, values.length == 0 ? new double[1] : values, flagged, scaling));
      }
    }
    long width = inputs.stream().mapToLong(Feature::width).sum();
    if (width > Limits.FEATURES || width == 0) {
      throw Refusal.of(
          "%s gives %,d inputs, and the limit is %,d; leave columns out with %s.",
          data, width, Limits.FEATURES, Mentions.IGNORE);
    }
    return List.copyOf(inputs);
  }

  private static Feature numeric(Column column, double[] values, boolean flagged, Scaling scaling) {
    boolean standard = scaling == Scaling.STANDARDIZE;
    Spread exact = Spread.of(DoubleStream.of(values));
    double tolerated = ROUNDING * exact.deviation();
    boolean precise =
        standard
            && tolerated > 0
            && DoubleStream.concat(DoubleStream.of(values), DoubleStream.of(exact.mean()))
                .anyMatch(x -> Math.abs(x - (float) x) > tolerated);
    Spread rounded = Spread.of(DoubleStream.of(values).map(x -> (float) x + 0f));
    double mean = precise ? exact.mean() : (float) rounded.mean();
    double deviation = precise ? exact.deviation() : (float) rounded.deviation();
    DoubleSummaryStatistics ends = DoubleStream.of(values).summaryStatistics();
    return new Feature.Numeric(
        column,
        standard ? mean : 0,
        standard && deviation > 0 ? deviation : Fitted.divisor(scaling),
        precise,
        flagged ? median(values) : mean,
        flagged,
        ends.getMin(),
        ends.getMax());
  }

  private Feature.Numeric target(int index) {
    Labels labels = data.labels().get(index);
    double[] all = LabelChecks.numbers(data, labels);
    double[] values = IntStream.of(examples).mapToDouble(example -> all[example]).toArray();
    Spread spread = Spread.of(DoubleStream.of(values));
    if (!(spread.deviation() > 0)) {
      throw Refusal.of(
          "Every training row of %s has the target %s, so there is nothing to learn; check %s or %s.",
          data, labels.name(examples[0]), Mentions.LABEL_COLUMN, Mentions.LABELS);
    }
    List<Column> named = data.schema().columns(Role.LABEL);
    Column column =
        named.size() == data.labels().size()
            ? named.get(index)
            : new Column(index + 1, "", Role.LABEL);
    DoubleSummaryStatistics ends = DoubleStream.of(values).summaryStatistics();
    double mean = spread.mean();
    return new Feature.Numeric(
        column, mean, spread.deviation(), true, mean, false, ends.getMin(), ends.getMax());
  }

  private static double median(double[] values) {
    double[] sorted = DoubleStream.of(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
