package dev.lra.recipe;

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
public record Plugins(List<Offer<?>> offers) {

  /** No plugin. */
  public static final Plugins NONE = new Plugins(List.of());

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
    Stream.of(plugins)
        .forEach(one -> offers.add(one, one.getClass().getSimpleName(), Optional.empty()));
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

  /** Returns a sentence on a failure that came through a plugin's code, if this one did. */
  public static Optional<String> blame(Throwable failure) {
    for (StackTraceElement frame : failure.getStackTrace()) {
      String loader = frame.getClassLoaderName();
      if (loader != null && loader.startsWith(PluginJar.MARK)) {
        return Optional.of(
            "The %s failed at %s:%s (%s)"
                .formatted(loader, frame.getFileName(), frame.getLineNumber(), failure));
      }
    }
    return Optional.empty();
  }

  /** Returns a setting for each of their options. {@link Settings#named} finds one. */
  public List<Setting<?>> settings() {
    return Offer.settingsOf(offers());
  }
}
