package dev.lra.data;

import dev.lra.data.io.Refusal;
import dev.lra.data.io.Sha256;
import dev.lra.data.store.Features;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Range;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Rows as a file holds them: unscaled, and with names for labels, if they have labels at all. An
 * {@link Encoding} turns them into a network's input. Immutable.
 */
public final class Examples {
  private final String origin;
  private final Table table;
  private final Shape shape;
  private final boolean storedAsBytes;
  private final @Nullable Labels labels;
  private volatile @Nullable String hash;
  private volatile @Nullable Range range;

  Examples(String origin, Features features, @Nullable Labels labels) {
    this.origin = origin;
    this.table = features.table();
    this.shape = features.shape();
    this.storedAsBytes = features.storedAsBytes();
    this.labels = labels;
  }

  /** Returns the file that the rows came from. */
  public String origin() {
    return origin;
  }

  /** Returns the number of rows, at least 1. */
  public int size() {
    return table.rows();
  }

  /** Returns the number of features in a row. */
  public int features() {
    return table.columns();
  }

  /** Returns the shape of a row as an image, if it is one. */
  public Optional<ImageShape> imageShape() {
    return shape.image();
  }

  /** Returns one value, unscaled. */
  public float value(int row, int feature) {
    return table.get(row, feature);
  }

  /** Returns the least of all values. */
  public float minimum() {
    return range().least();
  }

  /** Returns the greatest of all values. */
  public float maximum() {
    return range().greatest();
  }

  /** Returns whether the rows have labels. */
  public boolean hasLabels() {
    return labels != null;
  }

  /**
   * Returns the label of a row.
   *
   * @throws DataException if there are no labels
   */
  public String label(int row) {
    return labels().names().get(labels().code(Objects.checkIndex(row, size())));
  }

  /** Returns how many rows have each label, in the order of classes; empty without labels. */
  public Map<String, Integer> classCounts() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    if (labels != null) {
      int[] countOfCode = new int[labels.names().size()];
      for (int row = 0; row < size(); row++) {
        countOfCode[labels.code(row)]++;
      }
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
      table.digest(digest);
      if (labels != null) {
        labels.digest(digest);
      }
      known = HexFormat.of().formatHex(digest.digest());
      hash = known;
    }
    return known;
  }

  Range range() {
    Range known = range;
    if (known == null) {
      known = Range.of(table);
      range = known;
    }
    return known;
  }

  Table table() {
    return table;
  }

  Shape shape() {
    return shape;
  }

  /** Returns whether the file itself declared unsigned bytes, which marks them as pixels. */
  boolean storedAsBytes() {
    return storedAsBytes;
  }

  Labels labels() {
    if (labels == null) {
      throw Refusal.of(
          "%s has no labels, so it is good only for predict; name them with --label-column or"
              + " --labels.",
          origin);
    }
    return labels;
  }

  Examples withLabels(Labels given) {
    return new Examples(origin, new Features(table, shape, storedAsBytes), given);
  }
}
