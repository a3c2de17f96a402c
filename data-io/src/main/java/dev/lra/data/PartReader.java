package dev.lra.data;

import dev.lra.data.Column.Role;
import dev.lra.data.array.ArrayFile;
import dev.lra.data.array.ArrayHeader;
import dev.lra.data.array.TsFile;
import dev.lra.data.columns.TableFile;
import dev.lra.data.content.Content;
import dev.lra.data.content.Expected;
import dev.lra.data.content.Folding;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Request;
import dev.lra.data.content.Shape;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.data.picture.FoundPictures;
import dev.lra.data.picture.PictureReader;
import dev.lra.data.search.Folder;
import dev.lra.data.search.Layout.Part;
import dev.lra.data.search.SplitName;
import dev.lra.data.sheet.Sheet;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;

/** Reads a file of rows, with its file of labels, each in whatever format its bytes show. */
final class PartReader {
  private final Request request;
  private final Hints hints;
  private final Optional<Expected> model;
  private final Notes notes;

  PartReader(Request request) {
    this.request = request;
    this.hints = request.hints();
    this.model = request.model();
    this.notes = request.notes();
  }

  /**
   * Gives a long table to {@code earlier} in parts, each with the share of the file that has been
   * read, and returns its last part. Anything else is returned whole.
   */
  Content read(Part part, ObjDoubleConsumer<Content> earlier) {
    if (part.pictures().isPresent()
        || part.labels().isPresent()
        || request.sequences()
        || Input.formatOf(part.data()) != Format.TEXT
        || TsFile.is(part.data())) {
      return read(part);
    }
    double[] share = {0};
    Source text = Input.streamed(part.data(), read -> share[0] = read);
    return table(text, request, Optional.of(rows -> earlier.accept(upright(text, rows), share[0])));
  }

  Content read(Part part) {
    Content rows = features(part);
    if (part.labels().isEmpty()) {
      return rows;
    }
    Source file = part.labels().get();
    List<Labels> labels = labels(file, rows.size());
    if (labels.get(0).size() == rows.size()) {
      if (rows.schema().has(Role.SEQUENCE)) {
        notes.add(
            "%s: the labels go to the sequences in the order in which those first occur.", file);
      }
      return rows.withLabels(labels);
    } else if (rows.labels().isEmpty()) {
      throw Refusal.of(
          "%s has %,d %s, but %s has %,d labels; use files that belong together.",
          part.data(),
          rows.size(),
          rows.steps().isPresent() ? "sequences" : "rows",
          file,
          labels.get(0).size());
    }
    notes.add("%s does not have a label for each row and is not used.", file);
    return rows;
  }

  /** Reads the labels of so many rows: a column of classes, or one for each target. */
  List<Labels> labels(Source source, int rows) {
    Format format = Input.formatOf(source);
    if (format.isTable()) {
      return TableFile.labels(Sheet.open(source, Optional.empty()), request, rows);
    } else if (!format.isArray()) {
      throw format.refusal(source, "labels in a table, IDX or NumPy");
    } else if (request.task() == Goal.REGRESS
        && ArrayFile.read(source, ArrayFile::header).width() > 1) {
      return ArrayFile.read(source, ArrayFile::targets);
    }
    Labels labels = ArrayFile.read(source, array -> array.labels(false));
    Set<String> classes = Set.copyOf(request.classes());
    if (classes.isEmpty() || classes.containsAll(labels.names())) {
      return List.of(labels);
    }
    // A model may know the float32 label 0.1 as 0.10000000149011612.
    Labels widened = ArrayFile.read(source, array -> array.labels(true));
    return List.of(classes.containsAll(widened.names()) ? widened : labels);
  }

  /** Reads pictures. Each that has a file of its own has that for an id. */
  Content pictures(FoundPictures pictures) {
    boolean lines = asSequences(true);
    Optional<Expected> whole = model.flatMap(Expected::pictures);
    if (lines && (hints.sequenceColumn().isPresent() || whole.isPresent() != model.isPresent())) {
      throw Refusal.of(
          "%s holds pictures, and a table or an array of sequences is needed; give one.",
          pictures.origin());
    }
    Content read =
        new PictureReader(pictures, whole.map(request::with).orElse(request))
            .read(hints.progress());
    Content rows = pictures.files().isEmpty() ? read.withNames(Content.Names.NONE) : read;
    return lines ? Folding.lines(rows, rows.shape().image().orElseThrow()) : rows;
  }

