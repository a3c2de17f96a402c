package dev.lra.recipe;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Part;
import dev.lra.numeric.Mention;
import dev.lra.plugin.Plugin;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What plugins add to each {@link Catalogue}. A plugin runs any code, so only a call of {@link #of}
 * or {@link #load} brings one in, and no model or run's record can.
 */
public record Plugins(
    List<Offer<Rule>> rules,
    List<Offer<Activation>> activations,
    List<Offer<Gate>> gates,
    List<Offer<Part>> parts) {

  /** No plugin. */
  public static final Plugins NONE = new Plugins(List.of(), List.of(), List.of(), List.of());

  /** How a sentence speaks of giving a plugin. */
  public static final Mention MENTION = Mention.of("plugin", "Plugins.load");

  /**
   * A plugin's file.
   *
   * @param name its name, without the folder
   * @param sha256 the hash of its bytes
   */
  public record Jar(String name, String sha256) {}

  /** Returns what some plugins of this program offer. */
  public static Plugins of(Plugin... plugins) {
    Offers offers = new Offers();
    for (Plugin plugin : plugins) {
      offers.add(plugin, plugin.getClass().getSimpleName(), Optional.empty());
    }
    return offers.plugins();
  }

  /**
   * Runs the plugins in some jars, and returns what they offer.
   *
   * @throws dev.lra.data.DataException if a jar cannot be loaded, or offers a name that is taken
   */
  public static Plugins load(Path... jars) {
    Offers offers = new Offers();
    Stream.of(jars).map(PluginJar::read).forEach(offers::add);
    return offers.plugins();
  }

  /** Returns a sentence on a failure that came through the code of a jar, if this one did. */
  public static Optional<String> blame(Throwable failure) {
    return PluginJar.blame(failure);
  }

  /** Returns all that they offer. */
  public List<Offer<?>> offers() {
    return Stream.of(rules, activations, gates, parts).<Offer<?>>flatMap(List::stream).toList();
  }

  /** Returns whether nothing is added. */
  public boolean isEmpty() {
    return rules.isEmpty() && activations.isEmpty() && gates.isEmpty() && parts.isEmpty();
  }

  /** Returns a setting for each of their options. {@link Settings#named} finds one. */
  public List<Setting<?>> settings() {
    return Offer.settingsOf(offers());
  }
}
