package dev.lra.data.store;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** Groups the rows of a table, each of which is one step, into sequences. No padding is stored. */
public final class Sequences {
  /** The first step of each sequence, and last the number of all steps. */
  private final int[] starts;

  private final Frame names;

  /** Makes sequences of these lengths. {@code names} has the place and the id of each. */
  public Sequences(int[] lengths, Frame names) {
    this.starts = new int[lengths.length + 1];
    for (int i = 0; i < lengths.length; i++) {
      starts[i + 1] = starts[i] + lengths[i];
    }
    this.names = names;
  }

  public int size() {
    return starts.length - 1;
  }

  public int length(int sequence) {
    return starts[Objects.checkIndex(sequence, size()) + 1] - starts[sequence];
  }

  /** Returns the row of the table that holds a step. */
  public int row(int sequence, int step) {
    return Objects.checkIndex(step, length(sequence)) + starts[sequence];
  }

  /** Returns the rows of the table that hold all steps of some sequences. */
  public int[] rows(int[] chosen) {
    int[] rows = new int[IntStream.of(chosen).map(this::length).sum()];
    int at = 0;
    for (int sequence : chosen) {
      for (int row = starts[sequence]; row < starts[sequence + 1]; row++) {
        rows[at++] = row;
      }
    }
    return rows;
  }

  /** Returns the place in the file of the sequence that has a row of the table. */
  public int placeOfRow(int row) {
    int found = Arrays.binarySearch(starts, row);
    return names.places().applyAsInt(found >= 0 ? found : -found - 2);
  }

  /** Returns the place and the id of each sequence. */
  public Frame names() {
    return names;
  }

  /** Returns some of the sequences, as they lie in a table of their {@link #rows} alone. */
  public Sequences select(int[] chosen) {
    return new Sequences(IntStream.of(chosen).map(this::length).toArray(), names.select(chosen));
  }

  public void digest(MessageDigest digest) {
    ByteBuffer buffer = ByteBuffer.allocate(4 * starts.length);
    buffer.asIntBuffer().put(starts);
    digest.update(buffer);
  }
}
