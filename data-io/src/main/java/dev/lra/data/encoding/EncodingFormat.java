package dev.lra.data.encoding;

import dev.lra.data.Column;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.ImageShape;
import dev.lra.data.Json;
import dev.lra.data.Scaling;
import dev.lra.data.White;
import dev.lra.data.content.Schema;
import dev.lra.data.content.Shape;
import dev.lra.data.message.Refusal;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An encoding as entries of a model file.
 *
 * <p>{@code input.format} is 2. Format 1, which is still read, lacks {@code input.schema} and
 * {@code input.white}. {@code classes} is a JSON list of the outputs' names, empty for a
 * regression. {@code input.features} and {@code input.scaling} are such as 784 and {@code pixels}.
 * A table with a header has the headings of its features as the JSON list {@code input.columns}.
 * Under {@code standardize} the input is (x − mean) / deviation, by the tensors {@code input.mean}
 * and {@code input.deviation}; a table has these in its schema instead.
 *
 * <p>Images have {@code input.image}, such as {@code 28x28}, and {@code input.range}, which is
 * {@code 0..1} if that is what the network saw. {@code input.white} is the value of white in the
 * training files: 1, 255 or 65535. {@code input.background}, such as {@code ffffff}, is the colour
 * on which a transparent picture is laid.
 *
 * <p>{@code input.schema} is JSON with the {@code task}, any {@code missing} spellings, all {@code
 * columns} with their roles, and the {@code features} and {@code targets}. A model of sequences
 * adds {@code sequences}, and as {@code lines} the shape of a picture that it can read. A numeric
 * feature has its {@code mean} and {@code deviation}, whether they are {@code precise} (float64),
 * the {@code filler} for a missing cell, and its {@code least} and {@code greatest} value. A
 * category has its {@code categories}, each of which is one input. A date has its {@code cycles}.
 * If a feature is {@code flagged}, one more input follows it, which is 1 for a missing cell. A
 * target is mean + deviation × output. {@code gaps} has the share of each feature that was missing
 * in training, and {@code notation} says whether the table had a {@code decimalComma} and the
 * {@code dayFirst}. Older models lack these two, and the background.
 */
public final class EncodingFormat {
  private static final String SCHEMA = "input.schema";
  private static final String BACKGROUND = "input.background";
  private static final String WHITE = "input.white";

  private EncodingFormat() {}

  /** Returns the entries named {@code classes} and {@code input.*}. */
  public static NamedTensors write(Fitted model) {
    Shape shape = model.schema().shape();
    Brightness brightness = model.brightness();

    Map<String, String> metadata = new HashMap<>();
    metadata.put("classes", Json.write(model.classes()));
    metadata.put("input.format", "2");
    metadata.put("input.features", Integer.toString(shape.features()));
    metadata.put("input.scaling", model.scaling().toString());
    shape.image().ifPresent(image -> metadata.put("input.image", image.toString()));
    if (!shape.headings().isEmpty()) {
      metadata.put("input.columns", Json.write(shape.headings()));
    }
    if (brightness.unitImages()) {
      metadata.put("input.range", "0..1");
    }
    if (shape.image().or(model.schema()::lines).isPresent()) {
      metadata.put(WHITE, Integer.toString(brightness.white().value()));
    }
    brightness
        .background()
        .ifPresent(rgb -> metadata.put(BACKGROUND, HexFormat.of().toHexDigits(rgb, 6)));
    metadata.put(SCHEMA, Json.write(SchemaJson.of(model)));
    Map<String, Tensor> tensors = new HashMap<>();
    if (model.inputs().isEmpty() && model.scaler() instanceof Scaler.Standard standard) {
      tensors.put("input.mean", Tensor.of(List.of(shape.features()), standard.mean()));
      tensors.put("input.deviation", Tensor.of(List.of(shape.features()), standard.deviation()));
    }
    return new NamedTensors(tensors, metadata);
  }

