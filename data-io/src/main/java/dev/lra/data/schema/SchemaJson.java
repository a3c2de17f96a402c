package dev.lra.data.schema;

import dev.lra.data.Column;
import dev.lra.data.Column.Role;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.io.JsonValue;
import dev.lra.data.store.Schema;
import dev.lra.data.store.Shape;
import dev.lra.numeric.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What format 2 stores as JSON: each column's role, and how features and targets are scaled. */
record SchemaJson(Schema schema, List<Feature> inputs, List<Feature.Numeric> targets) {
  static String write(Fitted model) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("task", model.schema().task().toString());
    if (model.schema().sequences()) {
      json.put("sequences", true);
    }
    model.schema().lines().ifPresent(picture -> json.put("lines", picture.toString()));
    model.schema().missing().ifPresent(words -> json.put("missing", words));
    json.put("columns", model.schema().columns().stream().map(SchemaJson::ofColumn).toList());
    json.put("features", model.inputs().stream().map(SchemaJson::ofFeature).toList());
    json.put("targets", model.targets().stream().map(SchemaJson::ofFeature).toList());
    return JsonValue.write(json);
  }

  /** Reads the JSON of a model for rows of that shape, or throws IllegalArgumentException. */
  static SchemaJson read(String text, Shape shape) {
    JsonValue json = JsonValue.parse(text);
    Schema schema =
        new Schema(
            json.get("columns").list().stream().map(SchemaJson::column).toList(),
            json.find("missing").map(JsonValue::strings),
            Goal.valueOf(json.get("task").text().toUpperCase(Locale.ROOT)),
            false,
            json.find("sequences").map(JsonValue::truth).orElse(false),
            json.find("lines").map(JsonValue::text).flatMap(EncodingFormat::image));
    List<Feature> inputs = json.get("features").list().stream().map(SchemaJson::feature).toList();
    List<Feature.Numeric> targets =
        json.get("targets").list().stream().map(SchemaJson::numeric).toList();
    boolean fits =
        (inputs.isEmpty() || inputs.size() == shape.features())
            && (schema.columns().isEmpty() || schema.features(shape).size() == shape.features())
            && targets.isEmpty() == (schema.task() == Goal.CLASSIFY);
    if (!fits) {
      throw new BadInputException("The parts of its schema do not fit together");
    }
    return new SchemaJson(schema, inputs, targets);
  }

  private static Map<String, Object> ofColumn(Column column) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("number", column.number());
    json.put("heading", column.heading());
    json.put("role", column.role().toString());
    return json;
  }

  private static Map<String, Object> ofFeature(Feature feature) {
    Map<String, Object> json = ofColumn(feature.column());
    json.put("flagged", feature.flagged());
    if (feature instanceof Feature.Numeric number) {
      json.put("mean", number.mean());
      json.put("deviation", number.deviation());
      json.put("precise", number.precise());
      json.put("filler", number.filler());
      json.put("least", number.least());
      json.put("greatest", number.greatest());
    } else if (feature instanceof Feature.Categorical category) {
      json.put("categories", category.categories());
    }
    return json;
  }

  private static Column column(JsonValue json) {
    return new Column(
        (int) json.get("number").number(),
        json.get("heading").text(),
        Role.valueOf(json.get("role").text().toUpperCase(Locale.ROOT)));
  }

  private static Feature feature(JsonValue json) {
    return column(json).role() == Role.CATEGORY
        ? new Feature.Categorical(
            column(json), json.get("categories").strings(), json.get("flagged").truth())
        : numeric(json);
  }

  private static Feature.Numeric numeric(JsonValue json) {
    if (!(json.get("deviation").number() > 0)) {
      throw new BadInputException("A deviation is not above 0");
    }
    return new Feature.Numeric(
        column(json),
        json.get("mean").number(),
        json.get("deviation").number(),
        json.get("precise").truth(),
        json.get("filler").number(),
        json.get("flagged").truth(),
        json.get("least").number(),
        json.get("greatest").number());
  }
}
