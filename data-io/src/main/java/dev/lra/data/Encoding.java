package dev.lra.data;

import dev.lra.data.io.Json;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Range;
import dev.lra.data.store.Shape;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Tensor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How examples become a network's input and output: the scaling of the features, and the name of
 * each class. It is fitted once on the training rows and saved with the model. Immutable.
 */
public final class Encoding {
  private static final String VERSION = "1";
  private static final float WHITE = 255;

  private final Shape shape;
  private final Scaling scaling;
  private final Scaler scaler;
  private final List<String> classes;

  /** Whether the network saw images from 0 to 1, so that it can take them on either scale. */
  private final boolean unitImages;

  private Encoding(
      Shape shape, Scaling scaling, Scaler scaler, List<String> classes, boolean unitImages) {
    this.shape = shape;
    this.scaling = scaling;
    this.scaler = scaler;
    this.classes = classes;
    this.unitImages = unitImages;
  }

  /** Fits all training rows of {@code data}. */
  public static Encoding fit(DataSet data, Scaling scaling) {
    return fit(data, IntStream.range(0, data.train().size()).toArray(), scaling);
  }

  /**
   * Fits the scaling on the given rows of {@code data.train()}, so that rows held out for
   * validation have no say in it. The classes are all labels in {@code data}.
   *
   * @throws DataException if there are no labels, or fewer than two classes
   */
  public static Encoding fit(DataSet data, int[] rows, Scaling scaling) {
    if (rows.length == 0) {
      throw new IllegalArgumentException("An encoding cannot be fitted on no rows");
    }
    Examples train = data.train();
    List<String> names = new ArrayList<>(train.labels().names());
    if (names.size() < 2) {
      throw Refusal.of(
          "Every row of %s has the label %s, and training needs two classes; check --label-column"
              + " or --labels.",
          train.origin(), Refusal.quote(names.get(0)));
    }
    data.test().ifPresent(test -> names.addAll(test.labels().names()));
    Range range = Range.of(train.table(), rows);
    Scaling chosen = scaling == Scaling.AUTO ? choose(train, range) : scaling;
    float divisor = chosen == Scaling.PIXELS ? WHITE : 1;
    boolean standard = chosen == Scaling.STANDARDIZE;
    return new Encoding(
        train.shape(),
        chosen,
        standard ? Scaler.Standard.fit(train.table(), rows) : Scaler.dividingBy(divisor),
        Labels.sorted(names),
        !standard
            && train.imageShape().isPresent()
            && range.within(0, divisor)
            && range.greatest() > divisor / 2);
  }

