package dev.lra.run;

import static dev.lra.numeric.BadInputException.require;
import static dev.lra.recipe.DataSettings.SCALE;
import static dev.lra.recipe.DataSettings.TASK;
import static dev.lra.recipe.Settings.FROM;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Scaling;
import dev.lra.model.Model;
import dev.lra.model.ModelFile;
import dev.lra.model.Readout;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The model that a run starts from. Its inputs and hidden layers are kept. The head is made for the
 * new labels, with the old weights for each class or target that remains, and zeros for any other.
 * A rule's own state is not taken from it.
 *
 * @param file where it is stored
 * @param model what that holds
 */
public record StartingModel(ModelFile file, Model model) {
  /** Reads the model that a recipe starts from, if it names one. */
  public static Optional<StartingModel> of(Recipe recipe) {
    return recipe.find(FROM).map(path -> read(path, recipe.plugins()));
  }

  private static StartingModel read(Path path, Plugins plugins) {
    ModelFile file = ModelFile.read(path).with(plugins);
    if (file.trained() instanceof Model ofRows) {
      return new StartingModel(file, ofRows);
    }
    throw BadInputException.of(
        "%s is no model of rows; give %s another", file.path(), FROM.mention());
  }

  /** A run replaces its folder's model at once, and could then not be resumed or repeated. */
  static void requireOutside(Path path, Path folder) {
    for (String name : List.of(RunFolder.MODEL, RunFolder.CHECKPOINT)) {
      require(
          !ModelFile.isSame(path, folder.resolve(name)),
          "The run in %s would replace the model it starts from; choose another %s",
          folder,
          RunFolder.OUT);
    }
  }

  /** Returns the model as one network, or its first if they cannot be joined. */
  Network network() {
    try {
      return model.network();
    } catch (BadInputException e) {
      return model.networks().get(0);
    }
  }

  /**
   * Takes the layers of one of the model's networks, its scaling and, unless that is named, its
   * task. Activations and gates may be changed.
   */
  public Recipe complete(Recipe asked, Network source) {
    Recipe own = Recipe.NONE.with(SCALE, model.encoding().scaling());
    Recipe both = own.with(asked.is(SCALE, Scaling.AUTO) ? asked.without(SCALE) : asked);
    require(
        both.is(SCALE, own.get(SCALE)),
        "The model of %s has %s, not %s; leave that setting out",
        FROM.mention(),
        own.mention(SCALE),
        both.text(SCALE));
    return Layers.taking(source, Recipe.NONE.with(TASK, model.encoding().task()).with(both));
  }

  /** Returns the labelled rows of such a recipe, read as the model reads them. */
  public DataSet rows(Recipe complete, Supplier<DataSet> fresh) {
    return RunData.startingFrom(model.encoding().asking(complete.get(TASK)), complete, fresh);
  }

  /**
   * Returns a network to go on with, from one of an ensemble's. Those of a smaller one take turns.
   */
  public Network network(int member, Recipe recipe, Encoding encoding, List<Readout> readouts) {
    Network source = model.networks().get(member % model.networks().size());
    Recipe own = complete(recipe.without(Settings.HIDDEN), source);
    Network network = Learner.network(own, source.input(), encoding.outputs(), 1);
    copyWeights(source, network, encoding, readouts);
    return network;
  }

  /**
   * Gives a new network of the same hidden layers the weights of {@code source}. A target is new
   * unless both have it as a logarithm, or neither.
   */
  void copyWeights(Network source, Network network, Encoding encoding, List<Readout> readouts) {
    Layer from = source.layers().get(source.hiddenLayers().size());
    Layer top = network.layers().get(network.hiddenLayers().size());
    List<Parameter> lower = new ArrayList<>(network.state());
    lower.removeAll(List.of(top.weights(), top.bias()));
    Parameter.load(Parameter.save(source.state()), lower);
    network.setAveragesMirrors(source.averagesMirrors());

    List<Integer> origins = new ArrayList<>(encoding.outputsIn(model.encoding()));
    for (int i = 0; i < readouts.size(); i++) {
      if (origins.get(i) >= 0
          && isLog(readouts.get(i)) != isLog(model.readouts().get(origins.get(i)))) {
        origins.set(i, -1);
      }
    }
    copyColumns(from.weights().values(), origins, top.weights().values());
    copyColumns(from.bias().values(), origins, top.bias().values());
  }

  /**
   * Says how the model's run ended, how the rows differ from its own, and what became of its head.
   */
  public List<Sentence> notes(Examples rows, Encoding encoding) {
    List<Sentence> notes = new ArrayList<>(SavedRun.warningsOn(file.path()));
    notes.addAll(model.encoding().check(rows));
    List<Integer> origins = encoding.outputsIn(model.encoding());
    if (!origins.equals(IntStream.range(0, model.encoding().outputs()).boxed().toList())) {
      notes.add(
          Sentence.of(
              "The hidden layers of %s are kept. Of the %s output(s), %s are new.",
              file.path(), origins.size(), origins.stream().filter(i -> i < 0).count()));
    }
    return notes;
  }

  private static boolean isLog(Readout readout) {
    return readout.kind() == Readout.Kind.LOG;
  }

  private static void copyColumns(Matrix from, List<Integer> origins, Matrix to) {
    for (int row = 0; row < to.rows(); row++) {
      for (int column = 0; column < to.columns(); column++) {
        to.set(row, column, origins.get(column) < 0 ? 0 : from.get(row, origins.get(column)));
      }
    }
  }
}
