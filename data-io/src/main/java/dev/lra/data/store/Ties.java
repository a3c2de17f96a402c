package dev.lra.data.store;

import java.util.Optional;

/**
 * What ties the rows of a table to each other, beside their features.
 *
 * @param group ids that rows share
 * @param time when each row was
 */
public record Ties(Optional<Key> group, Optional<Key> time) {
  /** No column ties the rows. */
  public static final Ties NONE = new Ties(Optional.empty(), Optional.empty());

  /**
   * A column as numbers.
   *
   * @param column its description
   * @param named whether the user named it
   * @param byPlace the number of the row at each place in the file, or NaN
   */
  @SuppressWarnings("ArrayRecordComponent") // Keys are neither compared nor changed.
  public record Key(String column, boolean named, double[] byPlace) {
    /** Returns the number of an example. That of a sequence is its first row's. */
    public double of(Content rows, int example) {
      return byPlace[rows.names().places().applyAsInt(example)];
    }
  }
}
