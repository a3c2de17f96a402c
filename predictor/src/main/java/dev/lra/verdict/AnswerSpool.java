package dev.lra.verdict;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects the answers to the parts of a table. Those of a long one go to a temporary file, which
 * is mapped into memory, so that a verdict on any number of rows takes no more heap.
 */
public final class AnswerSpool implements AutoCloseable {
  private static final int MOST_HELD = 2;

  /** The bytes in one mapping. It is a multiple of a float's. */
  private static final int PAGE = 1 << 30;

  private final List<Answers> held = new ArrayList<>();
  private @Nullable FileChannel file;
  private int rows;

  /** Starts with no answers. */
  public AnswerSpool() {}

  /** Adds the answers to the next rows. */
  public void add(Answers part) {
    if (held.size() == MOST_HELD) {
      spill();
    }
    held.add(part);
    rows = Math.addExact(rows, part.size());
  }

  /** Returns all answers, which outlive this spool. */
  public Answers all() {
    if (file == null) {
      return Answers.join(held);
    }
    int truths = held.get(0).truth().columns();
    int width = truths + held.get(0).said().columns();
    FileChannel channel = spill();
    List<FloatBuffer> pages = new ArrayList<>();
    try {
      for (long from = 0; from < channel.size(); from += PAGE) {
        long size = Math.min(PAGE, channel.size() - from);
        pages.add(channel.map(FileChannel.MapMode.READ_ONLY, from, size).asFloatBuffer());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Figures.Source both =
        (row, column) -> {
          long at = Float.BYTES * ((long) row * width + column);
          return pages.get((int) (at / PAGE)).get((int) (at % PAGE) / Float.BYTES);
        };
    return new Answers(
        new Figures(rows, truths, both),
        new Figures(rows, width - truths, (row, column) -> both.get(row, truths + column)));
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Moves the held answers to the file, each row's truth before what was said of it. */
  private FileChannel spill() {
    Answers part = Answers.join(held);
    held.clear();
    ByteBuffer bytes =
        ByteBuffer.allocate(
            Float.BYTES * part.size() * (part.truth().columns() + part.said().columns()));
    for (int row = 0; row < part.size(); row++) {
      for (Figures figures : List.of(part.truth(), part.said())) {
        for (int column = 0; column < figures.columns(); column++) {
          bytes.putFloat(figures.get(row, column));
        }
      }
    }
    try {
      if (file == null) {
        file =
            FileChannel.open(Files.createTempFile("lra", ".answers"), READ, WRITE, DELETE_ON_CLOSE);
      }
      for (bytes.flip(); bytes.hasRemaining(); ) {
        file.write(bytes);
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
