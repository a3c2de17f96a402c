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

  /** The file as it is bound. One that is written by hand needs only its format and settings. */
  record Stored(
      @Nullable Object format,
      @Nullable String command,
      @Nullable String status,
      @Nullable Integer diverged_epoch,
      @Nullable Integer model_epoch,
      @Nullable Map<String, Object> settings,
      @Nullable Map<String, Object> data,
      @Nullable Map<String, Object> provenance) {}

  static String write(RunRecord run) {
    Stored stored =
        new Stored(
            Upgrade.FORMAT,
            run.kind().toString(),
            run.status().name().toLowerCase(Locale.ROOT),
            run.divergedEpoch().isPresent() ? run.divergedEpoch().getAsInt() : null,
            run.modelEpoch().isPresent() ? run.modelEpoch().getAsInt() : null,
            withNumbers(run.settings()),
            withNumbers(run.data()),
            new LinkedHashMap<>(run.provenance()));
    return Json.indented(stored) + "\n";
  }

  static RunRecord read(Path file) {
    try {
      Stored stored = Json.read(Stored.class, TextFile.read(file));
      if (stored.format() == null || stored.settings() == null) {
        throw new BadInputException("it lacks its format or its settings");
      }
      RunPlan.Kind kind = word(stored.command(), RunPlan.Kind.TRAIN);
      return new RunRecord(
          kind,
          word(stored.status(), RunRecord.Status.RUNNING),
          epoch(stored.diverged_epoch()),
          epoch(stored.model_epoch()),
          Upgrade.of(file, text(stored.format()), kind, texts(stored.settings())),
          texts(stored.data()),
          texts(stored.provenance()));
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

  private static Map<String, String> texts(@Nullable Map<String, Object> values) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (values != null) {
      values.entrySet().stream()
          .filter(entry -> entry.getValue() != null)
          .forEach(entry -> texts.put(entry.getKey(), text(entry.getValue())));
    }
    return texts;
  }

  private static <E extends Enum<E>> E word(@Nullable String text, E absent) {
    return text == null ? absent : Form.oneOf(absent.getDeclaringClass()).read(text, Plugins.NONE);
  }

  /** Someone who edits the file may well write [256, 128] for "256,128". */
  private static String text(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(RunJson::text).collect(Collectors.joining(","));
    }
    return value instanceof Double number ? Numbers.exact(number) : String.valueOf(value);
  }

  private static OptionalInt epoch(@Nullable Integer number) {
    return number == null ? OptionalInt.empty() : OptionalInt.of(number);
  }
}
