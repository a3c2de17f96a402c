package dev.lra.data;

import dev.lra.data.content.Content;
import dev.lra.data.content.Curves;
import dev.lra.data.content.Expected;
import dev.lra.data.content.Labels;
import dev.lra.data.encoding.LabelChecks;
import dev.lra.data.holdout.Copies;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.data.picture.PictureReader;
import dev.lra.numeric.Sentence;
import java.security.MessageDigest;
import java.util.BitSet;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Rows as a file holds them: unscaled, and with names for labels, if they have labels at all. An
 * {@link Encoding} turns them into a network's input. Immutable.
 */
public final class Examples {
  final Content content;

  /** Hears, as a network takes each row, what share of the rows lies before it. */
  final DoubleConsumer watcher;

  /** The rows that lack no label. */
  private final int labelled;

  private volatile @Nullable String hash;

  Examples(Content content) {
    this(content, share -> {});
  }

  Examples(Content content, DoubleConsumer watcher) {
    this.watcher = watcher;
    this.labelled = content.labels().isEmpty() ? 0 : content.labelledRows().length;
    this.content = labelled == 0 ? content.withLabels(List.of()) : content;
  }

  /** Returns the file that the rows came from. */
  public String origin() {
    return content.origin();
  }

  /** Returns the number of rows, at least 1. A whole sequence counts as one row. */
  public int size() {
    return content.size();
  }

  /** Returns whether each row is a sequence. */
  public boolean areSequences() {
    return content.steps().isPresent();
  }

  /** Returns whether the rows, which were not read as sequences, look like curves or series. */
  public boolean lookLikeSeries() {
    return !areSequences() && Curves.mayBe(content);
  }

  /** Returns the length of a row that is a sequence, and 1 for any other. */
  public int steps(int row) {
    return content.length(Objects.checkIndex(row, size()));
  }

  /** Returns the number of features in a row, or in a step. A column of categories counts once. */
  public int features() {
    return content.table().columns();
  }

  /** Returns the shape of a row as an image, if it is one. */
  public Optional<ImageShape> imageShape() {
    return content.shape().image();
  }

  /** Returns what each column of a table is used for; nothing for arrays and pictures. */
  public List<Column> columns() {
    return content.schema().columns();
  }

  /** Returns one value, unscaled: NaN if it is missing, and for a category its number from 0. */
  public float value(int row, int feature) {
    return value(row, 0, feature);
  }

  /** Returns such a value from one step of a sequence, which counts from 0. */
  public float value(int sequence, int step, int feature) {
    int row = content.row(sequence, step);
    return (float) content.cell(row, feature) + 0f; // The sum turns -0 into 0.
  }

  /** Returns the place of a row in its file, from 1 below the header. Empty rows count. */
  public int place(int row) {
    return content.place(Objects.checkIndex(row, size()));
  }

  /** Returns the heading of the {@linkplain #ids ids}, which may be empty. */
  public String idHeading() {
    return content.names().heading();
  }

  /** Returns each row's id, if the rows have ids and were loaded for a model; or else nothing. */
  public List<String> ids() {
    return Collections.unmodifiableList(content.names().ids());
  }

  /** Returns the least of all values. */
  public float minimum() {
    return content.table().range().least();
  }

  /** Returns the greatest of all values. */
  public float maximum() {
    return content.table().range().greatest();
  }

  /** Returns whether the rows have labels. */
  public boolean hasLabels() {
    return labelled > 0;
  }

  /**
   * Returns the label of a row, which is empty if that row has none. Of several targets it is the
   * first.
   *
   * @throws DataException if there are no labels
   */
  public String label(int row) {
    return labels().name(Objects.checkIndex(row, size()));
  }

  /** Returns whether the labels look more like a quantity than like classes. */
  public boolean labelsLookMeasured() {
    return hasLabels() && LabelChecks.lookMeasured(labels());
  }

  /** Returns how many rows have each label, in the order of classes; empty without labels. */
  public Map<String, Integer> classCounts() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    if (hasLabels()) {
      Labels labels = labels();
      int[] countOfCode = labels.counts();
      Labels.sorted(labels.names()).forEach(name -> counts.put(name, 0));
      for (int code = 0; code < countOfCode.length; code++) {
        counts.put(labels.names().get(code), countOfCode[code]);
      }
    }
    return Collections.unmodifiableMap(counts);
  }

  /** Returns the SHA-256 of the values and labels in hex. It is the same for every file format. */
  public String contentHash() {
    String known = hash;
    if (known == null) {
      MessageDigest digest = Sha256.start();
      content.table().digest(digest);
      content.steps().ifPresent(sequences -> sequences.digest(digest));
      content.categories().values().forEach(column -> column.digest(digest));
      content.labels().forEach(column -> column.digest(digest));
      known = HexFormat.of().formatHex(digest.digest());
      hash = known;
    }
    return known;
  }

  /** Returns the rows that are copies of some others, as {@link HoldOut} tells copies. */
  public BitSet copiesOf(Examples others) {
    return new Copies(others.labelledContent()).among(labelledContent());
  }

  Labels labels() {
    if (!hasLabels()) {
      throw lackOfLabels();
    }
    return content.labels().get(0);
  }

  DataException lackOfLabels() {
    return Refusal.of(
        "%s has no labels, so it is good only for predict; %s.",
        origin(),
        imageShape().isPresent() && idHeading().equals(PictureReader.HEADING)
            ? "give each class a folder"
            : Sentence.of("name them with %s or %s", Mentions.LABEL_COLUMN, Mentions.LABELS));
  }

  /** Returns the content, or refuses it unless every row has its labels. */
  Content labelledContent() {
    if (labels().size() > labelled) {
      throw Refusal.of(
          "%s has %,d row(s) without a label; leave them out with DataSet.labelled.",
          origin(), size() - labelled);
    }
    return content;
  }

  /** Returns the rows that have labels, if any have, and adds a note that counts the others. */
  Examples labelled(Notes notes) {
    if (labelled == 0 || labelled == size()) {
      return this;
    }
    noteLeftOut(size() - labelled, notes);
    return new Examples(content.select(content.labelledRows()));
  }

  void noteLeftOut(long rows, Notes notes) {
    notes.add("%s: %s row(s) without a label were left out.", origin(), rows);
  }

  /** Returns what these rows lead a reader to expect of their test rows. */
  Expected expected() {
    boolean bytes =
        content.tones().bytes() || (imageShape().isEmpty() && !content.tones().sixteenBits());
    White white = bytes ? White.BYTE : content.white(content.table().range());
    return Expected.of(
        content.schema(),
        hasLabels() && content.schema().task() == Goal.CLASSIFY ? labels().names() : List.of(),
        content.categories().values().stream().flatMap(cells -> cells.names().stream()),
        white,
        content.background(white));
  }
}
