package dev.lra.data.schema;

import dev.lra.data.Column;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Schema;
import dev.lra.data.store.Spelling;
import java.util.List;
import java.util.stream.IntStream;

/** What a model that is trained further keeps of its encoding: all that bears on its inputs. */
public final class Continuation {
  private Continuation() {}

  /** Returns the inputs of a model with no outputs yet, by which to read labels of another kind. */
  public static Fitted asking(Fitted model, Goal task) {
    Schema schema = model.schema().with(model.schema().columns(), task);
    return with(model, schema, model.inputs(), List.of(), List.of());
  }

  /**
   * Returns the inputs of a model with the outputs that were fitted on later rows. Each range
   * covers both. A target keeps its scale if it has the same heading, and lies where it did.
   */
  public static Fitted of(Fitted model, Fitted later) {
    for (String label : labels(later)) {
      if (!label.isEmpty()
          && model.shape().columns().stream().map(Spelling::bare).anyMatch(label::equals)) {
        throw Refusal.of(
            "The model reads the column %s, so it cannot learn to predict it; give %s another.",
            Refusal.quote(label), Mentions.LABEL_COLUMN);
      }
    }
    boolean alike = model.inputs().size() == later.inputs().size();
    List<Feature> inputs =
        IntStream.range(0, model.inputs().size())
            .mapToObj(
                i ->
                    alike
                            && model.inputs().get(i) instanceof Feature.Numeric old
                            && later.inputs().get(i) instanceof Feature.Numeric now
                        ? widened(old, now)
                        : model.inputs().get(i))
            .toList();
    List<Feature.Numeric> targets =
        later.targets().stream()
            .map(
                now ->
                    model.targets().stream()
                        .filter(old -> areOne(old.column(), now.column()))
                        .filter(old -> old.least() <= now.mean() && now.mean() <= old.greatest())
                        .map(old -> widened(old, now))
                        .findFirst()
                        .orElse(now))
            .toList();
    Schema schema = model.schema().with(later.schema().columns(), later.schema().task());
    return with(
        model,
        labels(later).isEmpty() ? asking(model, later.schema().task()).schema() : schema,
        inputs,
        later.classes(),
        targets);
  }

  /** Returns for each output of {@code later} the same one of the model, or -1. */
  public static List<Integer> origins(Fitted model, Fitted later) {
    // Two classes, such as yes and no, mean nothing without their column.
    boolean named =
        later.classes().size() > 2
            || labels(later).isEmpty()
            || labels(model).isEmpty()
            || labels(later).equals(labels(model));
    return later.targets().isEmpty()
        ? later.classes().stream().map(name -> named ? model.classes().indexOf(name) : -1).toList()
        : later.targets().stream()
            .map(Continuation::scale)
            .map(model.targets().stream().map(Continuation::scale).toList()::indexOf)
            .toList();
  }

  private static List<Object> scale(Feature.Numeric target) {
    return List.of(target.column(), target.mean(), target.deviation());
  }

  private static boolean areOne(Column old, Column now) {
    return (old.heading().isEmpty() || now.heading().isEmpty())
        ? old.number() == now.number()
        : Spelling.bare(old.heading()).equals(Spelling.bare(now.heading()));
  }

  private static List<String> labels(Fitted model) {
    return model.schema().with(Column.Role.LABEL).stream()
        .map(c -> Spelling.bare(c.heading()))
        .toList();
  }

  private static Feature.Numeric widened(Feature.Numeric old, Feature.Numeric now) {
    return new Feature.Numeric(
        old.column(),
        old.mean(),
        old.deviation(),
        old.precise(),
        old.filler(),
        old.flagged(),
        Math.min(old.least(), now.least()),
        Math.max(old.greatest(), now.greatest()));
  }

  private static Fitted with(
      Fitted model,
      Schema schema,
      List<Feature> inputs,
      List<String> classes,
      List<Feature.Numeric> targets) {
    return new Fitted(
        model.shape(),
        schema,
        model.scaling(),
        model.scaler(),
        inputs,
        classes,
        targets,
        model.unitImages(),
        model.white(),
        model.background(),
        model.gaps());
  }
}
