package dev.lra.predictor;

import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.training.Prediction;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a model says about one row: a class, or numbers in the units of the training data. Asking
 * for the kind that the model does not give throws {@link IllegalStateException}. Immutable.
 */
public final class Answer {
  private final Encoding encoding;
  private final Prediction prediction;
  private final List<String> warnings;

  Answer(Encoding encoding, Prediction prediction, List<String> warnings) {
    this.encoding = encoding;
    this.prediction = prediction;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the name of the most probable class. */
  public String label() {
    require(Goal.CLASSIFY);
    return encoding.classes().get(prediction.label(0));
  }

  /** Returns the probability of each class, in the model's order. */
  public Map<String, Double> probabilities() {
    require(Goal.CLASSIFY);
    Map<String, Double> byClass = new LinkedHashMap<>();
    for (String name : encoding.classes()) {
      byClass.put(name, (double) prediction.probabilities().get(0, byClass.size()));
    }
    return Collections.unmodifiableMap(byClass);
  }

  /** Returns the number that a model with one target predicts. */
  public double value() {
    List<Double> values = values();
    if (values.size() > 1) {
      throw new IllegalStateException("The model has several targets: call values()");
    }
    return values.get(0);
  }

  /** Returns a number for each of {@link Encoding#targets}. */
  public List<Double> values() {
    require(Goal.REGRESS);
    return IntStream.range(0, encoding.outputs())
        .mapToObj(i -> encoding.targets().get(i).value(prediction.values().get(0, i)))
        .toList();
  }

  /** Returns sentences on how the row differs from training, as by a category that is new. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    if (encoding.task() == Goal.CLASSIFY) {
      return label();
    }
    return encoding.outputs() == 1 ? Double.toString(value()) : values().toString();
  }

  private void require(Goal task) {
    if (encoding.task() != task) {
      throw new IllegalStateException(
          task == Goal.CLASSIFY
              ? "The model predicts numbers, not classes: call value() or values()"
              : "The model predicts classes, not numbers: call label() or probabilities()");
    }
  }
}
