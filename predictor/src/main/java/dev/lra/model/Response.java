package dev.lra.model;

import java.util.List;

/**
 * What a {@link Model} says about one row, with an entry for each of its classes or targets.
 *
 * @param values each class's probability, or each target in the units of the training data
 * @param variances how each value varied over the passes of a stochastic network, or else zeros
 */
public record Response(List<Double> values, List<Double> variances) {
  /** Copies the lists. */
  public Response {
    values = List.copyOf(values);
    variances = List.copyOf(variances);
  }
}
