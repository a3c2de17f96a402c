package dev.lra.tools.flags;

import dev.lra.data.DataException;
import dev.lra.recipe.Offer;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A command with the flag {@code --plugin}, which is the only way in for other people's code. */
public abstract class PluginCommand extends Subcommand {
  private static final String FLAG = "--plugin";

  /** What the jars offer. */
  protected Plugins plugins = Plugins.NONE;

  /**
   * Loads any jars that the arguments name. That comes before parsing, because the jars decide
   * which flags there are.
   *
   * @param whole gives all commands, whose flags a plugin must leave to them
   */
  public final void loadPlugins(List<String> arguments, Supplier<CommandLine> whole) {
    List<Path> jars = jarsIn(arguments);
    if (jars.isEmpty()) {
      return;
    }
    plugins = Plugins.load(jars.toArray(Path[]::new));
    requireFreeFlags(flagsBeside(whole.get()));
    if (takesTheirFlags()) {
      new Flags(plugins.settings()).addTo(spec);
    }
    StringJoiner offered = new StringJoiner(", ").setEmptyValue("nothing");
    plugins.offers().forEach(offer -> offered.add(offer.toString()));
    spec.usageMessage().footerHeading("%nFrom plugins: " + offered + ".%n");
  }

  /** Returns whether it takes the plugins' own flags, as a command that makes networks does. */
  protected boolean takesTheirFlags() {
    return true;
  }

  /** The parser only has to know the flag, for {@link #loadPlugins} has read it. */
  @Option(
      names = FLAG,
      order = 1,
      paramLabel = "JAR",
      description =
          "Run the code in this jar, for its rules, activations, gates and parts. Repeat it for several.")
  void accept(String jar) {}

  private void requireFreeFlags(Set<String> taken) {
    for (Offer<?> offer : plugins.offers()) {
      for (Setting<?> setting : offer.own()) {
        if (taken.contains(Flags.flag(setting.name()))) {
          throw new DataException(
              "The plugin %s cannot be used: the flag %s is built in; rename your option."
                  .formatted(offer.jar().orElseThrow().name(), Flags.flag(setting.name())));
        }
      }
    }
  }

  private static List<Path> jarsIn(List<String> arguments) {
    List<Path> jars = new ArrayList<>();
    for (int i = 0; i < arguments.size() && !arguments.get(i).equals("--"); i++) {
      String word = arguments.get(i);
      if (word.startsWith(FLAG + "=")) {
        jars.add(Path.of(word.substring(FLAG.length() + 1)));
      } else if (word.equals(FLAG) && i + 1 < arguments.size()) {
        jars.add(Path.of(arguments.get(++i)));
      }
    }
    return jars;
  }

  /** Returns the flags of every command that takes those of plugins. */
  private static Set<String> flagsBeside(CommandLine lra) {
    return lra.getSubcommands().values().stream()
        .map(CommandLine::getCommandSpec)
        .filter(command -> command.userObject() instanceof PluginCommand it && it.takesTheirFlags())
        .flatMap(command -> command.optionsMap().keySet().stream())
        .collect(Collectors.toSet());
  }
}
