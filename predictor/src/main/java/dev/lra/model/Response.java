package dev.lra.model;

import java.util.Collections;
import java.util.List;

/**
 * What a {@link Model} says about one row, with an entry for each of its classes or targets.
 *
 * @param row the row's place in its file or list, from 1
 * @param id the row's id, or an empty string
 * @param values each class's probability, or each target in the units of the training data
 * @param variances how each value varied over the passes of a stochastic network, or else zeros
 * @param lows each target's lower bound, if the model has bounds
 * @param highs each target's upper bound
 * @param outside the columns in which the row lies outside the range of training
 */
public record Response(
    int row,
    String id,
    List<Double> values,
    List<Double> variances,
    List<Double> lows,
    List<Double> highs,
    List<String> outside) {
  /** Copies the lists. */
  public Response {
    values = List.copyOf(values);
    variances = List.copyOf(variances);
    lows = List.copyOf(lows);
    highs = List.copyOf(highs);
    outside = List.copyOf(outside);
  }

  /** Returns the number of the most probable class. Of equal ones it is the first. */
  public int likeliest() {
    return values.indexOf(Collections.max(values));
  }
}
