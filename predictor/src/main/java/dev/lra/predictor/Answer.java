package dev.lra.predictor;

import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.model.Response;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a model says about one row: a class, or numbers in the units of the training data. Asking
 * for the kind that the model does not give throws {@link IllegalStateException}. Immutable.
 */
public final class Answer {
  private final Encoding encoding;
  private final Response response;
  private final List<String> warnings;

  Answer(Encoding encoding, Response response, List<String> warnings) {
    this.encoding = encoding;
    this.response = response;
    this.warnings = warnings;
  }

  /** Returns the name of the most probable class. */
  public String label() {
    require(Goal.CLASSIFY);
    return encoding.classes().get(response.likeliest());
  }

  /** Returns the probability of each class, in the model's order. */
  public Map<String, Double> probabilities() {
    require(Goal.CLASSIFY);
    Map<String, Double> byClass = new LinkedHashMap<>();
    for (String name : encoding.classes()) {
      byClass.put(name, response.values().get(byClass.size()));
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
    return response.values();
  }

  /**
   * Returns how each probability or value varied over the passes of a stochastic network. They are
   * zero for any other.
   */
  public List<Double> variances() {
    return response.variances();
  }

  /** Returns the row's place in its file or list, from 1. Empty lines of a file count. */
  public int row() {
    return response.row();
  }

  /** Returns the row's id, the name of its sequence or the file of its picture; or else "". */
  public String id() {
    return response.id();
  }

  /**
   * Returns sentences on how the rows of the same call differ from training, as by a category that
   * is new, and on what was guessed in reading them.
   */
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

  private void require(Goal goal) {
    if (encoding.task() != goal) {
      throw new IllegalStateException(
          goal == Goal.CLASSIFY
              ? "The model predicts numbers, not classes: call value() or values()"
              : "The model predicts classes, not numbers: call label() or probabilities()");
    }
  }
}
