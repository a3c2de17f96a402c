package dev.lra.data;

import dev.lra.data.Loader.Loaded;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Mentions;
import dev.lra.data.picture.FoundPictures;
import dev.lra.data.picture.PictureFiles;
import dev.lra.data.store.Content;
import dev.lra.data.store.Expected;
import dev.lra.numeric.Sentence;
import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Training rows, perhaps with test rows, from tables, arrays or pictures. What each file holds is
 * worked out from its name and its bytes. Loading never opens a network connection. Immutable.
 */
public final class DataSet {
  private final Request request;
  private final Loaded loaded;

  /** Reads the rows, for a model or to train on. */
  private interface Reader {
    Loaded read(Hints hints, Optional<Expected> model);
  }

  /** Reads rows that come without test rows. */
  private interface Part {
    Content read(Hints hints, Optional<Expected> model, List<Sentence> notes);
  }

  /** What was asked for, so that it can be read again in another way. */
  private record Request(
      Optional<DataSource> source, Reader reader, Hints hints, Optional<Encoding> model) {
    Loaded read() {
      return reader.read(hints, model.map(Encoding::expected));
    }

    Request with(Goal goal) {
      return new Request(source, reader, hints.withTask(goal), model);
    }

    Request with(Encoding encoding) {
      return new Request(source, reader, hints.withTask(encoding.task()), Optional.of(encoding));
    }
  }

  private DataSet(Request request, Loaded loaded) {
    this.request = request;
    this.loaded = loaded;
  }

  /** Reads the rows. If no goal is stated, labels that cannot be classes are read as numbers. */
  private static DataSet read(Request request) {
    try {
      return new DataSet(request, request.read());
    } catch (DataException asClasses) {
      if (request.hints.statesTask()
          || !asClasses.sentence().mentions().contains(Mentions.REGRESS)) {
        throw asClasses;
      }
      try {
        return new DataSet(request, request.with(Goal.REGRESS).read());
      } catch (DataException asNumbers) {
        throw asClasses;
      }
    }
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
    return read(request(source, hints));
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
    return read(request(source, hints).with(model));
  }

  /**
   * Makes a data set from data in memory, by the rules for a file.
   *
   * @throws DataException if the data is ambiguous, or a column has bad values
   */
  public static DataSet of(Cells cells, Hints hints) {
    return read(request(cells::read, hints));
  }

  /** Makes a data set for a trained model from data in memory. */
  public static DataSet of(Cells cells, Encoding model) {
    return read(request(cells::read, Hints.NONE).with(model));
  }

  /**
   * Loads pictures of any size for a trained model: these files, and all pictures below these
   * folders. They have no labels, and each has its file for an id.
   *
   * @throws DataException if a picture is missing or broken
   */
  public static DataSet ofPictures(List<Path> paths, Hints hints, Encoding model) {
    return decode(PictureFiles.of(paths), hints, model);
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
    Part part =
        (how, expected, notes) ->
            Limits.withinHeap(
                pictures.origin(),
                () -> new PartReader(Optional.empty(), how, expected, notes).pictures(pictures));
    return read(request(part, hints).with(model));
  }

  private static Request request(DataSource source, Hints hints) {
    Reader reader = (how, model) -> new Loader(source, how, model).load();
    return new Request(Optional.of(source), reader, hints, Optional.empty());
  }

  private static Request request(Part part, Hints hints) {
    Reader reader =
        (how, model) -> {
          List<Sentence> notes = new ArrayList<>();
          Content content = part.read(how, model, notes);
          Examples rows =
              model.isPresent() ? new Examples(content) : Loader.forTraining(content, notes);
          return new Loaded(rows, Optional.empty(), Optional.empty(), notes);
        };
    return new Request(Optional.empty(), reader, hints, Optional.empty());
  }

  /** Returns the same data with that goal stated. It is read again if it had the other goal. */
  public DataSet withGoal(Goal goal) {
    return goal == goal() ? new DataSet(request.with(goal), loaded) : read(request.with(goal));
  }

  /** Returns the same data, read again {@linkplain Hints#withSequences as sequences} or as rows. */
  public DataSet asSequences(boolean sequences) {
    return sequences == train().areSequences()
        ? this
        : read(
            new Request(
                request.source,
                request.reader,
                request.hints.withSequences(sequences),
                request.model));
  }

  /**
   * Returns the same data as a model reads it. It is read again unless it was read for that one.
   */
  public DataSet forModel(Encoding model) {
    return request.model.equals(Optional.of(model)) ? this : read(request.with(model));
  }

  /** Returns whether the labels were read as classes or as numbers. */
  public Goal goal() {
    return train().content().frame().schema().task();
  }

  /** Returns whether the goal was stated, and not left to the reader. */
  public boolean goalIsStated() {
    return request.hints.statesTask();
  }

  /** Returns where the data is, unless it came from memory or from a list of pictures. */
  public Optional<DataSource> source() {
    return request.source;
  }

  /** Returns the hints with which it was asked for. */
  public Hints hints() {
    return request.hints;
  }

  /** Returns this set without the rows that lack a label, with a note that counts them. */
  public DataSet labelled() {
    List<Sentence> notes = new ArrayList<>(notes());
    Loaded kept =
        new Loaded(
            train().labelled(notes), test().map(rows -> rows.labelled(notes)), known(), notes);
    return new DataSet(request, kept);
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
    return loaded.notes();
  }

  /** Returns a SHA-256 in hex of all values and labels. It is the same for every file format. */
  public String contentHash() {
    String both = train().contentHash() + test().map(Examples::contentHash).orElse("");
    return Sha256.of(both.getBytes(StandardCharsets.UTF_8));
  }
}
