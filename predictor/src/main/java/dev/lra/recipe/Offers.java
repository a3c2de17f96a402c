package dev.lra.recipe;

import dev.lra.data.DataException;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Network;
import dev.lra.network.Part;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Sentence;
import dev.lra.plugin.Choice;
import dev.lra.plugin.Option;
import dev.lra.plugin.Plugin;
import dev.lra.plugin.Registry;
import dev.lra.rule.LearningRule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** Gathers what plugins offer as lines of the catalogues, and refuses a name that is taken. */
final class Offers {
  private final List<Offer<?>> all = new ArrayList<>();
  private final Map<Option<?>, Setting<?>> settings = new HashMap<>();
  private final Set<String> hashes = new HashSet<>();

  /** Adds all that a jar offers, unless the same jar has been added. */
  void add(PluginJar file) {
    if (!hashes.add(file.jar().sha256())) {
      return;
    }
    for (Plugin plugin : file.plugins()) {
      try {
        add(plugin, file.jar().name(), Optional.of(file.jar()));
      } catch (DataException e) {
        // Afresh, for it is our refusal and no failure of the code that it came through.
        throw new DataException(e.sentence(), e);
      } catch (RuntimeException | LinkageError e) {
        throw file.failure(e);
      }
    }
  }

  void add(Plugin plugin, String name, Optional<Plugins.Jar> jar) {
    plugin.addTo(new OfPlugin(name, jar));
  }

  Plugins plugins() {
    return new Plugins(List.copyOf(all));
  }

  /** What a maker refuses is the user's mistake, and not a failure of the plugin. */
  private static <T> T made(String name, Supplier<T> maker) {
    T thing;
    try {
      thing = maker.get();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(name + " cannot be made: " + e.getMessage(), e);
    }
    return Optional.ofNullable(thing)
        .orElseThrow(() -> new DataException("The plugin gives null for " + name + "."));
  }

  /** The values of one thing's own options. */
  private record Chosen(String name, Map<Option<?>, Setting<?>> own, Recipe values)
      implements Choice {
    @Override
    @SuppressWarnings("unchecked") // The setting has values of the class of the option's default.
    public <T> T get(Option<T> option) {
      Setting<?> setting = own.get(option);
      if (setting == null) {
        throw new IllegalStateException(
            name + " reads the option " + option.name() + ", which it was not offered with");
      }
      return (T) values.get(setting);
    }
  }

  private final class OfPlugin implements Registry {
    private final String plugin;
    private final Optional<Plugins.Jar> jar;

    OfPlugin(String plugin, Optional<Plugins.Jar> jar) {
      this.plugin = plugin;
      this.jar = jar;
    }

    /** A rule takes the values of its options from the run's recipe, and not from its name. */
    @Override
    public void rule(String name, RuleMaker maker, Option<?>... options) {
      Map<Option<?>, Setting<?>> own = own(name, options);
      BiFunction<Network, Recipe, LearningRule> ofRun =
          (network, recipe) ->
              made(
                  name,
                  () -> maker.make(network, new Chosen(name, own, recipe), Rules.seed(recipe)));
      offer(Rules.ALL, name, own, (full, values) -> new Rule(full, ofRun));
    }

    @Override
    public void activation(String name, Function<Choice, Activation> maker, Option<?>... options) {
      addNamed(Catalogue.ACTIVATIONS, name, maker, options);
    }

    @Override
    public void gate(String name, Function<Choice, Gate> maker, Option<?>... options) {
      addNamed(Catalogue.GATES, name, maker, options);
    }

    @Override
    public void part(String name, Function<Choice, Part> maker, Option<?>... options) {
      require(!name.equals("skip"), "the part 'skip' is built in; rename yours");
      addNamed(Catalogue.PARTS, name, maker, options);
    }

    /** A model stores only names, so a thing of another name could never be loaded again. */
    private <T> void addNamed(
        Catalogue<T> catalogue, String name, Function<Choice, T> maker, Option<?>[] options) {
      Map<Option<?>, Setting<?>> own = own(name, options);
      offer(
          catalogue,
          name,
          own,
          (full, values) -> {
            T thing = made(full, () -> maker.apply(new Chosen(full, own, values)));
            String called = catalogue.nameOf().apply(thing);
            String why = "it calls '%s' '%s'; give it the name from Choice.name()";
            require(called.equals(full), why, full, called);
            return thing;
          });
    }

    private <T> void offer(
        Catalogue<T> catalogue,
        String name,
        Map<Option<?>, Setting<?>> own,
        BiFunction<String, Recipe, T> maker) {
      requireName(name);
      Optional<Offer<T>> taken = catalogue.find(name, plugins());
      String where =
          taken.flatMap(Offer::jar).map(it -> "in " + it.name() + " already").orElse("built in");
      require(taken.isEmpty(), "the %s '%s' is %s; rename yours", catalogue.kind(), name, where);
      all.add(new Offer<>(catalogue.kind(), name, List.copyOf(own.values()), maker, jar));
    }

    private Map<Option<?>, Setting<?>> own(String name, Option<?>[] options) {
      Map<Option<?>, Setting<?>> own = new LinkedHashMap<>();
      for (Option<?> option : options) {
        require(!own.containsKey(option), "'%s' has an option twice", name);
        own.put(option, settings.computeIfAbsent(option, this::newSetting));
      }
      return own;
    }

    private Setting<?> newSetting(Option<?> option) {
      String name = option.name();
      requireName(name);
      require(
          Settings.OF_ROWS.stream().noneMatch(setting -> setting.name().equals(name)),
          "the setting '%s' is built in; rename your option",
          name);
      require(
          settings.keySet().stream().noneMatch(other -> other.name().equals(name)),
          "two different options are called '%s'; rename one",
          name);
      try {
        return settingOf(option);
      } catch (IllegalArgumentException e) {
        throw refusal(String.valueOf(e.getMessage()));
      }
    }

    private void requireName(String name) {
      String remedy = "use a lower-case letter, and then such letters, digits and dashes";
      require(name.matches("[a-z][a-z0-9-]*"), "'%s' is no name; %s", name, remedy);
    }

    private void require(boolean holds, String why, Object... parts) {
      if (!holds) {
        throw refusal(Sentence.of(why, parts).toString());
      }
    }

    private DataException refusal(String why) {
      return new DataException("The plugin " + plugin + " cannot be used: " + why + ".");
    }
  }

  private static Setting<?> settingOf(Option<?> option) {
    Object fallback = option.fallback();
    if (fallback instanceof Integer whole) {
      return setting(option, Form.whole(Integer.MIN_VALUE, Integer.MAX_VALUE), whole);
    } else if (fallback instanceof Double number) {
      return setting(option, Form.NUMBER, number);
    } else if (fallback instanceof Boolean on) {
      return setting(option, Form.TOGGLE, on);
    } else if (fallback instanceof Enum<?> constant) {
      List<Enum<?>> constants = List.of(constant.getDeclaringClass().getEnumConstants());
      return setting(option, Form.oneOf(constants, Form::word), constant);
    }
    throw new BadInputException(
        "the default of the option '%s' must be an Integer, a Double, a Boolean or a constant of an enum"
            .formatted(option.name()));
  }

  private static <T> Setting<T> setting(Option<?> option, Form<T> form, T fallback) {
    return Setting.of(option.name(), form, option.help()).orElse(fallback);
  }
}
