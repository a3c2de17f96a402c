package dev.lra.recipe;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Part;
import dev.lra.numeric.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * All things of one kind that can be named: those that are built in, and then those of plugins. The
 * values of a thing's own settings follow its name, as in {@code lwta:2}, or else are the recipe's.
 *
 * @param kind such as {@code gate}
 * @param builtIn the offers that are always there
 * @param nameOf gives a thing's name
 * @param <T> what its offers make
 */
public record Catalogue<T>(String kind, List<Offer<T>> builtIn, Function<T, String> nameOf) {

  static final Setting<Integer> BLOCK_SIZE =
      Setting.of("block-size", Form.COUNT, "The units that compete in (soft-)lwta.")
          .orElse(Gate.DEFAULT_BLOCK);

  /** The paper's f. */
  public static final Catalogue<Activation> ACTIVATIONS =
      of("activation", Activation.builtIn(), Activation::name, Activation::named);

  /** The paper's g. */
  public static final Catalogue<Gate> GATES = of("gate", Gate.builtIn(), Gate::name, Gate::named);

  /** The transforms in a layer. */
  public static final Catalogue<Part> PARTS = of("part", Part.builtIn(), Part::name, Part::named);

  /** Returns those that plugins offer. */
  @SuppressWarnings("unchecked") // The offers of one kind make things of one type.
  public Stream<Offer<T>> added(Plugins plugins) {
    return plugins.offers().stream()
        .filter(one -> one.kind().equals(kind))
        .map(one -> (Offer<T>) one);
  }

  /** Returns the names of all offers. */
  public List<String> names(Plugins plugins) {
    return all(plugins).map(Offer::name).toList();
  }

  /** Returns the offer that a word such as {@code lwta:2} names, if there is one. */
  public Optional<Offer<T>> find(String word, Plugins plugins) {
    return all(plugins).filter(offer -> offer.name().equals(bare(word))).findFirst();
  }

  /** Makes the thing that a word names, or refuses with the remedy. */
  public T read(String text, Plugins plugins) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    Offer<T> offer = find(word, plugins).orElseThrow(() -> unknown(word, plugins));
    // The library reads the values of such things as pool:3 itself.
    return word.equals(offer.name()) || (offer.own().isEmpty() && builtIn.contains(offer))
        ? offer.maker().apply(word, Recipe.NONE)
        : offer.make(valuesIn(word, offer));
  }

  /** Returns the offer behind a thing of a recipe, unless the thing is the program's own. */
  Optional<Offer<T>> offerOf(T thing, Recipe recipe) {
    return find(nameOf.apply(thing), recipe.plugins());
  }

  /** Returns the settings from which a thing still has to take its values. */
  List<Setting<?>> open(T thing, Recipe recipe) {
    return offerOf(thing, recipe)
        .filter(offer -> offer.name().equals(nameOf.apply(thing)))
        .map(Offer::own)
        .orElse(List.of());
  }

  /** Returns a thing with the recipe's values for those settings. */
  T settled(T thing, Recipe recipe) {
    return open(thing, recipe).isEmpty()
        ? thing
        : offerOf(thing, recipe).orElseThrow().make(recipe);
  }

  /** Returns a thing of a saved model, with any of its own settings that a recipe changes. */
  T changed(T thing, Recipe recipe) {
    return offerOf(thing, recipe)
        .filter(offer -> offer.own().stream().anyMatch(recipe::has))
        .map(offer -> offer.make(valuesIn(nameOf.apply(thing), offer).with(recipe)))
        .orElse(thing);
  }

  Form<T> form() {
    return new Form<>("NAME", names(Plugins.NONE), this::read, thing -> thing, nameOf);
  }

  private static Recipe valuesIn(String word, Offer<?> offer) {
    String[] words = word.split(":", -1);
    StringBuilder usage = new StringBuilder(offer.name());
    offer.own().forEach(own -> usage.append(':').append(own.name().toUpperCase(Locale.ROOT)));
    Form.require(words.length == 1 || words.length == 1 + offer.own().size(), "write " + usage);
    Recipe values = Recipe.NONE;
    for (int i = 1; i < words.length; i++) {
      values = values.withText(offer.own().get(i - 1), words[i]);
    }
    return values;
  }

  private Stream<Offer<T>> all(Plugins plugins) {
    return Stream.concat(builtIn.stream(), added(plugins));
  }

  private BadInputException unknown(String word, Plugins plugins) {
    // A skip is written like a part, though it is no transform.
    String names = String.join(", ", names(plugins)) + (kind.equals(PARTS.kind) ? ", skip" : "");
    return BadInputException.of(
        "there is no %s '%s'; choose from %s, or give the jar that has it with %s",
        kind, bare(word), names, Plugins.MENTION);
  }

  private static <T> Catalogue<T> of(
      String kind, List<T> things, Function<T, String> nameOf, Function<String, T> named) {
    List<Offer<T>> offers = new ArrayList<>();
    for (T thing : things) {
      String name = bare(nameOf.apply(thing));
      List<Setting<?>> own =
          thing instanceof Gate gate && gate.blockSize() > 1 ? List.of(BLOCK_SIZE) : List.of();
      offers.add(new Offer<>(kind, name, own, (full, any) -> named.apply(full), Optional.empty()));
    }
    return new Catalogue<>(kind, List.copyOf(offers), nameOf);
  }

  private static String bare(String word) {
    return word.split(":", -1)[0];
  }
}
