package dev.lra.data;

import dev.lra.data.cell.Missing;
import dev.lra.data.content.Content;
import dev.lra.data.content.Expected;
import dev.lra.data.content.Labels;
import dev.lra.data.encoding.Drift;
import dev.lra.data.encoding.EncodingFormat;
import dev.lra.data.encoding.Fitted;
import dev.lra.data.encoding.Fitting;
import dev.lra.data.encoding.ScaledRows;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Rows;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How examples become a network's input and output: the schema of the data, with each feature's
 * scaling, categories and filler, and the name of each class or the scale of each target. It is
 * fitted once on the training rows, saved with the model, and applied to all later rows. Immutable.
 */
public final class Encoding {
  final Fitted fitted;

  /** What a reader needs of it, which is worked out once for all later rows. */
  final Expected expected;

  private Encoding(Fitted fitted) {
    this.fitted = fitted;
    this.expected = fitted.expected();
  }

  /** Fits all training rows of {@code data}. */
  public static Encoding fit(DataSet data, Scaling scaling) {
    return fit(data, IntStream.range(0, data.train().size()).toArray(), scaling);
  }

  /**
   * Fits the given rows of {@code data.train()}, so that rows held out for validation have no say
   * in it. The classes are all labels in {@code data}.
   *
   * @throws DataException if there are no labels, fewer than two classes, or a constant target
   */
  public static Encoding fit(DataSet data, int[] rows, Scaling scaling) {
    return fit(data.train(), data.test(), rows, scaling);
  }

  static Encoding fit(Examples train, Optional<Examples> test, int[] rows, Scaling scaling) {
    if (rows.length == 0) {
      throw new BadInputException("An encoding cannot be fitted on no rows");
    }

    Content content = train.labelledContent();
    List<String> names = new ArrayList<>();
    if (content.schema().task() == Goal.CLASSIFY) {
      names.addAll(train.labels().names());
      if (names.size() < 2) {
        throw Refusal.of(
            "Every row of %s has the label %s, and training needs two classes; check %s or %s.",
            train.origin(), Refusal.quote(names.get(0)), Mentions.LABEL_COLUMN, Mentions.LABELS);
      }
      test.ifPresent(other -> names.addAll(other.labels().names()));
    }
    return new Encoding(new Fitting(content, rows).fit(scaling, Labels.sorted(names)));
  }

  /** Returns an encoding of the same inputs by which to read labels for that task. */
  public Encoding asking(Goal goal) {
    return goal == task() ? this : new Encoding(fitted.asking(goal));
  }

  /**
   * Returns an encoding of the same inputs for further training on some rows of {@code data}, which
   * was read by {@link #asking}. Its classes are those of the data, unless this one has them all.
   *
   * @throws DataException as {@link #fit} does, or if the labels are one of the inputs
   */
  public Encoding continued(DataSet data, int[] rows) {
    boolean known =
        data.goal() == Goal.CLASSIFY
            && (data.train().columns().isEmpty() || data.train().columns().equals(columns()))
            && Stream.concat(Stream.of(data.train()), data.test().stream())
                .allMatch(part -> classes().containsAll(part.labels().names()));
    Fitted later =
        known
            ? new Fitting(data.train().labelledContent(), rows).fit(scaling(), classes())
            : fit(data, rows, scaling()).fitted;
    return new Encoding(fitted.continuedBy(later));
  }

  /**
   * Returns for each output its place in the encoding that this one continues, or -1 if it is new.
   */
  public List<Integer> outputsIn(Encoding earlier) {
    return fitted.outputsIn(earlier.fitted);
  }

  /**
   * Restores what {@link #toTensors} stored, and ignores all other entries.
   *
   * @throws DataException if the entries are missing, damaged or of a newer version
   */
  public static Encoding from(NamedTensors stored) {
    try {
      return new Encoding(EncodingFormat.read(stored));
    } catch (IllegalArgumentException e) {
      throw new DataException(
          "The model does not describe its input and classes ("
              + e.getMessage()
              + "); use a model that train wrote.",
          e);
    }
  }

