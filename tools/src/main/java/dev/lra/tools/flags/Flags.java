package dev.lra.tools.flags;

import static dev.lra.numeric.BadInputException.require;
import static dev.lra.recipe.DataSettings.DATA;

import dev.lra.recipe.Form;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A flag for each of some settings, which has the setting's name and help: a picocli mixin. */
@Command
public final class Flags {
  private final List<Setting<?>> settings;
  private final Recipe defaults;
  private final List<Setting<?>> untold;
  private CommandSpec command = CommandSpec.create();

  /** Makes flags whose help gives each setting's fallback as its default. */
  public Flags(List<Setting<?>> settings) {
    this(settings, Recipe.NONE);
  }

  /**
   * Makes flags for a command with defaults of its own. They only show in the help.
   *
   * @param untold the settings whose fallback is not this command's default
   */
  public Flags(List<Setting<?>> settings, Recipe defaults, Setting<?>... untold) {
    this.settings = List.copyOf(settings);
    this.defaults = defaults;
    this.untold = List.of(untold);
  }

  /** Returns the words of a command line that gives a recipe. */
  public static List<String> words(Recipe recipe) {
    List<String> words = new ArrayList<>();
    recipe.texts().forEach((name, value) -> words.addAll(List.of(flag(name), value)));
    return words;
  }

  /**
   * Returns what the user typed, with the plugins of a {@link PluginCommand} and their settings.
   */
  public Recipe given() {
    Recipe given =
        Recipe.NONE.with(
            command.userObject() instanceof PluginCommand it ? it.plugins : Plugins.NONE);
    for (Setting<?> setting : Settings.join(settings, given.plugins().settings())) {
      OptionSpec option = command.findOption(flag(setting.name()));
      List<String> typed = option == null ? List.of() : option.originalStringValues();
      given = typed.isEmpty() ? given : given.withText(setting, typed.get(typed.size() - 1));
    }
    return given;
  }

  /** Does the same for a command that also takes its data as a word without a flag. */
  public Recipe given(@Nullable String data) {
    Recipe given = given();
    require(data == null || !given.has(DATA), "The data is named twice; leave out --data");
    return data == null ? given : given.withText(DATA, data);
  }

  @Spec(Spec.Target.MIXEE)
  void addTo(CommandSpec mixee) {
    command = mixee;
    for (Setting<?> setting : settings) {
      Form<?> form = setting.form();
      boolean toggle = form.equals(Form.TOGGLE);
      command.addOption(
          OptionSpec.builder(flag(setting.name()))
              .type(String.class)
              .arity(toggle ? "0..1" : "1")
              .fallbackValue("yes")
              .paramLabel(form.label())
              .description(help(setting, toggle))
              .completionCandidates(form.choices().isEmpty() ? null : form.choices())
              .build());
    }
  }

  static String flag(String name) {
    return "--" + name;
  }

  private String help(Setting<?> setting, boolean toggle) {
    String help = setting.help();
    if (!toggle && !setting.form().choices().isEmpty()) {
      help += " Values: " + String.join(" | ", setting.form().choices()) + ".";
    }
    if (!untold.contains(setting) && (defaults.has(setting) || setting.fallback().isPresent())) {
      help += " Default: " + defaults.text(setting) + ".";
    }
    // The help is a format string, in which picocli also fills in variables.
    return help.replace("%", "%%").replace("${", "$${");
  }
}
