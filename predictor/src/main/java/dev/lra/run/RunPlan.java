package dev.lra.run;

import static dev.lra.recipe.Settings.EPOCHS;
import static dev.lra.recipe.Settings.SCHEDULE;
import static dev.lra.recipe.Settings.STEPS;

import dev.lra.data.DataException;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.recipe.Uses;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What makes a run the run that it is.
 *
 * @param kind what sort of task it is
 * @param recipe its complete recipe
 * @param data see {@link RunRecord#data}. The jars that the recipe uses are added to it.
 */
public record RunPlan(Kind kind, Recipe recipe, Map<String, String> data) {
  /** The entry of the data that names the jars whose code a run uses. Nothing is loaded by it. */
  public static final String PLUGIN = "plugin";

  /** The entry with their hashes. */
  private static final String PLUGIN_HASH = "plugin_sha256";

  /** The sorts of task. A record has each under the name of the command that trains it. */
  public enum Kind {
    /** One network on rows. */
    TRAIN,
    /** One network on a text or a series. */
    TRAIN_SEQUENCE,
    /** A model that chooses its own settings, and is judged. */
    FIT;

    /** Returns the settings that such a run may record, beside those of plugins. */
    public List<Setting<?>> settings() {
      return switch (this) {
        case TRAIN -> Settings.OF_ROWS;
        case TRAIN_SEQUENCE -> Settings.OF_STEPS;
        case FIT -> Settings.join(Settings.OF_ROWS, FitSettings.ALL, FitSettings.OF_FORECAST);
      };
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Adds the jars. */
  public RunPlan {
    Map<String, String> all = new HashMap<>(data);
    List<Plugins.Jar> jars =
        recipe.plugins().offers().isEmpty() ? List.of() : Uses.of(recipe).jars();
    if (!jars.isEmpty()) {
      all.put(PLUGIN, String.join(",", jars.stream().map(Plugins.Jar::name).toList()));
      all.put(PLUGIN_HASH, String.join(",", jars.stream().map(Plugins.Jar::sha256).toList()));
    }
    data = Map.copyOf(all);
  }

  /**
   * Refuses to take a recorded run for this one, unless they differ only in where the inputs are,
   * in threads, or in that this one is longer.
   *
   * @throws DataException with the differences
   */
  void requireContinues(RunRecord saved, Path folder) {
    Optional<Sentence> changes =
        saved.kind() == kind
            ? changesFrom(saved.settings(), saved.data())
            : Optional.of(Sentence.of("the command %s", saved.kind()));
    if (changes.isPresent()) {
      throw new DataException(
          Sentence.of(
              "The run in %s has %s; resume it unchanged, or choose another %s.",
              folder, changes.get(), RunFolder.OUT));
    }
  }

  /** Says what a run with those settings and data has, that this one cannot go on from. */
  public Optional<Sentence> changesFrom(Map<String, String> saved, Map<String, String> savedData) {
    List<Sentence> changes = new ArrayList<>();
    for (String hash : differences(hashes(savedData), hashes(data))) {
      if (!hash.equals(PLUGIN_HASH)) {
        changes.add(Sentence.of("other data (%s differs)", hash));
      } else if (savedData.containsKey(hash) && data.containsKey(hash)) {
        changes.add(
            Sentence.of(
                "another %s jar (its SHA-256 was %s)", Plugins.MENTION, savedData.get(hash)));
      }
    }
    // Another rule or gate brings settings of its own, which are only named if nothing else is.
    List<Sentence> oneSided = new ArrayList<>();
    Map<String, String> recorded = respelled(saved);
    for (String name : differences(recorded, recipe.texts())) {
      String before = recorded.get(name);
      String now = recipe.texts().get(name);
      if (!counts(name, before)) {
        continue;
      }
      if (before == null) {
        oneSided.add(Sentence.of("no %s", Mention.of(name, name)));
      } else if (now == null) {
        oneSided.add(Sentence.of("%s", Mention.of(name, before, name + " " + before)));
      } else {
        changes.add(Sentence.of("%s (not %s)", Mention.of(name, before, name + " " + before), now));
        if (length(name).filter(this::isDecisive).isPresent()) {
          changes.add(Sentence.of("%s, which ends with it", recipe.mention(SCHEDULE)));
        }
      }
    }
    return (changes.isEmpty() ? oneSided : changes)
        .stream().reduce((first, second) -> Sentence.of("%s and %s", first, second));
  }

  /** An input near the folder is recorded relative to it, so that the two can move together. */
  RunRecord recordIn(Path folder) {
    Path base = folder.toAbsolutePath().normalize();
    Path around = base.getNameCount() < 2 ? base : base.resolve("..").normalize();
    Map<String, String> settings = new LinkedHashMap<>(recipe.texts());
    for (Setting<?> setting : recipe.only(s -> s.role() == Setting.Role.LOCATION).settings()) {
      Path input = Path.of(recipe.text(setting));
      if (input.startsWith(around)) {
        String relative = base.relativize(input).toString();
        settings.put(setting.name(), relative.startsWith("..") ? relative : "./" + relative);
      }
    }
    return new RunRecord(
        kind,
        RunRecord.Status.RUNNING,
        Optional.empty(),
        Optional.empty(),
        settings,
        data,
        Provenance.current());
  }

  /** Returns the hashes among what a run records of its inputs. */
  static Map<String, String> hashes(Map<String, String> data) {
    Map<String, String> hashes = new TreeMap<>(data);
    hashes.keySet().removeIf(name -> !name.endsWith("sha256"));
    return hashes;
  }

  /** Returns whether any change of a setting makes another run. */
  boolean isDecisive(Setting<?> setting) {
    return setting.role() == Setting.Role.DECISIVE
        || (Settings.LENGTHS.contains(setting) && recipe.get(SCHEDULE).endsWithTheRun());
  }

  private boolean counts(String name, @Nullable String before) {
    Optional<Setting<Integer>> length = length(name).filter(setting -> !isDecisive(setting));
    if (length.isPresent()) {
      return before != null
          && recipe.find(length.get()).orElse(-1)
              < Recipe.NONE.withText(length.get(), before).get(length.get());
    }
    return Settings.named(name, recipe.plugins()).map(this::isDecisive).orElse(true);
  }

  private static Optional<Setting<Integer>> length(String name) {
    return Stream.of(EPOCHS, STEPS).filter(setting -> setting.name().equals(name)).findFirst();
  }

  /** Someone may have written 1e-2 for 0.01. Values that are refused today stay as they are. */
  private Map<String, String> respelled(Map<String, String> saved) {
    try {
      return Recipe.read(saved, recipe.plugins()).texts();
    } catch (BadInputException e) {
      return saved;
    }
  }

  private static List<String> differences(Map<String, String> first, Map<String, String> second) {
    return Stream.concat(first.keySet().stream(), second.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(first.get(name), second.get(name)))
        .toList();
  }
}
