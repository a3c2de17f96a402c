package dev.lra.data;

import dev.lra.data.io.Limits;
import dev.lra.data.picture.FoundPictures;
import dev.lra.data.picture.MemoryPictures;
import dev.lra.data.picture.PictureFiles;
import dev.lra.data.store.Content;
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
  private final Examples train;
  private final Optional<Examples> test;
  private final Optional<KnownSet> known;
  private final List<Sentence> notes;

  DataSet(Examples train, Optional<Examples> test, Optional<KnownSet> known, List<Sentence> notes) {
    this.train = train;
    this.test = test;
    this.known = known;
    this.notes = List.copyOf(notes);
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

  /** Loads with hints in place of guesses. Rows that lack a label are left out. */
  public static DataSet load(DataSource source, Hints hints) {
    return new Loader(source, hints, Optional.empty()).load();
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
    return new Loader(source, hints.withTask(model.task()), Optional.of(model.expected())).load();
  }

  /**
   * Makes a data set from data in memory, by the rules for a file.
   *
   * @throws DataException if the data is ambiguous, or a column has bad values
   */
  public static DataSet of(Cells cells, Hints hints) {
    List<Sentence> notes = new ArrayList<>();
    Examples rows = Loader.forTraining(cells.read(hints, Optional.empty(), notes), notes);
    return new DataSet(rows, Optional.empty(), Optional.empty(), notes);
  }

  /** Makes a data set for a trained model from data in memory. */
  public static DataSet of(Cells cells, Encoding model) {
    List<Sentence> notes = new ArrayList<>();
    Content rows =
        cells.read(Hints.NONE.withTask(model.task()), Optional.of(model.expected()), notes);
    return new DataSet(new Examples(rows), Optional.empty(), Optional.empty(), notes);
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
    return decode(new MemoryPictures(List.copyOf(images)), Hints.NONE, model);
  }

  private static DataSet decode(FoundPictures pictures, Hints hints, Encoding model) {
    List<Sentence> notes = new ArrayList<>();
    PartReader reader =
        new PartReader(
            Optional.empty(), hints.withTask(model.task()), Optional.of(model.expected()), notes);
    Content rows = Limits.withinHeap(pictures.origin(), () -> reader.pictures(pictures));
    return new DataSet(new Examples(rows), Optional.empty(), Optional.empty(), notes);
  }

  /** Returns this set without the rows that lack a label, with a note that counts them. */
  public DataSet labelled() {
    List<Sentence> more = new ArrayList<>(notes);
    return new DataSet(train.labelled(more), test.map(rows -> rows.labelled(more)), known, more);
  }

  /** Returns the training rows, or the only rows that there are. They may lack labels. */
  public Examples train() {
    return train;
  }

  /** Returns the test rows, if there are any. They have labels, and the training rows' shape. */
  public Optional<Examples> test() {
    return test;
  }

  /** Returns the shape of a row as an image, if it is one. */
  public Optional<ImageShape> imageShape() {
    return train.imageShape();
  }

  /** Returns the published set that the rows are, judged by their content. */
  public Optional<KnownSet> known() {
    return known;
  }

  /** Returns sentences for the user on what was guessed, changed or left out. */
  public List<Sentence> notes() {
    return notes;
  }

  /** Returns a SHA-256 in hex of all values and labels. It is the same for every file format. */
  public String contentHash() {
    String both = train.contentHash() + test.map(Examples::contentHash).orElse("");
    return Sha256.of(both.getBytes(StandardCharsets.UTF_8));
  }
}
