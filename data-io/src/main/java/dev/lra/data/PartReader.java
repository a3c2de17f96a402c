package dev.lra.data;

import dev.lra.data.Layout.Part;
import dev.lra.data.format.ArrayFile;
import dev.lra.data.format.ArrayHeader;
import dev.lra.data.io.Input;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Shape;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads a file of rows, with its file of labels, each in whatever format its bytes show.
 *
 * @param labelColumn the label column that the user named
 * @param expected what the model or the training rows have
 * @param notes where sentences for the user are added
 */
record PartReader(Optional<String> labelColumn, Optional<Expected> expected, List<String> notes) {
  private static final String FORMATS = "IDX, NumPy, CSV, PNG or JPEG";
  private static final int MOST_FRACTIONAL_CLASSES = 20;
  private static final int COMMON_CLASS = 4;

  Examples read(Part part) {
    Examples examples = features(part);
    if (part.labels().isPresent()) {
      Labels labels = labels(part.labels().get());
      if (labels.size() == examples.size()) {
        examples = examples.withLabels(labels);
      } else if (examples.hasLabels()) {
        notes.add(
            part.labels().get().name() + " does not have a label for each row and is not used.");
      } else {
        throw Refusal.of(
            "%s has %,d rows, but %s has %,d labels; use files that belong together.",
            part.data().name(), examples.size(), part.labels().get().name(), labels.size());
      }
    }
    if (examples.hasLabels() && expected.isEmpty()) {
      requireClasses(examples);
      noteStrayLabel(examples);
    }
    return examples;
  }

  private Examples features(Part part) {
    Source data = part.data();
    try (Input input = Input.open(data)) {
      return switch (input.format()) {
        case IDX -> upright(data, array(input, part.labels()));
        case NUMPY -> array(input, part.labels());
        case PICTURE -> Picture.read(data, expected.map(Expected::shape));
        case TEXT ->
            upright(
                data,
                new CsvFile(data, notes).examples(labelColumn, part.labels().isEmpty(), expected));
        default -> throw input.format().refusal(data.name(), FORMATS);
      };
    }
  }

  private Examples array(Input input, Optional<Source> labels) {
    ArrayFile array = new ArrayFile(input);
    if (array.header().shape().size() == 1 && labels.isEmpty()) {
      throw Refusal.of(
          "%s has one value a row, as labels do; give it as --labels and the rows as --data.",
          input.name());
    }
    labels.ifPresent(file -> requireNotSwapped(input.name(), array.header(), file));
    return new Examples(input.name(), array.features(), null);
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

  Labels labels(Source source) {
    try (Input input = Input.open(source)) {
      return switch (input.format()) {
        case IDX, NUMPY -> new ArrayFile(input).labels();
        case TEXT -> new CsvFile(source, notes).labels();
        default -> throw input.format().refusal(source.name(), "labels in IDX, NumPy or CSV");
      };
    }
  }

  /** EMNIST stores each image column by column, and only its name tells. */
  private Examples upright(Source source, Examples examples) {
    Optional<ImageShape> square = Shape.square(examples.features());
    if (FileName.words(source.fileName()).anyMatch("emnist"::equals)
        && square.isPresent()
        && examples.table().holdsBytes()) {
      examples.table().transposeImages(square.get().width());
      notes.add("EMNIST stores its images transposed; they were turned upright.");
    }
    return examples;
  }

  /** A label that one row has, among classes of many rows, is often a typing error. */
  private void noteStrayLabel(Examples examples) {
    Map<String, Integer> counts = examples.classCounts();
    if (examples.size() >= COMMON_CLASS * counts.size()) {
      counts.entrySet().stream()
          .filter(entry -> entry.getValue() == 1)
          .limit(3)
          .forEach(
              entry ->
                  notes.add(
                      examples.origin()
                          + ": only one row has the label "
                          + Refusal.quote(entry.getKey())
                          + "; check its spelling."));
    }
  }

  private static void requireClasses(Examples examples) {
    List<String> names = examples.labels().names();
    if (names.size() > MOST_FRACTIONAL_CLASSES) {
      Optional<String> fraction =
          names.stream().filter(n -> n.matches("-?\\d+\\.\\d+")).findFirst();
      if (fraction.isPresent()) {
        throw Refusal.of(
            "The labels of %s are %,d different numbers such as %s, which are measurements, not"
                + " classes; check --label-column or --labels.",
            examples.origin(), names.size(), Refusal.quote(fraction.get()));
      }
    }
  }
}
