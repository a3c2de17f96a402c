package dev.lra.data.content;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Groups the rows of a table, each of which is one step, into sequences. No padding is stored. */
public final class Sequences {
  /** The first step of each sequence, and last the number of all steps. */
  private final int[] starts;

  private final IntUnaryOperator places;

  /** Makes sequences of these lengths. {@code places} has that of each step in the file. */
  public Sequences(IntStream lengths, IntUnaryOperator places) {
    this.starts = IntStream.concat(IntStream.of(0), lengths).toArray();
    this.places = places;
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
  }

  int size() {
    return starts.length - 1;
  }

  int start(int sequence) {
    return starts[sequence];
  }

  int length(int sequence) {
    return starts[sequence + 1] - starts[sequence];
  }

  IntUnaryOperator places() {
    return places;
  }

  int[] rows(int[] chosen) {
    int[] rows = new int[IntStream.of(chosen).map(this::length).sum()];
    int at = 0;
    for (int sequence : chosen) {
      for (int row = starts[sequence]; row < starts[sequence + 1]; row++) {
        rows[at++] = row;
      }
    }
    return rows;
  }

  /** Returns some of the sequences, as they lie in a table of their {@code rows} alone. */
  Sequences select(int[] chosen, int[] rows) {
    return new Sequences(
        IntStream.of(chosen).map(this::length), row -> places.applyAsInt(rows[row]));
  }

  public void digest(MessageDigest digest) {
    ByteBuffer buffer = ByteBuffer.allocate(4 * starts.length);
    buffer.asIntBuffer().put(starts);
    digest.update(buffer);
  }
}
