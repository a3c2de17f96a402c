package dev.lra.data.encoding;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.Scaling;
import dev.lra.data.White;
import dev.lra.data.cell.Spelling;
import dev.lra.data.content.Content;
import dev.lra.data.content.Expected;
import dev.lra.data.content.Schema;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that an encoding knows.
 *
 * @param scaler scales whole rows, if there are no {@code inputs}
 * @param inputs one for each feature of a table; none for pictures and wide arrays
 * @param gaps for each of the inputs, the share of its cells that training lacked; none in older
 *     models
 * @param classes none for a regression
 * @param targets none for a classification
 */
public record Fitted(
    Schema schema,
    Scaling scaling,
    Scaler scaler,
    Brightness brightness,
    List<Feature> inputs,
    List<Double> gaps,
    List<String> classes,
    List<Feature.Numeric> targets) {
  /** Returns what values are divided by, unless they are standardised. */
  static float divisor(Scaling scaling) {
    return scaling == Scaling.PIXELS ? White.BYTE.value() : 1;
  }

  /** Returns the number of inputs of the network. */
  public int width() {
    return inputs.isEmpty()
        ? schema.shape().features()
        : inputs.stream().mapToInt(Feature::width).sum();
  }

  public Expected expected() {
    Stream<String> categories =
        inputs.stream()
            .flatMap(
                f -> f instanceof Feature.Categorical c ? c.categories().stream() : Stream.of());
    return Expected.of(schema, classes, categories, brightness.white(), brightness.background());
  }

  /** Returns the inputs with no outputs yet, by which to read labels of another kind. */
  public Fitted asking(Goal task) {
    Schema asked = schema.with(schema.columns(), task);
    return new Fitted(asked, scaling, scaler, brightness, inputs, gaps, List.of(), List.of());
  }

  /**
   * Returns the inputs with the outputs that were fitted on later rows, for further training. Each
   * range covers both. A target keeps its scale if it has the same heading, and lies where it did.
   */
  public Fitted continuedBy(Fitted later) {
    List<String> read = schema.shape().headings().stream().map(Spelling::bare).toList();
    for (String label : later.labels()) {
      if (!label.isEmpty() && read.contains(label)) {
        throw Refusal.of(
            "The model reads the column %s, so it cannot learn to predict it; give %s another.",
            Refusal.quote(label), Mentions.LABEL_COLUMN);
      }
    }
    List<Feature> wider = new ArrayList<>(inputs);
    for (int i = 0; i < inputs.size() && inputs.size() == later.inputs.size(); i++) {
      if (inputs.get(i) instanceof Feature.Numeric old
          && later.inputs.get(i) instanceof Feature.Numeric now) {
        wider.set(i, widened(old, now));
      }
    }
    List<Column> columns = (later.labels().isEmpty() ? this : later).schema.columns();
    Schema next = schema.with(columns, later.schema.task());
    List<Feature.Numeric> outputs = later.targets.stream().map(this::continued).toList();
    return new Fitted(
        next, scaling, scaler, brightness, List.copyOf(wider), gaps, later.classes, outputs);
  }

  /** Returns for each output the same one of the model that this continues, or -1. */
  public List<Integer> outputsIn(Fitted earlier) {
    // Two classes, such as yes and no, mean nothing without their column.
    boolean named =
        classes.size() > 2
            || labels().isEmpty()
            || earlier.labels().isEmpty()
            || labels().equals(earlier.labels());
    return targets.isEmpty()
        ? classes.stream().map(name -> named ? earlier.classes.indexOf(name) : -1).toList()
        : scales().stream().map(earlier.scales()::indexOf).toList();
  }

  /** Returns what writes each of the rows into a batch, or refuses rows of another shape. */
  Scaler scalerFor(Content rows) {
    if (schema.sequences() != rows.steps().isPresent()) {
      throw Refusal.of(
          "%s was %sread as sequences, unlike the model's data; load it with the model's encoding.",
          rows, schema.sequences() ? "not " : "");
    } else if (!schema.shape().accepts(rows.shape())) {
      throw Refusal.of(
          "%s has %s%s, and the model takes %s; give it data of that shape.",
          rows, rows.shape(), schema.sequences() ? " in a step" : "", schema.shape());
    } else if (!inputs.isEmpty()) {
      return new TableScaler(this, rows);
    } else if (rows.table().hasMissing() || !rows.categories().isEmpty()) {
      throw Refusal.of(
          "%s has words or missing cells, and the model takes %s, all numbers; correct the cells.",
          rows, schema.shape());
    }
    return brightness.scaler(scaler, rows);
  }

  private Feature.Numeric continued(Feature.Numeric now) {
    return targets.stream()
        .filter(old -> areOne(old.column(), now.column()))
        .filter(old -> old.least() <= now.mean() && now.mean() <= old.greatest())
        .map(old -> widened(old, now))
        .findFirst()
        .orElse(now);
  }

  private List<List<Object>> scales() {
    return targets.stream().map(t -> List.<Object>of(t.column(), t.mean(), t.deviation())).toList();
  }

  private List<String> labels() {
    return schema.columns(Role.LABEL).stream().map(c -> Spelling.bare(c.heading())).toList();
  }

  private static boolean areOne(Column old, Column now) {
    return (old.heading().isEmpty() || now.heading().isEmpty())
        ? old.number() == now.number()
        : Spelling.bare(old.heading()).equals(Spelling.bare(now.heading()));
  }

  private static Feature.Numeric widened(Feature.Numeric old, Feature.Numeric now) {
    double least = Math.min(old.least(), now.least());
    double greatest = Math.max(old.greatest(), now.greatest());
    return new Feature.Numeric(
        old.column(),
        old.mean(),
        old.deviation(),
        old.precise(),
        old.filler(),
        old.flagged(),
        least,
        greatest);
  }
}
