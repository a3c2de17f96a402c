package dev.lra.recipe;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A line of a {@link Catalogue}: one rule, activation, gate or part.
 *
 * @param kind which of those it is
 * @param name what a recipe calls it
 * @param own the settings that have a bearing only where it is used
 * @param maker takes the name to give the thing, and the values of its own settings
 * @param jar where it comes from, if from a jar
 * @param <T> what it makes
 */
public record Offer<T>(
    String kind,
    String name,
    List<Setting<?>> own,
    BiFunction<String, Recipe, T> maker,
    Optional<Plugins.Jar> jar) {
  /** Returns the settings that belong to any of some offers, each once. */
  static List<Setting<?>> settingsOf(List<? extends Offer<?>> offers) {
    return offers.stream().flatMap(offer -> offer.own().stream()).distinct().toList();
  }

  /** Makes the thing under the name that a model stores, which has its settings' values in it. */
  T make(Recipe values) {
    StringBuilder full = new StringBuilder(name);
    own.forEach(setting -> full.append(':').append(values.text(setting)));
    return maker.apply(full.toString(), values);
  }

  @Override
  public String toString() {
    return "the " + kind + " " + name;
  }
}
