package dev.lra.run;

import dev.lra.data.DataException;
import dev.lra.data.Json;
import dev.lra.data.TextFile;
import dev.lra.numeric.BadInputException;
import dev.lra.recipe.Form;
import dev.lra.recipe.Numbers;
import dev.lra.recipe.Plugins;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The format of run.json: an object of plain values, and of objects of plain values. */
final class RunJson {
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]{0,14})(\\.[0-9]+)?");

  private RunJson() {}

  static String write(RunRecord run) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", Upgrade.FORMAT);
    json.put("command", run.kind().toString());
    json.put("status", run.status().name().toLowerCase(Locale.ROOT));
    run.divergedEpoch().ifPresent(epoch -> json.put("diverged_epoch", epoch));
    run.modelEpoch().ifPresent(epoch -> json.put("model_epoch", epoch));
    json.put("settings", withNumbers(run.settings()));
    json.put("data", withNumbers(run.data()));
    json.put("provenance", run.provenance());
    return Json.indented(json) + "\n";
  }

  static RunRecord read(Path file) {
    try {
      Map<?, ?> json = Json.read(Map.class, TextFile.read(file));
      Map<String, String> top = texts(json);
      if (!top.containsKey("format") || !(json.get("settings") instanceof Map)) {
        throw new BadInputException("it lacks its format or its settings");
      }
      RunPlan.Kind kind =
          Form.oneOf(RunPlan.Kind.class).read(top.getOrDefault("command", "train"), Plugins.NONE);
      return new RunRecord(
          kind,
          Form.oneOf(RunRecord.Status.class)
              .read(top.getOrDefault("status", "running"), Plugins.NONE),
          epoch(top.get("diverged_epoch")),
          epoch(top.get("model_epoch")),
          Upgrade.of(file, top.getOrDefault("format", ""), kind, texts(json.get("settings"))),
          texts(json.get("data")),
          texts(json.get("provenance")));
    } catch (IllegalArgumentException e) {
      throw new DataException(
          "%s is no record of a run (%s); use a run.json that lra wrote."
              .formatted(file, e.getMessage()),
          e);
    }
  }

  private static Map<String, Object> withNumbers(Map<String, String> texts) {
    Map<String, Object> values = new LinkedHashMap<>();
    texts.forEach((name, text) -> values.put(name, isNumber(text) ? new BigDecimal(text) : text));
    return values;
  }

  /** A name such as 1.50 would not read back as it is. */
  private static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches() && text(Double.valueOf(text)).equals(text);
  }

  private static Map<String, String> texts(@Nullable Object object) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (object instanceof Map<?, ?> entries) {
      entries.forEach(
          (name, value) ->
              texts.compute(name.toString(), (same, none) -> value == null ? null : text(value)));
    }
    return texts;
  }

  /** Someone who edits the file may well write [256, 128] for "256,128". */
  private static String text(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(RunJson::text).collect(Collectors.joining(","));
    }
    return value instanceof Double number ? Numbers.exact(number) : String.valueOf(value);
  }

  private static OptionalInt epoch(@Nullable String text) {
    return text == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(text));
  }
}
