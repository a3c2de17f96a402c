package dev.lra.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;

/**
 * What the user knows about some data, in place of the reader's guesses. Immutable.
 *
 * <p>A column is named by its heading, its number from 1, {@code first} or {@code last}. A name
 * that is no heading may list several columns, with commas between them.
 */
public final class Hints implements Cloneable {
  /** Leaves everything to the reader. */
  public static final Hints NONE = new Hints();

  // These change only in a new copy, before anyone else has it.
  private List<String> ignored = List.of();
  private List<String> categorical = List.of();
  private List<String> numeric = List.of();
  private Optional<Boolean> header = Optional.empty();
  private Optional<List<String>> missing = Optional.empty();
  private Optional<String> worksheet = Optional.empty();
  private Optional<Goal> task = Optional.empty();
  private boolean timeByHeading;
  private boolean sequences;
  private boolean keepsPictures;
  private Optional<String> sequenceColumn = Optional.empty();
  private Optional<String> groupColumn = Optional.empty();
  private Optional<String> timeColumn = Optional.empty();
  private boolean plainRows;
  private Optional<ImageShape> size = Optional.empty();
  private ObjDoubleConsumer<String> progress = (origin, share) -> {};

  private Hints() {}

  /** Returns these hints with the columns to leave out. */
  public Hints withIgnored(List<String> columns) {
    return with(next -> next.ignored = List.copyOf(columns));
  }

  /** Returns these hints with columns that are categories, whatever they look like. */
  public Hints withCategorical(List<String> columns) {
    return with(next -> next.categorical = List.copyOf(columns));
  }

  /** Returns these hints with columns that are numbers to learn from, and no ids or times. */
  public Hints withNumeric(List<String> columns) {
    return with(next -> next.numeric = List.copyOf(columns));
  }

  /** Returns these hints with whether a table starts with a header. */
  public Hints withHeader(boolean present) {
    return with(next -> next.header = Optional.of(present));
  }

  /**
   * Returns these hints with the spellings of a missing cell. An empty cell is always missing, and
   * so are the usual spellings in a column of numbers.
   */
  public Hints withMissing(List<String> spellings) {
    return with(next -> next.missing = Optional.of(List.copyOf(spellings)));
  }

  /** Returns these hints with the sheet of a workbook: its name, or its number from 1. */
  public Hints withWorksheet(String sheet) {
    return with(next -> next.worksheet = Optional.of(sheet));
  }

  /** Returns these hints with what the labels are for. */
  public Hints withTask(Goal task) {
    return with(next -> next.task = Optional.of(task));
  }

  /**
   * Returns these hints with whether a series keeps the order of its file, and has its time columns
   * known by their headings and not by their values.
   */
  public Hints withTimeByHeading(boolean byHeading) {
    return with(next -> next.timeByHeading = byHeading);
  }

  /**
   * Returns these hints with the size to which pictures are stretched.
   *
   * @throws IllegalArgumentException unless both sides are at least 1
   */
  public Hints withSize(int height, int width) {
    return with(next -> next.size = Optional.of(new ImageShape(height, width, 1)));
  }

  /**
   * Returns these hints with a listener that hears, on the loading thread, which folder of pictures
   * is being read and what share of it is done.
   */
  public Hints withProgress(ObjDoubleConsumer<String> listener) {
    return with(next -> next.progress = listener);
  }

  /**
   * Returns these hints with each example read as a sequence, for a network that reads steps. An
   * array is then sequences × steps × features, or sequences × steps. A picture's lines are its
   * steps, and a table has a series in each row. Missing values at the end make a sequence shorter.
   */
  public Hints withSequences() {
    return withSequences(true);
  }

  Hints withSequences(boolean sequences) {
    return with(next -> next.sequences = sequences);
  }

  /**
   * Does the same, but leaves as pictures any picture files, and arrays of bytes in their shape.
   */
  public Hints withSequencesOrPictures() {
    return withSequences().with(next -> next.keepsPictures = true);
  }

  /**
   * Returns these hints for a table with a row for each step, in which this column names the row's
   * sequence.
   */
  public Hints withSequenceColumn(String column) {
    return withSequences().with(next -> next.sequenceColumn = Optional.of(column));
  }

  /** Returns these hints with the column whose ids keep rows together, or with {@code none}. */
  public Hints withGroupColumn(String column) {
    return with(next -> next.groupColumn = Optional.of(column));
  }

  /** Returns these hints with the column that says which rows are the latest, or {@code none}. */
  public Hints withTimeColumn(String column) {
    return with(next -> next.timeColumn = Optional.of(column));
  }

  /**
   * Returns these hints with whether every row counts and is {@linkplain HoldOut held out} at
   * random, and dates are left out.
   */
  public Hints withPlainRows(boolean plain) {
    return with(next -> next.plainRows = plain);
  }

  /** Returns the column of groups, if one was named. */
  public Optional<String> groupColumn() {
    return groupColumn;
  }

  /** Returns the column that dates the rows, if one was named. */
  public Optional<String> timeColumn() {
    return timeColumn;
  }

  /** Returns whether the rows are taken for unrelated and undated. */
  public boolean plainRows() {
    return plainRows;
  }

  /** Returns whether each example is a sequence. */
  public boolean sequences() {
    return sequences;
  }

  boolean keepsPictures() {
    return keepsPictures && sequenceColumn.isEmpty();
  }

  /** Returns the column that names each row's sequence, if one was named. */
  public Optional<String> sequenceColumn() {
    return sequenceColumn;
  }

  /** Returns the size to which pictures are stretched, if one was given. */
  public Optional<ImageShape> size() {
    return size;
  }

  ObjDoubleConsumer<String> progress() {
    return progress;
  }

  /** Returns the columns to leave out. */
  public List<String> ignored() {
    return ignored;
  }

  /** Returns the columns that are categories. */
  public List<String> categorical() {
    return categorical;
  }

  /** Returns the columns that are numbers. */
  public List<String> numeric() {
    return numeric;
  }

  /** Returns whether there is a header, if that was said. */
  public Optional<Boolean> header() {
    return header;
  }

  /** Returns the spellings of a missing cell, if they are not the usual ones. */
  public Optional<List<String>> missing() {
    return missing;
  }

  /** Returns the sheet of a workbook, if one was named. */
  public Optional<String> worksheet() {
    return worksheet;
  }

  /** Returns what the labels are for: classes, unless something else was said. */
  public Goal task() {
    return task.orElse(Goal.CLASSIFY);
  }

  boolean statesTask() {
    return task.isPresent();
  }

  /** Returns whether the time of a series is known by headings alone. */
  public boolean timeByHeading() {
    return timeByHeading;
  }

  private Hints with(Consumer<Hints> change) {
    try {
      Hints next = (Hints) clone();
      change.accept(next);
      return next;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
