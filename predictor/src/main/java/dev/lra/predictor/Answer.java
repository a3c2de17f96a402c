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
    return only(values(), "values");
  }

  /** Returns a number for each of {@link Encoding#targets}. */
  public List<Double> values() {
    require(Goal.REGRESS);
    return response.values();
  }

  /** Returns the lower bound of a model with one target: see {@link #lows}. */
  public double low() {
    return only(lows(), "lows");
  }

  /** Returns its upper bound. */
  public double high() {
    return only(highs(), "highs");
  }

  /**
   * Returns a lower bound for each target. For 90% of rows like those of training, the truth lies
   * between it and the upper bound. A model that held out fewer than nine rows has no bounds, nor
   * has one of an earlier release, and then the list is empty.
   */
  public List<Double> lows() {
    require(Goal.REGRESS);
    return response.lows();
  }

  /** Returns the upper bounds that go with the {@link #lows}. */
  public List<Double> highs() {
    require(Goal.REGRESS);
    return response.highs();
  }

  /**
   * Returns the columns in which this row lies outside what training saw, by more than a tenth of
   * that range. The verdict and the bounds do not vouch for such a row.
   */
  public List<String> outside() {
    return response.outside();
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

  private static double only(List<Double> numbers, String plural) {
    if (numbers.size() != 1) {
      throw new IllegalStateException(
          numbers.isEmpty()
              ? "The model has no bounds"
              : "The model has several targets: call " + plural + "()");
    }
    return numbers.get(0);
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
