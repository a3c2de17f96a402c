package dev.lra.data;

import dev.lra.data.content.Content;
import dev.lra.data.content.Request;
import dev.lra.data.encoding.Drift;
import dev.lra.data.message.Notes;
import dev.lra.numeric.Sentence;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/**
 * Rows for a trained model to answer, which it takes a part at a time. So a table in a text file,
 * gzipped or not, can have any length. Workbooks, arrays, pictures, sequences, and rows whose
 * labels are in another file come in one part. Immutable.
 */
public final class RowStream {
  /** The parts of a data set. */
  public enum Part {
    /** The training rows, or the only rows that there are. */
    TRAIN,
    /** The test rows. */
    TEST
  }

  /** Gives away each part with the share of the rows that ends there, and adds to the notes. */
  private interface Reader {
    void read(Encoding model, ObjDoubleConsumer<Content> parts, Notes notes);
  }

  private final Reader reader;
  private final Hints hints;

  private RowStream(Reader reader, Hints hints) {
    this.reader = reader;
    this.hints = hints;
  }

  /**
   * Stands for the rows of a file or a folder. {@link Hints#withProgress} hears how far the model
   * has come.
   *
   * @param part without it, the test rows if there are any
   */
  public static RowStream of(DataSource source, Hints hints, Optional<Part> part) {
    Reader reader =
        (model, parts, notes) -> {
          Hints how = hints.withTask(model.task());
          Request request = new Request(how, Optional.empty(), true, Optional.empty(), notes);
          new Loader(source, request.with(model.expected)).stream(part, parts);
        };
    return new RowStream(reader, hints);
  }

  /** Stands for the test rows of a data set or, if it has none, for all its rows. */
  public static RowStream of(DataSet data) {
    Reader reader =
        (model, parts, notes) -> {
          DataSet read = data.forModel(model);
          // A file that is read again for a model loses the test file that was found beside it.
          parts.accept(read.test().or(data::test).orElse(read.train()).content, 1);
          read.notes().forEach(notes::add);
        };
    return new RowStream(reader, data.hints());
  }

  /** Stands for one part of a data set. */
  public static RowStream of(Examples rows) {
    return new RowStream((model, parts, notes) -> parts.accept(rows.content, 1), Hints.NONE);
  }

  /**
   * Returns the rows that have labels, with a note that counts the others. Reading them is refused
   * if there are none.
   */
  public RowStream labelled() {
    return new RowStream(this::readLabelled, hints);
  }

  /**
   * Gives each part to {@code action}, in order.
   *
   * @return sentences on what was guessed about all the rows, and on how they differ from training
   * @throws DataException if a row does not fit the model. Parts before it may have been given.
   */
  public List<Sentence> read(Encoding model, Consumer<Examples> action) {
    Drift drift = new Drift(model.fitted);
    Notes notes = new Notes();
    double[] done = {0};
    ObjDoubleConsumer<Content> each =
        (part, end) -> {
          double start = done[0];
          DoubleConsumer watcher =
              share -> hints.progress().accept(part.origin(), start + share * (end - start));
          drift.add(part);
          action.accept(new Examples(part, watcher));
          done[0] = end;
        };
    reader.read(model, each, notes);
    return Stream.concat(notes.list().stream(), drift.notes().stream()).distinct().toList();
  }

  private void readLabelled(Encoding model, ObjDoubleConsumer<Content> next, Notes notes) {
    Content[] last = new Content[1];
    long[] kept = {0};
    long[] lacking = {0};
    ObjDoubleConsumer<Content> each =
        (part, end) -> {
          if (part.labels().isEmpty()) {
            throw new Examples(part).lackOfLabels();
          }
          int[] rows = part.labelledRows();
          last[0] = part;
          kept[0] += rows.length;
          lacking[0] += part.size() - rows.length;
          if (rows.length > 0) {
            next.accept(rows.length == part.size() ? part : part.select(rows), end);
          }
        };
    reader.read(model, each, notes);
    if (kept[0] == 0) {
      throw new Examples(last[0]).lackOfLabels();
    } else if (lacking[0] > 0) {
      new Examples(last[0]).noteLeftOut(lacking[0], notes);
    }
  }
}