  /**
   * Restores what {@link #toTensors} stored, and ignores all other entries.
   *
   * @throws DataException if the entries are missing, damaged or of a newer version
   */
  public static Encoding from(NamedTensors stored) {
    try {
      if (!stored.text("input.format").equals(VERSION)) {
        throw Refusal.of(
            "The model describes its input in format %s, and this version reads format %s; use a"
                + " newer version.",
            Refusal.quote(stored.text("input.format")), VERSION);
      }
      Shape shape = shape(stored);
      Scaling scaling = Scaling.valueOf(stored.text("input.scaling").toUpperCase(Locale.ROOT));
      Scaler scaler =
          switch (scaling) {
            case STANDARDIZE ->
                new Scaler.Standard(
                    vector(stored, "input.mean", shape), vector(stored, "input.deviation", shape));
            case PIXELS -> Scaler.dividingBy(WHITE);
            case NONE -> Scaler.dividingBy(1);
            case AUTO -> throw new IllegalArgumentException("The scaling is undecided");
          };
      boolean unitImages = stored.metadata().containsKey("input.range");
      return new Encoding(shape, scaling, scaler, Json.strings(stored.text("classes")), unitImages);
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
    Map<String, String> metadata = new HashMap<>();
    metadata.put("classes", Json.ofStrings(classes));
    metadata.put("input.format", VERSION);
    metadata.put("input.features", Integer.toString(features()));
    metadata.put("input.scaling", scaling.toString());
    shape.image().ifPresent(image -> metadata.put("input.image", image.toString()));
    if (!shape.columns().isEmpty()) {
      metadata.put("input.columns", Json.ofStrings(shape.columns()));
    }
    if (unitImages) {
      metadata.put("input.range", "0..1");
    }
    Map<String, Tensor> tensors = new HashMap<>();
    if (scaler instanceof Scaler.Standard standard) {
      tensors.put("input.mean", Tensor.of(List.of(features()), standard.mean));
      tensors.put("input.deviation", Tensor.of(List.of(features()), standard.deviation));
    }
    return new NamedTensors(tensors, metadata);
  }

  /**
   * Returns a view of {@code examples} that scales each row as a batch is filled.
   *
   * @throws DataException if they have another shape, no labels, or a label that is no class
   */
  public LabelledRows encode(Examples examples) {
    Scaler fitting = scalerFor(examples);
    Map<String, Integer> classOfName = new HashMap<>();
    classes.forEach(name -> classOfName.put(name, classOfName.size()));
    List<String> names = examples.labels().names();
    int[] classOfCode = names.stream().mapToInt(n -> classOfName.getOrDefault(n, -1)).toArray();
    for (int code = 0; code < names.size(); code++) {
      if (classOfCode[code] < 0) {
        throw Refusal.of(
            "%s has the label %s, which is none of the model's %d classes %s; use data with the"
                + " model's labels.",
            examples.origin(),
            Refusal.quote(names.get(code)),
            classes.size(),
            Refusal.quote(String.join(", ", classes)));
      }
    }
    return new EncodedRows(examples, fitting, classOfCode, classes.size());
  }

  /**
   * Returns {@code count} scaled rows from row {@code first} on. They need no labels.
   *
   * @throws DataException if they have another shape
   */
  public Matrix features(Examples examples, int first, int count) {
    Objects.checkFromIndexSize(first, count, examples.size());
    Scaler fitting = scalerFor(examples);
    Matrix batch = new Matrix(count, features());
    for (int row = 0; row < count; row++) {
      fitting.copyRow(examples.table(), first + row, batch, row);
    }
    return batch;
  }

  /** Returns the number of features in a row. */
  public int features() {
    return shape.features();
  }

  /** Returns the name of each class, in the order of the network's outputs. */
  public List<String> classes() {
    return classes;
  }

  /** Returns the scaling in use, which is never {@link Scaling#AUTO}. */
  public Scaling scaling() {
    return scaling;
  }

  /** Returns the shape of the input as an image, if it is one. */
  public Optional<ImageShape> imageShape() {
    return shape.image();
  }

  Shape shape() {
    return shape;
  }

  private Scaler scalerFor(Examples examples) {
    if (!shape.accepts(examples.shape())) {
      throw Refusal.of(
          "%s has %s, and the model takes %s; give it data of that shape.",
          examples.origin(), examples.shape(), shape);
    }
    if (!unitImages) {
      return scaler;
    }
    // Bytes that are all 0 or 1 could be on either scale, and stay on the model's.
    Range range = examples.range();
    if (!range.within(0, 1)) {
      return examples.table().holdsBytes() ? Scaler.dividingBy(WHITE) : scaler;
    }
    return examples.table().holdsBytes() ? scaler : Scaler.dividingBy(1);
  }

  private static Scaling choose(Examples train, Range range) {
    if (train.storedAsBytes() || (train.table().holdsBytes() && range.greatest() > 127)) {
      return Scaling.PIXELS;
    }
    return range.within(-1, 1) ? Scaling.NONE : Scaling.STANDARDIZE;
  }

  private static Shape shape(NamedTensors stored) {
    return new Shape(
        Integer.parseInt(stored.text("input.features")),
        Optional.ofNullable(stored.metadata().get("input.image"))
            .flatMap(
                text -> Shape.imageOf(Stream.of(text.split("x")).map(Integer::valueOf).toList())),
        Json.strings(stored.metadata().getOrDefault("input.columns", "[]")));
  }

  private static float[] vector(NamedTensors stored, String name, Shape shape) {
    Tensor tensor = stored.tensor(name);
    if (!tensor.shape().equals(List.of(shape.features()))) {
      throw new IllegalArgumentException("'" + name + "' has the shape " + tensor.shape());
    }
    return tensor.toMatrix().toArray();
  }
}
