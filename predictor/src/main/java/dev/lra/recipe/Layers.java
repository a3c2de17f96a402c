package dev.lra.recipe;

import static dev.lra.numeric.BadInputException.require;
import static dev.lra.recipe.Settings.ACTIVATION;
import static dev.lra.recipe.Settings.GATE;
import static dev.lra.recipe.Settings.HIDDEN;

import dev.lra.data.Goal;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Head;
import dev.lra.network.Layer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Part;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The hidden layers of a recipe: their spelling as a list, and the way to a network and back. */
public final class Layers {
  private static final int MOST_LAYERS = 10_000;
  private static final int LARGEST_TRIED_SIDE = 4096;
  private static final int FEW_STEPS = 3;
  private static final Pattern ENTRY = Pattern.compile("(?:([1-9][0-9]{0,8})[x×])?([1-9a-z].*)");

  static final Form<List<LayerPlan>> FORM =
      new Form<>("LAYERS", List.of(), Layers::read, List::copyOf, Layers::spell);

  private Layers() {}

  /** Returns the hidden layers of a complete recipe, with their f and g. */
  public static List<LayerPlan> of(Recipe recipe) {
    List<LayerPlan> layers = settled(recipe);
    List<Activation> activations = perLayer(recipe, ACTIVATION);
    List<Gate> gates = perLayer(recipe, GATE);
    return IntStream.range(0, layers.size())
        .mapToObj(
            i ->
                layers
                    .get(i)
                    .withUnits(
                        Catalogue.ACTIVATIONS.settled(activations.get(i), recipe),
                        Catalogue.GATES.settled(gates.get(i), recipe)))
        .toList();
  }

  /** Returns the head that a recipe's labels need. */
  public static Head head(Recipe recipe) {
    return recipe.get(DataSettings.TASK) == Goal.REGRESS ? Head.LINEAR : Head.SOFTMAX;
  }

  /**
   * Returns whether each example of a recipe is known to be a sequence, without a look at the data.
   */
  public static boolean readSequences(Recipe recipe) {
    return readSteps(recipe)
        || recipe.is(DataSettings.SEQUENCES, true)
        || (convolve(recipe)
            && (recipe.has(DataSettings.SEQUENCE_COLUMN)
                || !recipe.get(HIDDEN).get(0).readsPictures()));
  }

  /** Returns whether the first layer of a recipe is a convolution. */
  public static boolean convolve(Recipe recipe) {
    return recipe.get(HIDDEN).stream().limit(1).anyMatch(LayerPlan::convolves);
  }

  /** Returns whether the network of a recipe has layers that need sequences whatever the data. */
  public static boolean readSteps(Recipe recipe) {
    List<LayerPlan> layers = recipe.get(HIDDEN);
    return layers.stream().anyMatch(LayerPlan::readsSteps) && !layers.get(0).readsPictures();
  }

  /** Returns whether the network of a recipe has layers of a transformer. */
  public static boolean attend(Recipe recipe) {
    return recipe.get(HIDDEN).stream().anyMatch(LayerPlan::isOfTransformer);
  }

  /** Returns a recipe in which each layer that is only a width is a recurrent one. */
  public static Recipe asRecurrent(Recipe recipe) {
    require(
        !recipe.get(HIDDEN).isEmpty(),
        "%s cannot be 'none': give at least one recurrent layer, as in 128 or gru:128",
        HIDDEN.mention());
    return recipe.with(
        HIDDEN,
        recipe.get(HIDDEN).stream()
            .map(
                layer ->
                    LayerPlan.parse(
                        layer.toString().replaceFirst("^(?=[0-9])", "rnn:"), partsOf(layer)))
            .toList());
  }

  /**
   * Returns a recipe with the layers of a saved network. It may change their f and g, and the own
   * settings of those and of the parts, but is refused if it names other layers.
   */
  public static Recipe taking(Network saved, Recipe given) {
    List<LayerPlan> plans =
        each(saved, layer -> withParts(layer.plan(), part -> Catalogue.PARTS.changed(part, given)));
    Recipe own = Recipe.NONE.with(HIDDEN, plans);
    require(
        !given.has(HIDDEN) || spell(settled(given)).equals(own.text(HIDDEN)),
        "The model of %s has %s, not %s; leave that setting out",
        Settings.FROM.mention(),
        own.mention(HIDDEN),
        given.text(HIDDEN));
    return plans.isEmpty()
        ? own.with(given)
        : own.with(
                ACTIVATION,
                each(saved, layer -> Catalogue.ACTIVATIONS.changed(layer.activation(), given)))
            .with(GATE, each(saved, layer -> Catalogue.GATES.changed(layer.gate(), given)))
            .with(given);
  }

