package dev.lra.run;

import dev.lra.data.DataException;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Predicate;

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
    OptionalInt divergedEpoch,
    OptionalInt modelEpoch,
    Map<String, String> settings,
    Map<String, String> data,
    Map<String, String> provenance) {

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
    return RunJson.read(locate(fileOrFolder));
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
    return Optional.ofNullable(settings.get(setting.name()))
        .map(text -> Recipe.NONE.withText(setting, text).get(setting));
  }

  /** Returns the text of the file. */
  public String toJson() {
    return RunJson.write(this);
  }

  RunRecord ended(OptionalInt diverged, int epochOfModel) {
    Status end = diverged.isPresent() ? Status.DIVERGED : Status.FINISHED;
    return new RunRecord(
        kind, end, diverged, OptionalInt.of(epochOfModel), settings, data, provenance);
  }

  private static boolean isLocation(String name) {
    return Settings.named(name, Plugins.NONE)
        .filter(setting -> setting.role() == Setting.Role.LOCATION)
        .isPresent();
  }

  private static Path locate(Path fileOrFolder) {
    return Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(RunFolder.RECORD) : fileOrFolder;
  }
}
