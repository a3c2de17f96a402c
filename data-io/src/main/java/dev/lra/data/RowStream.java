package dev.lra.data;

import dev.lra.data.schema.Drift;
import dev.lra.data.store.Content;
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

  /** Gives away each part with the share of the rows that ends there, and returns the notes. */
  private interface Reader {
    List<Sentence> read(Encoding model, ObjDoubleConsumer<Content> parts);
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
    return new RowStream(
        (model, parts) ->
            new Loader(source, hints.withTask(model.task()), Optional.of(model.expected()))
                .stream(part, parts),
        hints);
  }

  /** Stands for the test rows of a data set or, if it has none, for all its rows. */
  public static RowStream of(DataSet data) {
    Reader reader =
        (model, parts) -> {
          DataSet read = data.forModel(model);
          // A file that is read again for a model loses the test file that was found beside it.
          parts.accept(read.test().or(data::test).orElse(read.train()).content(), 1);
          return read.notes();
        };
    return new RowStream(reader, data.hints());
  }

  /** Stands for one part of a data set. */
  public static RowStream of(Examples rows) {
    Reader reader =
        (model, parts) -> {
          parts.accept(rows.content(), 1);
          return List.of();
        };
    return new RowStream(reader, Hints.NONE);
  }

  /**
   * Returns the rows that have labels, with a note that counts the others. Reading them is refused
   * if there are none.
   */
  public RowStream labelled() {
    return new RowStream(
        (model, parts) -> {
          Labelled kept = new Labelled(parts);
          return kept.noted(reader.read(model, kept));
        },
        hints);
  }

  /**
   * Gives each part to {@code action}, in order.
   *
   * @return sentences on what was guessed about all the rows, and on how they differ from training
   * @throws DataException if a row does not fit the model. Parts before it may have been given.
   */
  public List<Sentence> read(Encoding model, Consumer<Examples> action) {
    Drift drift = model.drift();
    double[] done = {0};
    List<Sentence> notes =
        reader.read(
            model,
            (content, end) -> {
              double start = done[0];
              DoubleConsumer watcher =
                  share -> hints.progress().accept(content.origin(), start + share * (end - start));
              Examples part = new Examples(content, watcher);
              drift.add(part.content(), part::range);
              action.accept(part);
              done[0] = end;
            });
    return Stream.concat(notes.stream(), drift.notes().stream()).distinct().toList();
  }

  /** Passes on the rows that have labels. */
  private static final class Labelled implements ObjDoubleConsumer<Content> {
    private final ObjDoubleConsumer<Content> next;
    private Optional<Content> last = Optional.empty();
    private long kept;
    private long all;

    Labelled(ObjDoubleConsumer<Content> next) {
      this.next = next;
    }

    @Override
    public void accept(Content part, double end) {
      if (part.labels().isEmpty()) {
        throw new Examples(part).lackOfLabels();
      }
      int[] rows = part.labelledRows();
      last = Optional.of(part);
      kept += rows.length;
      all += part.size();
      if (rows.length > 0) {
        next.accept(rows.length == part.size() ? part : part.select(rows), end);
      }
    }

    List<Sentence> noted(List<Sentence> notes) {
      Examples rows = new Examples(last.orElseThrow());
      if (kept == 0) {
        throw rows.lackOfLabels();
      }
      Stream<Sentence> own = Stream.of(Examples.leftOut(rows.origin(), all - kept));
      return kept == all ? notes : Stream.concat(notes.stream(), own).toList();
    }
  }
}
