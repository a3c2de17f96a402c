package dev.lra.recipe;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What to train and how: a checked value for each of some settings. Immutable. It need say only
 * what you care about, since {@link Defaults} completes it. A complete recipe is what a run
 * records.
 *
 * <pre>{@code
 * Recipe recipe =
 *     Recipe.NONE
 *         .withHidden("8x128")
 *         .withActivation(Activation.SIGMOID)
 *         .with(Settings.INIT, Initializer.ZERO)
 *         .with(RuleSettings.BETA, 0.5);
 * }</pre>
 */
public final class Recipe {
  /** The recipe that says nothing. */
  public static final Recipe NONE = new Recipe(Map.of(), Plugins.NONE);

  private final Map<Setting<?>, Value> values;
  private final Plugins plugins;

  private record Value(Object meaning, String text) {}

  private Recipe(Map<Setting<?>, Value> values, Plugins plugins) {
    this.values = values;
    this.plugins = plugins;
  }

  /**
   * Reads what {@link #texts} gave.
   *
   * @throws BadInputException if a name or a value is unknown
   */
  public static Recipe read(Map<String, String> texts, Plugins plugins) {
    Recipe recipe = NONE.with(plugins);
    for (Map.Entry<String, String> entry : texts.entrySet()) {
      Setting<?> setting =
          Settings.named(entry.getKey(), plugins)
              .orElseThrow(
                  () -> new BadInputException("there is no setting '" + entry.getKey() + "'"));
      recipe = recipe.withText(setting, entry.getValue());
    }
    return recipe;
  }

  /** Returns whether the recipe itself gives the setting a value. */
  public boolean has(Setting<?> setting) {
    return values.containsKey(setting);
  }

  /** Returns the value that the recipe itself gives the setting. */
  @SuppressWarnings("unchecked") // A value only ever enters under a setting of its type.
  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable(values.get(setting)).map(value -> (T) value.meaning());
  }

  /** Returns the value, or else the setting's fallback. It is bad input if there is neither. */
  public <T> T get(Setting<T> setting) {
    return find(setting)
        .or(setting::fallback)
        .orElseThrow(() -> BadInputException.of("%s is missing: add it", setting.mention()));
  }

  /** Returns a number as a float. */
  public float single(Setting<Double> setting) {
    return get(setting).floatValue();
  }

  /** Returns whether the recipe itself gives the setting this value. */
  public <T> boolean is(Setting<T> setting, T value) {
    return has(setting) && text(setting).equals(setting.form().writer().apply(value));
  }

  /** Returns the spelling of what {@link #get} gives. */
  public <T> String text(Setting<T> setting) {
    Value value = values.get(setting);
    return value == null ? setting.form().writer().apply(get(setting)) : value.text();
  }

  /** Returns a setting with its value as a part of a {@link Sentence}. */
  public Mention mention(Setting<?> setting) {
    return setting.mention(text(setting));
  }

  /** Returns the settings that it gives a value, in the order in which they came. */
  public List<Setting<?>> settings() {
    return List.copyOf(values.keySet());
  }

  /** Returns the spelling of each value under its setting's name. */
  public Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    values.forEach((setting, value) -> texts.put(setting.name(), value.text()));
    return Collections.unmodifiableMap(texts);
  }

  /** Returns what its values may name, beside all that is built in. */
  public Plugins plugins() {
    return plugins;
  }

  /**
   * Returns this recipe with one more value.
   *
   * @throws BadInputException if the setting cannot have it
   */
  public <T> Recipe with(Setting<T> setting, T value) {
    T checked = setting.check(value);
    Value entry = new Value(checked, setting.form().writer().apply(checked));
    return with(new Recipe(Map.of(setting, entry), plugins));
  }

  /** Returns the values of both. Where both have a setting or a length, {@code other} wins. */
  public Recipe with(Recipe other) {
    Map<Setting<?>, Value> both = new LinkedHashMap<>(values);
    if (Settings.LENGTHS.stream().anyMatch(other::has)) {
      both.keySet().removeIf(setting -> Settings.LENGTHS.contains(setting) && !other.has(setting));
    }
    both.putAll(other.values);
    return new Recipe(both, plugins.offers().isEmpty() ? other.plugins : plugins);
  }

  /** Returns this recipe, whose later values may name what the plugins offer. */
  public Recipe with(Plugins loaded) {
    return new Recipe(values, loaded);
  }

  /**
   * As {@link #with(Setting, Object)}, for a value as a run's record spells it. It refuses a second
   * kind of length, as flags and records have no order.
   */
  public <T> Recipe withText(Setting<T> setting, String text) {
    BadInputException.require(
        !Settings.LENGTHS.contains(setting)
            || Settings.LENGTHS.stream().noneMatch(without(setting)::has),
        "%s and %s both say how long to train; give only one",
        Settings.EPOCHS.mention(),
        Settings.STEPS.mention());
    return with(setting, setting.read(text, plugins));
  }

  /** Returns this recipe with hidden layers such as {@code conv:32+batchnorm+pool,2x128}. */
  public Recipe withHidden(String layers) {
    return withText(Settings.HIDDEN, layers);
  }

  /** Returns this recipe with one f for all hidden layers, or with one for each. */
  public Recipe withActivation(Activation... activations) {
    return with(Settings.ACTIVATION, List.of(activations));
  }

  /** Returns this recipe with one g for all hidden layers, or with one for each. */
  public Recipe withGate(Gate... gates) {
    return with(Settings.GATE, List.of(gates));
  }

  /** Returns this recipe without some settings. */
  public Recipe without(Setting<?>... settings) {
    return only(setting -> !List.of(settings).contains(setting));
  }

  /** Returns the values of the settings that are wanted. */
  public Recipe only(Predicate<Setting<?>> wanted) {
    Map<Setting<?>, Value> rest = new LinkedHashMap<>(values);
    rest.keySet().removeIf(wanted.negate());
    return new Recipe(rest, plugins);
  }

  /** Returns what {@link #get} gives for each of the settings that has a value, in their order. */
  public Recipe filled(Collection<Setting<?>> settings) {
    Recipe filled = NONE.with(plugins);
    for (Setting<?> setting : settings) {
      filled = has(setting) || setting.fallback().isPresent() ? copy(setting, filled) : filled;
    }
    return filled;
  }

  /** Returns a warning for each of its settings that has no effect in a complete recipe. */
  public List<Sentence> unusedIn(Recipe complete) {
    Recipe effective = Uses.effective(complete);
    return only(setting -> !effective.has(setting)).settings().stream()
        .map(Setting::idleWarning)
        .toList();
  }

  /** Recipes are equal if they spell the same values. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Recipe recipe && texts().equals(recipe.texts());
  }

  @Override
  public int hashCode() {
    return texts().hashCode();
  }

  @Override
  public String toString() {
    return texts().toString();
  }

  private <T> Recipe copy(Setting<T> setting, Recipe to) {
    return to.with(setting, get(setting));
  }
}
