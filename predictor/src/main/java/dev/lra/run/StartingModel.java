package dev.lra.run;

import static dev.lra.recipe.DataSettings.SCALE;
import static dev.lra.recipe.DataSettings.TASK;
import static dev.lra.recipe.Settings.FROM;

import dev.lra.data.Encoding;
import dev.lra.data.Scaling;
import dev.lra.model.ModelFile;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import java.nio.file.Path;
import java.util.List;

/** The model that a run starts from. A rule's own state is not taken from it. */
record StartingModel(Network network, Encoding encoding, String hash, List<Sentence> notes) {
  static StartingModel read(Path path, Plugins plugins) {
    ModelFile file = ModelFile.read(path).with(plugins);
    return new StartingModel(
        file.network(), file.encoding(), file.sha256(), SavedRun.warningsOn(file.path()));
  }

  /** A run replaces its folder's model at once, and could then not be resumed or repeated. */
  static void requireOutside(Path path, Path folder) {
    for (String name : List.of(RunFolder.MODEL, RunFolder.CHECKPOINT)) {
      if (ModelFile.isSame(path, folder.resolve(name))) {
        throw new BadInputException(
            Sentence.of(
                "The run in %s would replace the model it starts from; choose another %s",
                folder, RunFolder.OUT));
      }
    }
  }

  /** Takes the layers and the scaling from the model. Activations and gates may be changed. */
  Recipe complete(Recipe asked) {
    Recipe own = Recipe.NONE.with(SCALE, encoding.scaling()).with(TASK, encoding.task());
    Recipe both = own.with(asked.is(SCALE, Scaling.AUTO) ? asked.without(SCALE) : asked);
    for (Setting<?> fixed : own.settings()) {
      if (!both.text(fixed).equals(own.text(fixed))) {
        throw new BadInputException(
            Sentence.of(
                "The model of %s has %s, not %s; leave that setting out",
                FROM.mention(), own.mention(fixed), both.text(fixed)));
      }
    }
    return Layers.taking(network, both);
  }

  void copyWeightsTo(Network other) {
    Parameter.load(Parameter.save(network.state()), other.state());
  }
}