  private Content features(Part part) {
    Source data = part.data();
    Format format = Input.formatOf(data);
    if (part.pictures().isPresent() && part.labels().isPresent()) {
      // Such a file is seldom in the order of the paths, where 10.png comes before 2.png.
      throw Refusal.of(
          "%s holds pictures, which take no file of labels; give each class a folder.", data);
    } else if (part.pictures().isPresent()) {
      return pictures(part.pictures().get());
    } else if (format == Format.PICTURE
        || (format == Format.UNKNOWN && Folder.isPicture(data.name()))) {
      return pictures(FoundPictures.of(data.name(), List.of(data), file -> ""))
          .withNames(Content.Names.NONE);
    } else if (hints.size().isPresent() && model.isEmpty()) {
      throw Refusal.of(
          "%s is no picture, so it cannot be resized; leave out %s.", data, Mentions.SIZE);
    } else if (format == Format.TEXT && TsFile.is(data)) {
      return series(data);
    } else if (format.isTable()) {
      Request inside = request.withLabels(request.labelColumn(), part.labels().isEmpty());
      return table(data, inside, Optional.empty());
    } else if (!format.isArray()) {
      throw format.refusal(data, "a table, IDX, NumPy or a picture");
    }
    Content rows = ArrayFile.read(data, array -> array(array, part));
    return format == Format.IDX ? upright(data, rows) : rows;
  }

  private Content series(Source data) {
    if (model.isPresent() && !request.sequences()) {
      throw Refusal.of("%s holds series, and the model was not trained on any.", data);
    } else if (request.labelColumn().isPresent() || !hints.ignored().isEmpty()) {
      notes.add("Warning: %s has no columns, so none is picked by name.", data);
    }
    return TsFile.read(data, request);
  }

  private Content table(Source source, Request how, Optional<Consumer<Content>> earlier) {
    return upright(source, TableFile.rows(Sheet.open(source, hints.worksheet()), how, earlier));
  }

  private Content array(ArrayFile array, Part part) {
    if (hints.sequenceColumn().isPresent() && model.isEmpty()) {
      throw Refusal.of(
          "%s is an array, and has no column of ids; leave out %s.",
          part.data(), Mentions.SEQUENCE_COLUMN);
    } else if (array.header().sizes().isEmpty()) {
      requireNotLabels(array.header(), part);
    }
    // A model that knows no image has seen each row in its stored order.
    boolean flat = model.filter(known -> known.shape().image().isEmpty()).isPresent();
    return asSequences(array.holdsPixels())
        ? array.sequences(request)
        : array.rows(request.task(), !flat);
  }

  /** Refuses rows of one value each, unless they come with labels that are no wider. */
  private static void requireNotLabels(ArrayHeader header, Part part) {
    if (part.labels().isEmpty()) {
      throw Refusal.of(
          "%s has one value a row, as labels do; give it as %s and the rows as %s.",
          part.data(), Mentions.LABELS, Mentions.DATA);
    }
    Source labels = part.labels().get();
    ArrayHeader other =
        Input.formatOf(labels).isArray() ? ArrayFile.read(labels, ArrayFile::header) : header;
    if (other.width() > 1) {
      throw Refusal.of(
          "The data and the labels are swapped: %s holds labels (%s) and %s holds rows (%s); exchange them.",
          part.data(), header, labels, other);
    }
  }

  private boolean asSequences(boolean pictures) {
    return request.sequences() && !(pictures && model.isEmpty() && hints.keepsPictures());
  }

  /** EMNIST stores each image column by column, and only its name tells. */
  private Content upright(Source source, Content rows) {
    Optional<ImageShape> square = Shape.square(rows.table().columns());
    if (SplitName.words(source.fileName()).anyMatch("emnist"::equals)
        && square.isPresent()
        && rows.steps().isEmpty()
        && rows.table().holdsBytes()) {
      rows.table().transposeImages(square.get().width());
      notes.add("EMNIST stores its images transposed; they were turned upright.");
    }
    return rows;
  }
}
