package dev.lra.data.content;

import dev.lra.data.Sha256;
import dev.lra.data.cell.Spelling;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * What ties the rows of a table to each other, beside their features.
 *
 * @param group ids that rows share
 * @param time when each row was
 */
public record Ties(Optional<Key> group, Optional<Key> time) {
  public static Ties none() {
    return new Ties(Optional.empty(), Optional.empty());
  }

  /** Returns the number that stands for an id in any file: 52 bits of its hash. */
  public static double numberOf(String id) {
    byte[] bytes = Spelling.folded(id).getBytes(StandardCharsets.UTF_8);
    return (double) Long.parseLong(Sha256.of(bytes).substring(0, 13), 16);
  }

  /**
   * A column as numbers.
   *
   * @param column its description
   * @param heading its heading
   * @param named whether the user named it
   * @param byPlace the number of the row at each place in the file, or NaN
   */
  @SuppressWarnings("ArrayRecordComponent") // Keys are neither compared nor changed.
  public record Key(String column, String heading, boolean named, double[] byPlace) {
    /** Returns the number of an example. That of a sequence is its first row's. */
    public double of(Content rows, int example) {
      return byPlace[rows.place(example)];
    }
  }
}
