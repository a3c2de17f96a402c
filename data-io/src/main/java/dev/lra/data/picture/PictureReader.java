package dev.lra.data.picture;

import dev.lra.data.DataException;
import dev.lra.data.Goal;
import dev.lra.data.ImageShape;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.picture.FoundPictures.Item;
import dev.lra.data.store.Content;
import dev.lra.data.store.Expected;
import dev.lra.data.store.Frame;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Shape;
import dev.lra.data.store.White;
import dev.lra.numeric.Sentence;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One reading of pictures: as a model or the training rows expect them, or else as the first one
 * is. They are decoded on all cores, a few at a time, and kept in order.
 */
public final class PictureReader {
  /** What heads the names of the files. */
  public static final String HEADING = "file";

  private static final int BATCH = 32 * Runtime.getRuntime().availableProcessors();
  private static final int BATCH_VALUES = 1 << 23;
  private static final int MOST_NAMED = 20;
  private static final int MIDDLE_GREY = 0x808080;

  private final FoundPictures pictures;
  private final Optional<Expected> expected;
  private final Optional<ImageShape> size;
  private final List<String> names = new ArrayList<>();
  private final Labels labels = new Labels();
  private final List<String> broken = new ArrayList<>();

  /** The pictures that did not become rows just as they were, under what was done to them. */
  private final Map<String, List<String>> changed = new LinkedHashMap<>();

  /** The colour that was behind each transparent picture, by its row. */
  private final Map<Integer, Integer> behind = new HashMap<>();

  private Optional<Integer> background;
  private @Nullable PixelTable rows;

  /** Prepares to read. {@code size} has the height and the width that the user asked for. */
  public PictureReader(
      FoundPictures pictures, Optional<Expected> expected, Optional<ImageShape> size) {
    this.pictures = pictures;
    this.expected = expected;
    this.size = size;
    this.background = expected.flatMap(Expected::background);
  }

  /**
   * Returns the rows, each with its file for an id, or refuses them with the names of those that
   * are broken.
   *
   * @param progress hears, on the calling thread, the origin of the pictures and the share that is
   *     done
   * @param notes where sentences for the user are added
   */
  public Content read(Goal task, ObjDoubleConsumer<String> progress, List<Sentence> notes) {
    if (pictures.count() == 0) {
      throw new DataException("No pictures are given; give at least one.");
    }
    pictures.giveTo(items -> add(items, progress));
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
    if (expected.isEmpty() && background.isEmpty() && !behind.isEmpty()) {
      int common = commonBackground();
      background = Optional.of(common);
      if (behind.values().stream().anyMatch(own -> own != common)) {
        PictureReader again = new PictureReader(pictures, expected, size);
        again.background = background;
        rows = null; // Its memory is needed.
        return again.read(task, progress, notes);
      }
    }
    changed.forEach((how, files) -> notes.add(Sentence.of("%s %s.", how, Refusal.some(files))));
    Labels classes = labels.renamed(labels.names().stream().map(this::label).toList());
    return new Content(
        pictures.origin(),
        rows().features(background),
        classes.names().isEmpty() ? List.of() : List.of(classes),
        Frame.of(task).naming(HEADING, names));
  }

  /** Returns the background of the opaque pictures, or else one against which all drawings show. */
  private int commonBackground() {
    int[] opaque =
        IntStream.range(0, names.size()).filter(row -> !behind.containsKey(row)).toArray();
    Set<Integer> contrasts = Set.copyOf(behind.values());
    return rows()
        .features(Optional.empty())
        .border(opaque, rows().depth())
        .orElse(contrasts.size() == 1 ? contrasts.iterator().next() : MIDDLE_GREY);
  }

  private void add(List<Item> items, ObjDoubleConsumer<String> progress) {
    for (int from = 0, to; from < items.size(); from = to) {
      // The first picture comes alone, because it settles the shape and the depth.
      int count = rows == null ? 1 : Math.max(2, Math.min(BATCH, BATCH_VALUES / rows.columns()));
      to = Math.min(items.size(), from + count);
      List<Item> batch = items.subList(from, to);
      List<Optional<Decoded>> decoded = batch.parallelStream().map(this::attempt).toList();
      for (int i = 0; i < batch.size(); i++) {
        Item item = batch.get(i);
        // A picture that failed is tried again alone, since the others may have taken its memory.
        decoded.get(i).or(() -> alone(item)).ifPresent(picture -> keep(item, picture));
      }
      progress.accept(
          pictures.origin(), (names.size() + broken.size()) / (double) pictures.count());
    }
  }

