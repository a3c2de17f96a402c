package dev.lra.data.picture;

import dev.lra.data.DataException;
import dev.lra.data.ImageShape;
import dev.lra.data.White;
import dev.lra.data.content.Content;
import dev.lra.data.content.Expected;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Request;
import dev.lra.data.content.Schema;
import dev.lra.data.content.Shape;
import dev.lra.data.content.Table;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Refusal;
import dev.lra.data.picture.FoundPictures.Item;
import dev.lra.data.source.Limits;
import dev.lra.data.source.Source;
import java.util.ArrayList;
import java.util.Arrays;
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
  private final Request request;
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

  /** The rows so far. They are grey until the first in colour arrives. */
  private @Nullable Table rows;

  /** The first picture settles these, but for the channels. */
  private ImageShape shape = new ImageShape(1, 1, 1);

  private White depth = White.BYTE;

  public PictureReader(FoundPictures pictures, Request request) {
    this.pictures = pictures;
    this.request = request;
    this.expected = request.model();
    this.size = request.hints().size();
    this.background = expected.flatMap(Expected::background);
  }

  /**
   * Returns the rows, each with its file for an id, or refuses them with the names of those that
   * are broken.
   *
   * @param progress hears, on the calling thread, the origin of the pictures and the share that is
   *     done
   */
  public Content read(ObjDoubleConsumer<String> progress) {
    if (pictures.count() == 0) {
      throw new DataException("No pictures are given; give at least one.");
    }
    Source.whileOpen(
        pictures.files(), () -> pictures.batches().forEach(b -> add(b.get(), progress)));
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
        PictureReader again = new PictureReader(pictures, request);
        again.background = background;
        rows = null; // Its memory is needed.
        return again.read(progress);
      }
    }
    changed.forEach((how, files) -> request.notes().add("%s %s.", how, Refusal.some(files)));
    Labels classes = labels.renamed(this::label);
    return content()
        .withLabels(classes.names().isEmpty() ? List.of() : List.of(classes))
        .withNames(new Content.Names(Content.Names.NONE.places(), HEADING, names));
  }

  private Content content() {
    Content.Tones tones =
        new Content.Tones(depth == White.BYTE, depth == White.SIXTEEN_BITS, background);
    Schema schema = Schema.of(request.task(), Shape.of(shape));
    return Content.of(pictures.origin(), schema, Objects.requireNonNull(rows), tones);
  }

  /** Returns the background of the opaque pictures, or else one against which all drawings show. */
  private int commonBackground() {
    int[] opaque =
        IntStream.range(0, names.size()).filter(row -> !behind.containsKey(row)).toArray();
    Set<Integer> contrasts = Set.copyOf(behind.values());
    return content()
        .border(opaque, depth)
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

  /** What is kept of a picture until its turn comes. */
  @SuppressWarnings("ArrayRecordComponent") // It is neither compared nor changed.
  private record Decoded(
      ImageShape own, White depth, boolean morePages, Optional<Integer> background, float[] row) {}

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
      shape =
          expected
              .map(model -> shapeFor(model.shape(), picture.shape()))
              .or(() -> size)
              .orElse(picture.shape());
      White wanted = expected.map(Expected::white).orElse(picture.depth());
      depth = wanted == White.SIXTEEN_BITS ? wanted : White.BYTE;
      rows = emptyTable();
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
    int channels = (expected.isEmpty() ? picture.shape() : shape).channels();
    float[] row = picture.row(new ImageShape(shape.height(), shape.width(), channels), depth);
    return new Decoded(
        picture.shape(), picture.depth(), picture.hasMorePages(), picture.background(), row);
  }

  private void keep(Item item, Decoded picture) {
    ImageShape own = picture.own;

    if (own.height() != shape.height() || own.width() != shape.width()) {
      if (expected.filter(model -> model.shape().image().isEmpty()).isPresent()) {
        throw Refusal.of(
            "%s and %s differ in size, and the model knows no height and width; give it data like that"
                + " of its training.",
            names.get(0), item.name());
      } else if (expected.isEmpty() && size.isEmpty()) {
        throw Refusal.of(
            "%s is %s, but %s is %s; give all pictures one size with %s, such as %s.",
            names.get(0), sides(shape), item.name(), sides(own), Mentions.SIZE, Mentions.SIZE_32);
      }
      note("Resized to " + sides(shape) + ":", item);
    }
    if (picture.depth != depth) {
      note("Rescaled so that white is " + depth.value() + ":", item);
    }
    if (picture.morePages) {
      note("Only the first page or frame is used of", item);
    }
    picture.background.ifPresent(colour -> behind.put(names.size(), colour));
    store(picture.row);
    names.add(item.name());
    labels.add(item.label());
  }

  /** Adds a row of one channel or of three. */
  private void store(float[] row) {
    Table table = Objects.requireNonNull(rows);
    if (row.length > table.columns()) {
      Table grey = table;
      shape = new ImageShape(shape.height(), shape.width(), 3);
      table = emptyTable();
      rows = table;
      for (int earlier = 0; earlier < grey.rows(); earlier++) {
        double[] pixels = grey.row(earlier);
        table.add(IntStream.range(0, row.length).mapToDouble(i -> pixels[i / 3]).toArray());
      }
    }
    double[] values = new double[table.columns()];
    Arrays.setAll(values, i -> row[row.length < values.length ? i / 3 : i]);
    table.add(values);
  }

  private Table emptyTable() {
    long values = (long) shape.height() * shape.width() * shape.channels();
    if (values > Limits.FEATURES) {
      throw Refusal.of(
          "%s has rows of %s, and the limit is %,d values; give a smaller %s, such as 64x64.",
          pictures.origin(), shape, Limits.FEATURES, Mentions.SIZE);
    }
    Limits.requireHeap(
        Refusal.sentence(
            "%s, at %s (which %s can reduce),", pictures.origin(), shape, Mentions.SIZE),
        values * pictures.count() * (depth == White.BYTE ? 1 : 4));
    return new Table(pictures.origin(), values, pictures.count());
  }

  private static String sides(ImageShape image) {
    return image.height() + "x" + image.width();
  }

  private void note(String change, Item item) {
    changed.computeIfAbsent(change, key -> new ArrayList<>()).add(item.name());
  }

  /** A folder stands for a class that is known already whatever its case. */
  private String label(String folder) {
    List<String> classes = request.classes();
    return classes.contains(folder)
        ? folder
        : classes.stream().filter(folder::equalsIgnoreCase).findFirst().orElse(folder);
  }
}