  /**
   * Returns a small input that the layers can take, for a look at them without data: a row of
   * {@code features} numbers, or under a convolution a picture that is large enough for the pools.
   */
  public static Extent smallInput(List<LayerPlan> layers, int features, Extent leastPicture) {
    if (layers.isEmpty() || !layers.get(0).readsPictures()) {
      boolean steps =
          layers.stream().limit(1).anyMatch(first -> first.readsSteps() || first.convolves());
      return Extent.flat(features).withSteps(steps ? FEW_STEPS : 0);
    }
    for (int more = 0; more < LARGEST_TRIED_SIDE; more += 1 + more / 8) {
      Extent picture =
          new Extent(
              leastPicture.height() + more, leastPicture.width() + more, leastPicture.channels());
      if (fit(layers, picture)) {
        return picture;
      }
    }
    // No size helps, so a network on this one is refused for the true reason.
    return new Extent(LARGEST_TRIED_SIDE, LARGEST_TRIED_SIDE, leastPicture.channels());
  }

  static boolean areRandom(Recipe recipe) {
    return recipe.get(GATE).stream().anyMatch(Gate::isRandom);
  }

  /** Returns a value for each hidden layer, from a list of that length or of one. */
  static <T> List<T> perLayer(Recipe recipe, Setting<List<T>> setting) {
    int layers = recipe.get(HIDDEN).size();
    List<T> entries = recipe.get(setting);
    require(
        entries.size() == 1 || entries.size() == layers,
        "%s has %s entries for %s hidden layers; give one for all, or one for each",
        setting.mention(),
        entries.size(),
        layers);
    return entries.size() == 1 ? Collections.nCopies(layers, entries.get(0)) : entries;
  }

  private static List<LayerPlan> settled(Recipe recipe) {
    return recipe.get(HIDDEN).stream()
        .map(layer -> withParts(layer, part -> Catalogue.PARTS.settled(part, recipe)))
        .toList();
  }

  private static <T> List<T> each(Network network, Function<Layer, T> entry) {
    return network.hiddenLayers().stream().map(entry).toList();
  }

  private static LayerPlan withParts(LayerPlan layer, UnaryOperator<Part> change) {
    return LayerPlan.parse(layer.toString(), partsOf(layer).andThen(change));
  }

  private static Function<String, Part> partsOf(LayerPlan layer) {
    return name ->
        layer.parts().stream().filter(part -> part.name().equals(name)).findFirst().orElseThrow();
  }

  private static List<LayerPlan> read(String text, Plugins plugins) {
    List<LayerPlan> layers = new ArrayList<>();
    if (text.equals("none")) {
      return layers;
    }
    for (String word : text.toLowerCase(Locale.ROOT).split(",", -1)) {
      Matcher entry = ENTRY.matcher(word.strip());
      Form.require(
          entry.matches() && !entry.group(2).matches("[0-9]+[x×].*"),
          "give layers x width as in 8x128, widths as in 256,128,64, or layers with parts as in"
              + " conv:32+batchnorm+pool,128+dropout:0.2");
      int times = entry.group(1) == null ? 1 : Integer.parseInt(entry.group(1));
      Form.require(layers.size() + times <= MOST_LAYERS, "give at most " + MOST_LAYERS + " layers");
      LayerPlan layer =
          LayerPlan.parse(entry.group(2), part -> Catalogue.PARTS.read(part, plugins));
      layers.addAll(Collections.nCopies(times, layer));
    }
    return layers;
  }

  /** Plain layers are spelled as 3x64 or 64,64,32. Any others have each repeat counted. */
  private static String spell(List<LayerPlan> layers) {
    List<String> names = layers.stream().map(LayerPlan::toString).toList();
    if (layers.stream().allMatch(LayerPlan::isPlain)) {
      return names.stream().distinct().count() == 1
          ? names.size() + "x" + names.get(0)
          : names.isEmpty() ? "none" : String.join(",", names);
    }
    StringJoiner list = new StringJoiner(",");
    for (int from = 0, to = 1; from < names.size(); to++) {
      if (to == names.size() || !names.get(to).equals(names.get(from))) {
        list.add((to - from > 1 ? to - from + "x" : "") + names.get(from));
        from = to;
      }
    }
    return list.toString();
  }

  private static boolean fit(List<LayerPlan> layers, Extent input) {
    try {
      LayerPlan.shapesOn(input, layers);
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }
}