  private record Decoded(
      ImageShape own,
      White depth,
      boolean morePages,
      Optional<Integer> background,
      FloatBuffer row) {}

  private Optional<Decoded> attempt(Item item) {
    try {
      return rows == null ? Optional.empty() : Optional.of(decode(item.picture().get()));
    } catch (DataException | OutOfMemoryError e) {
      return Optional.empty();
    }
  }

  private Optional<Decoded> alone(Item item) {
    Picture picture;
    try {
      picture = item.picture().get();
    } catch (DataException e) {
      broken.add(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
    if (rows == null) {
      ImageShape shape =
          expected
              .map(model -> shapeFor(model.shape(), picture.shape()))
              .or(() -> size)
              .orElse(picture.shape());
      White depth =
          expected
              .map(model -> model.white() == White.SIXTEEN_BITS ? White.SIXTEEN_BITS : White.BYTE)
              .orElse(picture.depth());
      rows = new PixelTable(pictures.origin(), shape, depth, pictures.count());
    }
    return Optional.of(decode(picture));
  }

  /** A model of flat rows knows no height and width, so the first picture must have its size. */
  private ImageShape shapeFor(Shape model, ImageShape first) {
    long pixels = (long) first.height() * first.width();
    if (model.image().isEmpty() && pixels != model.features() && 3 * pixels != model.features()) {
      throw Refusal.of(
          "%s is %dx%d, and the model takes %s with no height and width; give it data like that"
              + " of its training.",
          pictures.origin(), first.height(), first.width(), model);
    }
    return model
        .image()
        .orElse(new ImageShape(first.height(), first.width(), pixels == model.features() ? 1 : 3));
  }

  private Decoded decode(Picture found) {
    Picture picture = background.map(found::on).orElse(found);
    ImageShape shape = rows().shape();
    if (expected.isEmpty()) {
      shape = new ImageShape(shape.height(), shape.width(), picture.shape().channels());
    }
    return new Decoded(
        picture.shape(),
        picture.depth(),
        picture.hasMorePages(),
        picture.background(),
        FloatBuffer.wrap(picture.row(shape, rows().depth())));
  }

  private void keep(Item item, Decoded picture) {
    ImageShape own = picture.own;
    ImageShape shape = rows().shape();
    if (own.height() != shape.height() || own.width() != shape.width()) {
      if (expected.filter(model -> model.shape().image().isEmpty()).isPresent()) {
        throw Refusal.of(
            "%s and %s differ in size, and the model knows no height and width; give it data like that"
                + " of its training.",
            names.get(0), item.name());
      } else if (expected.isEmpty() && size.isEmpty()) {
        throw Refusal.of(
            "%s is %dx%d, but %s is %dx%d; give all pictures one size with %s, such as %s.",
            names.get(0),
            shape.height(),
            shape.width(),
            item.name(),
            own.height(),
            own.width(),
            Mentions.SIZE,
            Mentions.SIZE_32);
      }
      note("Resized to " + shape.height() + "x" + shape.width() + ":", item);
    }
    if (picture.depth != rows().depth()) {
      note("Rescaled so that white is " + rows().depth().value() + ":", item);
    }
    if (picture.morePages) {
      note("Only the first page or frame is used of", item);
    }
    picture.background.ifPresent(colour -> behind.put(names.size(), colour));
    rows().add(picture.row.array());
    names.add(item.name());
    labels.add(item.label());
  }

  private void note(String change, Item item) {
    changed.computeIfAbsent(change, key -> new ArrayList<>()).add(item.name());
  }

  /** A folder stands for a class that is known already whatever its case. */
  private Optional<String> label(String folder) {
    List<String> classes = expected.map(Expected::classes).orElse(List.of());
    String name =
        classes.contains(folder)
            ? folder
            : classes.stream().filter(folder::equalsIgnoreCase).findFirst().orElse(folder);
    return name.isEmpty() ? Optional.empty() : Optional.of(name);
  }

  private PixelTable rows() {
    return Objects.requireNonNull(rows);
  }
}