  /** Returns the encoding as entries named {@code classes} and {@code input.*}. */
  public NamedTensors toTensors() {
    return EncodingFormat.write(fitted);
  }

  /**
   * Returns a view of {@code examples} that scales each row as a batch is filled.
   *
   * @throws DataException if they have another shape, no labels, or a label that is no class
   * @throws IllegalStateException for a regression, which has {@link #rows}
   */
  public LabelledRows encode(Examples examples) {
    if (task() == Goal.REGRESS) {
      throw new IllegalStateException("A regression has no classes; use rows(examples)");
    }
    return new ScaledRows.Classed(fitted, examples.labelledContent(), examples.watcher);
  }

  /**
   * Returns such a view for either task. Numeric targets are standardised: see {@link #targets}.
   *
   * @throws DataException if the examples have another shape, or labels that do not fit
   */
  public Rows rows(Examples examples) {
    return task() == Goal.CLASSIFY
        ? encode(examples)
        : new ScaledRows(fitted, examples.labelledContent(), examples.watcher, true);
  }

  /**
   * Returns a view of {@code examples} to predict from. They need no labels, and every target of
   * the view is 0.
   *
   * @throws DataException if they have another shape
   */
  public Rows unlabelled(Examples examples) {
    return new ScaledRows(fitted, examples.content, examples.watcher, false);
  }

  /**
   * Returns {@code count} scaled rows from row {@code first} on. They need no labels.
   *
   * @throws DataException if they have another shape
   * @throws IllegalStateException for sequences of several steps, which have {@link #unlabelled}
   */
  public Matrix features(Examples examples, int first, int count) {
    Objects.checkFromIndexSize(first, count, examples.size());
    Rows rows = unlabelled(examples);
    Matrix batch = new Matrix(count, features());
    for (int row = 0; row < count; row++) {
      rows.copyRow(first + row, batch, row);
    }
    return batch;
  }

  /**
   * Returns sentences for the user on how {@code examples} differ from the training rows: new
   * categories, new gaps, and columns that lie far outside.
   *
   * @throws DataException if they have another shape, or a value too large to compute with
   */
  public List<Sentence> check(Examples examples) {
    return new Drift(fitted).add(examples.content).notes();
  }

  /** Returns whether the model reads sequences, whose steps the views give one at a time. */
  public boolean readsSequences() {
    return fitted.schema().sequences();
  }

  /** Returns the number of inputs of the network. */
  public int features() {
    return fitted.width();
  }

  /** Returns the number of outputs of the network. */
  public int outputs() {
    return fitted.classes().size() + fitted.targets().size();
  }

  /** Returns whether the outputs are classes or numbers. */
  public Goal task() {
    return fitted.schema().task();
  }

  /** Returns the name of each class, in the order of the network's outputs; none for numbers. */
  public List<String> classes() {
    return fitted.classes();
  }

  /**
   * Returns each number to predict, in the order of the network's outputs; none for classes. {@link
   * Feature.Numeric#value} turns an output into the target's own units.
   */
  public List<Feature.Numeric> targets() {
    return fitted.targets();
  }

  /**
   * Returns how a table's columns fill the inputs, in order; nothing for pictures or wide arrays.
   */
  public List<Feature> inputs() {
    return fitted.inputs();
  }

  /**
   * Returns all columns of the training table with their roles. It is empty for arrays and
   * pictures, and after a model of format 1 is read, whose table had only numbers, labels and an
   * index.
   */
  public List<Column> columns() {
    return fitted.schema().columns();
  }

  /** Returns the numbers, such as −999, that stand for a missing cell in a table. */
  public List<Double> missingNumbers() {
    return Missing.numbersAmong(fitted.schema().missing().orElse(List.of()));
  }

  /** Returns the scaling in use, which is never {@link Scaling#AUTO}. */
  public Scaling scaling() {
    return fitted.scaling();
  }

  /** Returns the shape of the input as an image, if it is one. */
  public Optional<ImageShape> imageShape() {
    return fitted.schema().shape().image();
  }
}
