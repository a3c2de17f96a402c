package dev.lra.data;

import dev.lra.data.Loader.Loaded;
import dev.lra.data.content.Content;
import dev.lra.data.content.Request;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.picture.FoundPictures;
import dev.lra.data.search.PictureFolder;
import dev.lra.data.source.Limits;
import dev.lra.numeric.Sentence;
import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Training rows, perhaps with test rows, from tables, arrays or pictures. What each file holds is
 * worked out from its name and its bytes. Loading never opens a network connection. Immutable.
 */
public final class DataSet {
  private final Query query;
  private final Loaded loaded;

  /** What was asked for, so that it can be read again in another way. */
  private record Query(
      Optional<DataSource> source,
      Function<Request, Loaded> reader,
      Hints hints,
      Optional<Encoding> model) {
    static Query of(DataSource source, Hints hints) {
      Function<Request, Loaded> reader = request -> new Loader(source, request).load();
      return new Query(Optional.of(source), reader, hints, Optional.empty());
    }

    /** Asks for rows that come without test rows. */
    static Query of(Function<Request, Content> rows, Hints hints) {
      Function<Request, Loaded> reader = request -> Loader.alone(rows.apply(request), request);
      return new Query(Optional.empty(), reader, hints, Optional.empty());
    }

    Query with(Hints others) {
      return new Query(source, reader, others, model);
    }

    Query with(Encoding encoding) {
      return new Query(source, reader, hints.withTask(encoding.task()), Optional.of(encoding));
    }

    /** Reads the rows. If no goal is stated, labels that cannot be classes are read as numbers. */
    DataSet read() {
      try {
        return read(hints);
      } catch (DataException asClasses) {
        if (hints.statesTask() || !asClasses.sentence().mentions().contains(Mentions.REGRESS)) {
          throw asClasses;
        }
        try {
          return read(hints.withTask(Goal.REGRESS));
        } catch (DataException asNumbers) {
          throw asClasses;
        }
      }
    }

    private DataSet read(Hints how) {
      return new DataSet(this, reader.apply(Request.of(how, model.map(m -> m.expected))));
    }
  }

  private DataSet(Query query, Loaded loaded) {
    this.query = query;
    this.loaded = loaded;
  }

  /**
   * Loads {@code fashion}, {@code mnist}, {@code kmnist}, {@code sample}, a folder or a file.
   *
   * @throws DataException if the data is missing, damaged, ambiguous or too large
   */
  public static DataSet load(String location) {
    return load(DataSource.of(location));
  }

  /** Loads as {@link #load(String)} does, with the files or the label column named. */
  public static DataSet load(DataSource source) {
    return load(source, Hints.NONE);
  }

  /**
   * Loads with hints in place of guesses. Rows that lack a label are left out. Unless the hints
   * state a goal, labels that can only be measurements are read as numbers: see {@link #goal}.
   */
  public static DataSet load(DataSource source, Hints hints) {
    return Query.of(source, hints).read();
  }

  /**
   * Loads data for a trained model. Its encoding settles which columns of a table are features and
   * of what kind, and whether a picture is read in grey or in colour. A file brings no test file
   * along. Rows that lack a label are kept: see {@link #labelled}.
   */
  public static DataSet load(DataSource source, Encoding model) {
    return load(source, Hints.NONE, model);
  }

  /** Loads data for a trained model, with hints on how the file is laid out. */
  public static DataSet load(DataSource source, Hints hints, Encoding model) {
    return Query.of(source, hints).with(model).read();
  }

  /**
   * Makes a data set from data in memory, by the rules for a file.
   *
   * @throws DataException if the data is ambiguous, or a column has bad values
   */
  public static DataSet of(Cells cells, Hints hints) {
    return Query.of(cells::read, hints).read();
  }

  /** Makes a data set for a trained model from data in memory. */
  public static DataSet of(Cells cells, Encoding model) {
    return Query.of(cells::read, Hints.NONE).with(model).read();
  }

  /**
   * Loads pictures of any size for a trained model: these files, and all pictures below these
   * folders. They have no labels, and each has its file for an id.
   *
   * @throws DataException if a picture is missing or broken
   */
  public static DataSet ofPictures(List<Path> paths, Hints hints, Encoding model) {
    return decode(PictureFolder.unlabelled(paths), hints, model);
  }

  /**
   * Makes rows for a trained model from images of any size and type.
   *
   * @throws DataException if there are none, or one has signed or 32-bit values
   */
  public static DataSet ofImages(List<BufferedImage> images, Encoding model) {
    return decode(FoundPictures.of(List.copyOf(images)), Hints.NONE, model);
  }

  private static DataSet decode(FoundPictures pictures, Hints hints, Encoding model) {
    Function<Request, Content> rows =
        request ->
            Limits.withinHeap(pictures.origin(), () -> new PartReader(request).pictures(pictures));
    return Query.of(rows, hints).with(model).read();
  }

  /** Returns the same data with that goal stated. It is read again if it had the other goal. */
  public DataSet withGoal(Goal goal) {
    Query stated = query.with(hints().withTask(goal));
    return goal == goal() ? new DataSet(stated, loaded) : stated.read();
  }

  /** Returns the same data, read again {@linkplain Hints#withSequences as sequences} or as rows. */
  public DataSet asSequences(boolean sequences) {
    return sequences == train().areSequences()
        ? this
        : query.with(hints().withSequences(sequences)).read();
  }

  /**
   * Returns the same data as a model reads it. It is read again unless it was read for that one.
   */
  public DataSet forModel(Encoding model) {
    return query.model.equals(Optional.of(model)) ? this : query.with(model).read();
  }

  /** Returns whether the labels were read as classes or as numbers. */
  public Goal goal() {
    return train().content.schema().task();
  }

  /** Returns whether the goal was stated, and not left to the reader. */
  public boolean goalIsStated() {
    return query.hints.statesTask();
  }

  /** Returns where the data is, unless it came from memory or from a list of pictures. */
  public Optional<DataSource> source() {
    return query.source;
  }

  /** Returns the hints with which it was asked for. */
  public Hints hints() {
    return query.hints;
  }

  /** Returns this set without the rows that lack a label, with a note that counts them. */
  public DataSet labelled() {
    Notes notes = new Notes();
    notes.addAll(loaded.notes());
    Examples train = train().labelled(notes);
    return new DataSet(
        query, new Loaded(train, test().map(rows -> rows.labelled(notes)), known(), notes));
  }

  /** Returns the training rows, or the only rows that there are. They may lack labels. */
  public Examples train() {
    return loaded.train();
  }

  /** Returns the test rows, if there are any. They have labels, and the training rows' shape. */
  public Optional<Examples> test() {
    return loaded.test();
  }

  /** Returns the shape of a row as an image, if it is one. */
  public Optional<ImageShape> imageShape() {
    return train().imageShape();
  }

  /** Returns the published set that the rows are, judged by their content. */
  public Optional<KnownSet> known() {
    return loaded.known();
  }

  /** Returns sentences for the user on what was guessed, changed or left out. */
  public List<Sentence> notes() {
    return loaded.notes().list();
  }

  /** Returns a SHA-256 in hex of all values and labels. It is the same for every file format. */
  public String contentHash() {
    String both = train().contentHash() + test().map(Examples::contentHash).orElse("");
    return Sha256.of(both.getBytes(StandardCharsets.UTF_8));
  }
}
