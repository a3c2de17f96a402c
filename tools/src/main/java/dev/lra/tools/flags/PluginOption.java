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
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flag {@code --plugin}, which is the only way in for other people's code: a picocli mixin. */
public final class PluginOption {
  private static final String FLAG = "--plugin";

  private final boolean bringsFlags;
  private Plugins plugins = Plugins.NONE;

  private PluginOption(boolean bringsFlags) {
    this.bringsFlags = bringsFlags;
  }

  /** Returns the flag for a command that makes networks, and so takes the plugins' own flags. */
  public static PluginOption withTheirFlags() {
    return new PluginOption(true);
  }

  /** Returns the flag for a command that reads a model, whose names hold all values. */
  public static PluginOption forModels() {
    return new PluginOption(false);
  }

  /**
   * Loads any jars that the arguments of a command name. That comes before parsing, because the
   * jars decide which flags there are.
   *
   * @param whole gives all commands, whose flags a plugin must leave to them
   */
  public static void load(
      CommandSpec command, List<String> arguments, Supplier<CommandLine> whole) {
    List<Path> jars = jarsIn(arguments);
    for (PluginOption option : jars.isEmpty() ? List.<PluginOption>of() : optionsOf(command)) {
      option.plugins = Plugins.load(jars.toArray(Path[]::new));
      requireFreeFlags(option.plugins, flagsBeside(whole.get()));
      if (option.bringsFlags) {
        new Flags(option.plugins.settings()).addTo(command);
      }
      StringJoiner offered = new StringJoiner(", ").setEmptyValue("nothing");
      option.plugins.offers().forEach(offer -> offered.add(offer.toString()));
      command.usageMessage().footerHeading("%nFrom plugins: " + offered + ".%n");
    }
  }

  /** Returns what the jars offer. */
  public Plugins plugins() {
    return plugins;
  }

  static Plugins of(CommandSpec command) {
    return optionsOf(command).stream().map(PluginOption::plugins).findFirst().orElse(Plugins.NONE);
  }

  /** The parser only has to know the flag, for {@link #load} has read it. */
  @Option(
      names = FLAG,
      paramLabel = "JAR",
      description =
          "Run the code in this jar, for its rules, activations, gates and parts. Repeat it for several.")
  void accept(String jar) {}

  private static void requireFreeFlags(Plugins plugins, Set<String> taken) {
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

  private static List<PluginOption> optionsOf(CommandSpec command) {
    return command.mixins().values().stream()
        .map(CommandSpec::userObject)
        .filter(PluginOption.class::isInstance)
        .map(PluginOption.class::cast)
        .toList();
  }

  /** Returns the flags of every command that takes those of plugins. */
  private static Set<String> flagsBeside(CommandLine lra) {
    return lra.getSubcommands().values().stream()
        .map(CommandLine::getCommandSpec)
        .filter(command -> optionsOf(command).stream().anyMatch(option -> option.bringsFlags))
        .flatMap(command -> command.optionsMap().keySet().stream())
        .collect(Collectors.toSet());
  }
}
