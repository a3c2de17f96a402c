package dev.lra.run;

import dev.lra.data.DataException;
import dev.lra.data.Json;
import dev.lra.data.TextFile;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Form;
import dev.lra.recipe.Numbers;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The content of a run.json.
 *
 * @param kind what sort of task it was
 * @param status how far it has come
 * @param divergedEpoch the epoch in which it diverged, if it did
 * @param modelEpoch the epoch that the model file holds, once the run has ended
 * @param settings the {@link Recipe#texts} of its recipe, which can be shown without its plugins
 * @param data the name of the data, and under keys that end in {@code sha256} a hash of each input
 * @param provenance the version, the JDK, the system, the processor and the kernels
 */
public record RunRecord(
    RunPlan.Kind kind,
    Status status,
    Optional<Integer> divergedEpoch,
    Optional<Integer> modelEpoch,
    Map<String, String> settings,
    Map<String, String> data,
    Map<String, String> provenance) {

  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]{0,14})(\\.[0-9]+)?");

  /** How far a run has come. */
  public enum Status {
    /** It is training, or was interrupted. */
    RUNNING,
    /** All its epochs are done. */
    FINISHED,
    /** Its loss stopped being finite. */
    DIVERGED
  }

  /** Copies the maps. */
  public RunRecord {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    data = Collections.unmodifiableMap(new TreeMap<>(data));
    provenance = Collections.unmodifiableMap(new LinkedHashMap<>(provenance));
  }

  /**
   * Reads a run.json, or the one in a run folder.
   *
   * @throws DataException if it is missing, damaged or of a newer format
   */
  public static RunRecord read(Path fileOrFolder) {
    Path file = locate(fileOrFolder);
    try {
      Stored stored = Json.read(Stored.class, TextFile.read(file));
      if (stored.format() == null || stored.settings() == null) {
        throw new BadInputException("it lacks its format or its settings");
      }
      RunPlan.Kind kind = word(stored.command(), RunPlan.Kind.TRAIN);
      return new RunRecord(
          kind,
          word(stored.status(), Status.RUNNING),
          Optional.ofNullable(stored.diverged_epoch()),
          Optional.ofNullable(stored.model_epoch()),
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

  /** Returns the recipe in a run.json or a run folder, with relative paths taken from there. */
  public static Recipe recipeIn(Path fileOrFolder, Plugins plugins) {
    return recipeIn(fileOrFolder, plugins, name -> true);
  }

  /** Does the same for the settings whose names are wanted. The others are not even checked. */
  public static Recipe recipeIn(Path fileOrFolder, Plugins plugins, Predicate<String> wanted) {
    Path file = locate(fileOrFolder);
    RunRecord saved = read(file);
    Map<String, String> texts = new LinkedHashMap<>(saved.settings);
    texts.keySet().removeIf(wanted.negate());
    texts.replaceAll(
        (name, text) ->
            text.startsWith(".") && isLocation(name) ? file.resolveSibling(text).toString() : text);
    try {
      return Recipe.read(texts, plugins);
    } catch (BadInputException e) {
      String jar = saved.data.get(RunPlan.PLUGIN);
      Object hint =
          jar == null ? "" : Sentence.of(". That run was made with %s %s", Plugins.MENTION, jar);
      throw new DataException(Sentence.of("In %s, %s%s", file, e.sentence(), hint), e);
    }
  }

  /** Returns the recorded value of one setting, which must not name anything of a plugin. */
  public <T> Optional<T> find(Setting<T> setting) {
    return values(setting).find(setting);
  }

  /** Returns the same for several settings, as a recipe. */
  public Recipe values(Setting<?>... wanted) {
    Recipe values = Recipe.NONE;
    for (Setting<?> setting : wanted) {
      String text = settings.get(setting.name());
      values = text == null ? values : values.withText(setting, text);
    }
    return values;
  }

  /** Returns the text of the file. */
  public String toJson() {
    Stored stored =
        new Stored(
            Upgrade.FORMAT,
            kind.toString(),
            status.name().toLowerCase(Locale.ROOT),
            divergedEpoch.orElse(null),
            modelEpoch.orElse(null),
            withNumbers(settings),
            withNumbers(data),
            new LinkedHashMap<>(provenance));
    return Json.indented(stored) + "\n";
  }

  RunRecord ended(Optional<Integer> diverged, int epochOfModel) {
    Status end = diverged.isPresent() ? Status.DIVERGED : Status.FINISHED;
    return new RunRecord(
        kind, end, diverged, Optional.of(epochOfModel), settings, data, provenance);
  }

  private static boolean isLocation(String name) {
    return Settings.named(name, Plugins.NONE)
        .filter(setting -> setting.role() == Setting.Role.LOCATION)
        .isPresent();
  }

  private static Path locate(Path fileOrFolder) {
    return Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(RunFolder.RECORD) : fileOrFolder;
  }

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
      return list.stream().map(RunRecord::text).collect(Collectors.joining(","));
    }
    return value instanceof Double number ? Numbers.exact(number) : String.valueOf(value);
  }
}
