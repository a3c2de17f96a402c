package dev.lra.data.picture;

import dev.lra.data.DataException;
import dev.lra.data.ImageShape;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Features;
import dev.lra.numeric.Sentence;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers pictures as rows. They are decoded on all cores, a few at a time, and kept in order. */
public final class PictureRows {
  private static final int BATCH = 32 * Runtime.getRuntime().availableProcessors();
  private static final int BATCH_VALUES = 1 << 23;
  private static final int MOST_NAMED = 20;

  private final FoundPictures pictures;
  private final Fit fit;
  private final IntConsumer progress;
  private final List<String> names = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<String> broken = new ArrayList<>();
  private final Remarks remarks = new Remarks();
  private @Nullable PixelTable rows;

  private PictureRows(FoundPictures pictures, Fit fit, IntConsumer progress) {
    this.pictures = pictures;
    this.fit = fit;
    this.progress = progress;
  }

  /** A picture that can be decoded, with its label if it has one. */
  record Item(String name, Optional<String> label, Supplier<Picture> picture) {}

  /**
   * Decodes all the pictures, or refuses them with the names of those that are broken.
   *
   * @param progress hears, on the calling thread, how many are done
   */
  public static PictureRows read(FoundPictures pictures, Fit fit, IntConsumer progress) {
    PictureRows rows = new PictureRows(pictures, fit, progress);
    pictures.addTo(rows);
    List<String> broken = rows.broken;
    if (broken.size() == 1) {
      throw new DataException(broken.get(0));
    } else if (!broken.isEmpty()) {
      throw Refusal.of(
          "%s has %,d pictures that cannot be read; mend or remove them.%s%n  %s",
          pictures.origin(),
          broken.size(),
          broken.size() > MOST_NAMED ? " These are the first " + MOST_NAMED + ":" : "",
          String.join(
              System.lineSeparator() + "  ",
              broken.subList(0, Math.min(MOST_NAMED, broken.size()))));
    }
    return rows;
  }

  public Features features() {
    return rows().features();
  }

  public Depth depth() {
    return rows().depth();
  }

  /** Returns the file of each row. */
  public List<String> names() {
    return names;
  }

  /** Returns the label of each row, or nothing if the pictures have none. */
  public List<String> labels() {
    return labels;
  }

  /** Returns sentences on what was done to the pictures. */
  public List<Sentence> notes() {
    return remarks.sentences(rows().shape(), depth());
  }

  void add(List<Item> items) {
    for (int from = 0, to; from < items.size(); from = to) {
      to = Math.min(items.size(), from + batch());
      List<Item> batch = items.subList(from, to);
      List<Optional<Decoded>> decoded = batch.parallelStream().map(this::attempt).toList();
      for (int i = 0; i < batch.size(); i++) {
        Item item = batch.get(i);
        // A picture that failed is tried again alone, since the others may have taken its memory.
        decoded.get(i).or(() -> alone(item)).ifPresent(picture -> keep(item, picture));
      }
      progress.accept(names.size() + broken.size());
    }
  }

  /** The first picture comes alone, because it settles the shape and the depth. */
  private int batch() {
    return rows == null ? 1 : Math.max(2, Math.min(BATCH, BATCH_VALUES / rows.columns()));
  }

  private record Decoded(ImageShape own, Depth depth, boolean morePages, FloatBuffer row) {}

  private Optional<Decoded> attempt(Item item) {
    try {
      return rows == null ? Optional.empty() : Optional.of(decode(item.picture.get()));
    } catch (DataException | OutOfMemoryError e) {
      return Optional.empty();
    }
  }

  private Optional<Decoded> alone(Item item) {
    Picture picture;
    try {
      picture = item.picture.get();
    } catch (DataException e) {
      broken.add(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
    if (rows == null) {
      ImageShape shape = fit.shape().orElse(picture.shape());
      Depth depth = fit.depth().orElse(picture.depth());
      rows = new PixelTable(pictures.origin(), shape, depth, pictures.count());
    }
    return Optional.of(decode(picture));
  }

  private Decoded decode(Picture picture) {
    ImageShape shape = rows().shape();
    if (fit.mayAddColour()) {
      shape = new ImageShape(shape.height(), shape.width(), picture.shape().channels());
    }
    return new Decoded(
        picture.shape(),
        picture.depth(),
        picture.hasMorePages(),
        FloatBuffer.wrap(picture.row(shape, depth())));
  }

  private void keep(Item item, Decoded picture) {
    ImageShape own = picture.own;
    ImageShape shape = rows().shape();
    boolean resized = own.height() != shape.height() || own.width() != shape.width();
    if (resized && fit.shape().isEmpty()) {
      throw Refusal.of(
          "%s is %dx%d, but %s is %dx%d; give all pictures one size with %s, such as %s.",
          names.get(0),
          shape.height(),
          shape.width(),
          item.name,
          own.height(),
          own.width(),
          Mentions.SIZE,
          Mentions.SIZE_32);
    }
    remarks.observe(item.name, resized, picture.depth != depth(), picture.morePages);
    rows().add(picture.row.array());
    names.add(item.name);
    item.label.ifPresent(labels::add);
  }

  private PixelTable rows() {
    if (rows == null) {
      throw Refusal.of("%s holds no pictures; check the path.", pictures.origin());
    }
    return rows;
  }
}