  /** Reads what {@link #write} wrote, or throws {@link IllegalArgumentException}. */
  public static Fitted read(NamedTensors stored) {
    String format = stored.text("input.format");
    if (!format.equals("1") && !format.equals("2")) {
      throw Refusal.of(
          "The model describes its input in format %s, and this version reads formats 1 and 2; use"
              + " a newer version.",
          Refusal.quote(format));
    }
    Shape shape = shape(stored);
    Scaling scaling = Scaling.valueOf(stored.text("input.scaling").toUpperCase(Locale.ROOT));
    SchemaJson json =
        format.equals("2")
            ? Json.read(SchemaJson.class, stored.text(SCHEMA))
            : new SchemaJson(
                Goal.CLASSIFY, false, null, null, List.of(), List.of(), List.of(), null, null);
    Schema schema = json.schema(shape);

    if (scaling == Scaling.AUTO) {
      throw new BadInputException("The scaling is undecided");
    }
    Scaler scaler =
        scaling == Scaling.STANDARDIZE && json.features().isEmpty()
            ? new Scaler.Standard(
                vector(stored, "input.mean", shape), vector(stored, "input.deviation", shape))
            : Scaler.dividingBy(Fitted.divisor(scaling));
    boolean unitImages = stored.metadata().containsKey("input.range");
    White white =
        Stream.of(White.values())
            .filter(each -> Integer.toString(each.value()).equals(stored.metadata().get(WHITE)))
            .findAny()
            .orElse(
                shape.image().isEmpty()
                    ? White.BYTE
                    : Brightness.impliedBy(scaling, scaler, unitImages));
    Optional<String> background = Optional.ofNullable(stored.metadata().get(BACKGROUND));
    return new Fitted(
        schema,
        scaling,
        scaler,
        new Brightness(white, unitImages, background.map(HexFormat::fromHexDigits)),
        json.features().isEmpty() && shape.isTable() && !schema.sequences()
            ? scattered(schema.features(), scaler, Fitted.divisor(scaling))
            : json.features().stream().map(SchemaJson.Stored::feature).toList(),
        Objects.requireNonNullElse(json.gaps(), List.of()),
        names(stored.text("classes")),
        json.targets().stream().map(SchemaJson.Stored::numeric).toList());
  }

  private static List<String> names(String json) {
    List<String> names = Arrays.asList(Json.read(String[].class, json));
    if (names.contains(null)) {
      throw new BadInputException(Refusal.quote(json) + " is no list of names");
    }
    return List.copyOf(names);
  }

  /** Format 1 knows of a column only its mean and deviation, and those only if it standardises. */
  private static List<Feature> scattered(List<Column> columns, Scaler scaler, float divisor) {
    List<Feature> inputs = new ArrayList<>();
    for (Column column : columns) {
      double none = Double.NaN;
      if (scaler instanceof Scaler.Standard standard) {
        double mean = standard.mean()[inputs.size()];
        double deviation = standard.deviation()[inputs.size()];
        double reach = Drift.UNUSUAL * deviation;
        inputs.add(
            new Feature.Numeric(
                column, mean, deviation, false, mean, false, mean - reach, mean + reach));
      } else {
        inputs.add(new Feature.Numeric(column, 0, divisor, false, none, false, none, none));
      }
    }
    return List.copyOf(inputs);
  }

  /** Reads such as {@code 28x28x1}. */
  static Optional<ImageShape> image(@Nullable String text) {
    return text == null
        ? Optional.empty()
        : Shape.imageOf(Stream.of(text.split("x")).map(Integer::valueOf).toList());
  }

  private static Shape shape(NamedTensors stored) {
    Shape shape =
        new Shape(
            Integer.parseInt(stored.text("input.features")),
            image(stored.metadata().get("input.image")),
            names(stored.metadata().getOrDefault("input.columns", "[]")));
    if (shape.features() < 1
        || (!shape.headings().isEmpty() && shape.headings().size() != shape.features())) {
      throw new BadInputException("The headings are not one for each of its features");
    }
    return shape;
  }

  private static float[] vector(NamedTensors stored, String name, Shape shape) {
    Tensor tensor = stored.tensor(name);
    if (!tensor.shape().equals(List.of(shape.features()))) {
      throw new BadInputException("'" + name + "' has the shape " + tensor.shape());
    }
    return tensor.toMatrix().toArray();
  }
}
