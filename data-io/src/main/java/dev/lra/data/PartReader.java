package dev.lra.data;

import dev.lra.data.Column.Role;
import dev.lra.data.format.ArrayFile;
import dev.lra.data.format.ArrayHeader;
import dev.lra.data.io.Format;
import dev.lra.data.io.Input;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.io.SplitName;
import dev.lra.data.layout.Layout.Part;
import dev.lra.data.picture.FoundPictures;
import dev.lra.data.picture.PictureFiles;
import dev.lra.data.picture.PictureFolder;
import dev.lra.data.picture.PictureReader;
import dev.lra.data.store.Content;
import dev.lra.data.store.Expected;
import dev.lra.data.store.Features;
import dev.lra.data.store.Folding;
import dev.lra.data.store.Frame;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import dev.lra.data.table.TableFile;
import dev.lra.data.table.TsFile;
import dev.lra.numeric.Sentence;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/**
 * Reads a file of rows, with its file of labels, each in whatever format its bytes show.
 *
 * @param labelColumn the label column that the user named
 * @param hints what else the user said
 * @param expected what the model or the training rows have
 * @param notes where sentences for the user are added
 */
record PartReader(
    Optional<String> labelColumn, Hints hints, Optional<Expected> expected, List<Sentence> notes) {
  private static final String FORMATS = "a table, IDX, NumPy or a picture";

  /**
   * Gives a long table to {@code earlier} in parts, each with the share of the file that has been
   * read, and returns its last part. Anything else is returned whole.
   */
  Content read(Part part, ObjDoubleConsumer<Content> earlier) {
    if (part.pictures().isPresent()
        || part.labels().isPresent()
        || asSequences(false)
        || Input.formatOf(part.data()) != Format.TEXT
        || TsFile.is(part.data())) {
      return read(part);
    }
    double[] share = {0};
    Source text = Input.streamed(part.data(), read -> share[0] = read);
    Consumer<Content> each = rows -> earlier.accept(upright(text, rows), share[0]);
    return upright(text, table(text, hints).rows(labelColumn, true, Optional.of(each)));
  }

  Content read(Part part) {
    Content rows = features(part);
    if (part.labels().isEmpty()) {
      return rows;
    }
    Source file = part.labels().get();
    int size = rows.size();
    List<Labels> labels = labels(file, size);
    if (labels.get(0).size() == size) {
      if (!rows.frame().schema().with(Role.SEQUENCE).isEmpty()) {
        notes.add(
            Sentence.of(
                "%s: the labels go to the sequences in the order in which those first occur.",
                file.name()));
      }
      return rows.withLabels(labels);
    } else if (rows.labels().isEmpty()) {
      throw Refusal.of(
          "%s has %,d %s, but %s has %,d labels; use files that belong together.",
          part.data().name(),
          size,
          rows.sequences().isPresent() ? "sequences" : "rows",
          file.name(),
          labels.get(0).size());
    }
    notes.add(Sentence.of("%s does not have a label for each row and is not used.", file.name()));
    return rows;
  }

  private Content features(Part part) {
    Source data = part.data();
    Format format = Input.formatOf(data);
    if (part.pictures().isPresent() && part.labels().isPresent()) {
      // Such a file is seldom in the order of the paths, where 10.png comes before 2.png.
      throw Refusal.of(
          "%s holds pictures, which take no file of labels; give each class a folder.",
          data.name());
    } else if (part.pictures().isPresent()) {
      return pictures(part.pictures().get());
    } else if (format == Format.PICTURE
        || (format == Format.UNKNOWN && PictureFolder.isPicture(data.name()))) {
      return pictures(new PictureFiles(data.name(), List.of(data), List.of()), false);
    } else if (hints.size().isPresent() && expected.isEmpty()) {
      throw Refusal.of(
          "%s is no picture, so it cannot be resized; leave out %s.", data.name(), Mentions.SIZE);
    } else if (hints.sequenceColumn().isPresent()
        && expected.isEmpty()
        && ArrayFile.reads(format)) {
      throw Refusal.of(
          "%s is an array, and has no column of ids; leave out %s.",
          data.name(), Mentions.SEQUENCE_COLUMN);
    } else if (format == Format.TEXT && TsFile.is(data)) {
      return series(data);
    }
    return switch (format) {
      case IDX -> upright(data, array(data, part.labels()));
      case NUMPY -> array(data, part.labels());
      case TEXT, WORKBOOK ->
          upright(data, table(data, hints).rows(labelColumn, part.labels().isEmpty()));
      default -> throw format.refusal(data.name(), FORMATS);
    };
  }

  private Content series(Source data) {
    if (expected.isPresent() && !asSequences(false)) {
      throw Refusal.of("%s holds series, and the model was not trained on any.", data.name());
    } else if (labelColumn.isPresent() || !hints.ignored().isEmpty()) {
      notes.add(Sentence.of("Warning: %s has no columns, so none is picked by name.", data.name()));
    }
    return TsFile.read(data, hints.task(), notes);
  }

  Content pictures(FoundPictures pictures) {
    return pictures(pictures, pictures instanceof PictureFiles);
  }

  private Content pictures(FoundPictures pictures, boolean named) {
    if (!asSequences(true)) {
      return decoded(pictures, expected, named);
    }
    Optional<Expected> whole = expected.flatMap(Expected::pictures);
    if (hints.sequenceColumn().isPresent() || whole.isPresent() != expected.isPresent()) {
      throw Refusal.of(
          "%s holds pictures, and a table or an array of sequences is needed; give one.",
          pictures.origin());
    }
    Content read = decoded(pictures, whole, named);
    return Folding.lines(read, read.features().shape().image().orElseThrow());
  }

  private boolean asSequences(boolean pictures) {
    return Expected.sequences(expected, hints)
        && !(pictures && expected.isEmpty() && hints.keepsPictures());
  }

  private Content decoded(FoundPictures pictures, Optional<Expected> wanted, boolean named) {
    Content read =
        new PictureReader(pictures, wanted, hints.size())
            .read(hints.task(), hints.progress(), notes);
    return named
        ? read
        : new Content(read.origin(), read.features(), read.labels(), Frame.of(hints.task()));
  }

  private TableFile table(Source source, Hints how) {
    return new TableFile(TableFile.open(source, how), how, expected, notes);
  }

  private Content array(Source data, Optional<Source> labels) {
    try (Input input = Input.open(data)) {
      ArrayFile array = new ArrayFile(input);
      if (array.header().shape().size() == 1 && labels.isEmpty()) {
        throw Refusal.of(
            "%s has one value a row, as labels do; give it as %s and the rows as %s.",
            input.name(), Mentions.LABELS, Mentions.DATA);
      }
      labels.ifPresent(file -> requireNotSwapped(input.name(), array.header(), file));
      if (asSequences(array.holdsPixels())) {
        return sequences(array);
      }
      // A model that knows no image has seen each row in its stored order.
      boolean flat = expected.filter(model -> model.shape().image().isEmpty()).isPresent();
      return unlabelled(data, array.features(!flat));
    }
  }

  private Content sequences(ArrayFile array) {
    Content read = array.sequences(hints.task(), expected.flatMap(model -> model.schema().lines()));
    List<Integer> shape = array.header().shape();
    boolean pixels = read.features().storedAsBytes();
    if (expected.isEmpty() && !pixels && shape.size() == 3 && shape.get(2) > shape.get(1)) {
      notes.add(
          Sentence.of(
              "%s is read as %d step(s) of %d features; if time is its last dimension, save it"
                  + " with the last two swapped.",
              read.origin(), shape.get(1), shape.get(2)));
    }
    return read;
  }

  private Content unlabelled(Source source, Features features) {
    return new Content(source.name(), features, List.of(), Frame.of(hints.task()));
  }

  private static void requireNotSwapped(String name, ArrayHeader data, Source labels) {
    try (Input input = Input.open(labels)) {
      if (ArrayFile.reads(input.format())) {
        ArrayHeader other = new ArrayFile(input).header();
        if (data.shape().size() == 1 && other.width() > 1) {
          throw Refusal.of(
              "The data and the labels are swapped: %s holds labels (%s) and %s holds rows (%s);"
                  + " exchange them.",
              name, data.describe(), labels.name(), other.describe());
        }
      }
    }
  }

  /** Reads the labels of so many rows: a column of classes, or one for each target. */
  List<Labels> labels(Source source, int rows) {
    Format format = Input.formatOf(source);
    if (TableFile.reads(format)) {
      // The other hints are about the file of the rows.
      Hints own = Hints.NONE.withTask(hints.task());
      return table(source, hints.missing().map(own::withMissing).orElse(own)).labels(rows);
    } else if (!ArrayFile.reads(format)) {
      throw format.refusal(source.name(), "labels in a table, IDX or NumPy");
    }
    try (Input input = Input.open(source)) {
      ArrayFile array = new ArrayFile(input);
      return hints.task() == Goal.REGRESS && array.header().width() > 1
          ? targets(array.features().table())
          : List.of(asClasses(source, array.labels()));
    }
  }

  /** A model may know the float32 label 0.1 as 0.10000000149011612. */
  private Labels asClasses(Source source, Labels labels) {
    Set<String> classes = Set.copyOf(expected.map(Expected::classes).orElse(List.of()));
    if (classes.isEmpty() || classes.containsAll(labels.names())) {
      return labels;
    }
    try (Input input = Input.open(source)) {
      Labels widened = new ArrayFile(input).labels(true);
      return classes.containsAll(widened.names()) ? widened : labels;
    }
  }

  private static List<Labels> targets(Table table) {
    List<Labels> targets = Stream.generate(Labels::new).limit(table.columns()).toList();
    for (int row = 0; row < table.rows(); row++) {
      for (int column = 0; column < table.columns(); column++) {
        targets.get(column).add(table.exact(row, column));
      }
    }
    return targets;
  }

  /** EMNIST stores each image column by column, and only its name tells. */
  private Content upright(Source source, Content rows) {
    Optional<ImageShape> square = Shape.square(rows.table().columns());
    if (SplitName.words(source.fileName()).anyMatch("emnist"::equals)
        && square.isPresent()
        && rows.sequences().isEmpty()
        && rows.table().holdsBytes()) {
      rows.table().transposeImages(square.get().width());
      notes.add(Sentence.of("EMNIST stores its images transposed; they were turned upright."));
    }
    return rows;
  }
}
