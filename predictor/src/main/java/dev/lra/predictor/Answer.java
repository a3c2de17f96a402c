package dev.lra.predictor;

import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.model.Model;
import dev.lra.model.Readout;
import dev.lra.training.Prediction;
import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/**
 * What a model says about one row: a class, or numbers in the units of the training data. Asking
 * for the kind that the model does not give throws {@link IllegalStateException}. Immutable.
 */
public final class Answer {
  private final Model model;
  private final Prediction batch;
  private final int inBatch;
  private final Origin origin;

  /** What is known of a row without the networks. */
  record Origin(int row, String id, List<String> outside, List<String> warnings) {}

  Answer(Model model, Prediction batch, int inBatch, Origin origin) {
    this.model = model;
    this.batch = batch;
    this.inBatch = inBatch;
    this.origin = origin;
  }

  /** Returns the name of the most probable class. */
  public String label() {
    require(Goal.CLASSIFY);
    return model.encoding().classes().get(batch.label(inBatch));
  }

  /** Returns the probability of each class, in the model's order. */
  public Map<String, Double> probabilities() {
    Map<String, Double> named = new LinkedHashMap<>();
    byClass().forEach(p -> named.put(model.encoding().classes().get(named.size()), p));
    return Collections.unmodifiableMap(named);
  }

  /** Returns the same without the names. */
  public List<Double> byClass() {
    require(Goal.CLASSIFY);
    return each(this::output);
  }

  /** Returns the number that a model with one target predicts. */
  public double value() {
    return only(values(), "values");
  }

  /** Returns a number for each of {@link Encoding#targets}. */
  public List<Double> values() {
    require(Goal.REGRESS);
    return each(i -> readout(i).value(output(i)));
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
    return model.hasBounds() ? each(i -> readout(i).low(output(i))) : List.of();
  }

  /** Returns the upper bounds that go with the {@link #lows}. */
  public List<Double> highs() {
    require(Goal.REGRESS);
    return model.hasBounds() ? each(i -> readout(i).high(output(i))) : List.of();
  }

  /**
   * Returns the columns in which this row lies outside what training saw, by more than a tenth of
   * that range. The verdict and the bounds do not vouch for such a row.
   */
  public List<String> outside() {
    return origin.outside();
  }

  /**
   * Returns how each probability or value varied over the passes of a stochastic network. They are
   * zero for any other.
   */
  public List<Double> variances() {
    return each(i -> unit(i) * unit(i) * batch.variances().get(inBatch, i));
  }

  /** Returns the row's place in its file or list, from 1. Empty lines of a file count. */
  public int row() {
    return origin.row();
  }

  /** Returns the row's id, the name of its sequence or the file of its picture; or else "". */
  public String id() {
    return origin.id();
  }

  /**
   * Returns sentences on how the rows of the same call differ from training, as by a category that
   * is new, and on what was guessed in reading them.
   */
  public List<String> warnings() {
    return origin.warnings();
  }

  @Override
  public String toString() {
    if (model.encoding().task() == Goal.CLASSIFY) {
      return label();
    }
    return model.encoding().outputs() == 1 ? Double.toString(value()) : values().toString();
  }

  /** Returns a list with a figure for each output, which is worked out when it is asked for. */
  private List<Double> each(IntToDoubleFunction figure) {
    return new AbstractList<>() {
      @Override
      public Double get(int output) {
        return figure.applyAsDouble(Objects.checkIndex(output, size()));
      }

      @Override
      public int size() {
        return batch.values().columns();
      }
    };
  }

  private float output(int i) {
    return batch.values().get(inBatch, i);
  }

  private Readout readout(int i) {
    return model.readouts().get(i);
  }

  private double unit(int output) {
    return model.readouts().isEmpty() ? 1 : readout(output).target().deviation();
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
    if (model.encoding().task() != goal) {
      throw new IllegalStateException(
          goal == Goal.CLASSIFY
              ? "The model predicts numbers, not classes: call value() or values()"
              : "The model predicts classes, not numbers: call label() or probabilities()");
    }
  }
}
