package dev.lra.tools.paper;

import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.DataSettings.RECALL;
import static dev.lra.recipe.DataSettings.VALIDATION;

import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.sweep.PlannedRun;
import java.util.List;
import java.util.stream.LongStream;

/**
 * One rule on one task, in an experiment that goes past the paper. {@code Entrants} lists them.
 *
 * @param experiment its name for {@code reproduce}, such as {@code memory}
 * @param task the data or the network on which the rules compete
 * @param contender a rule, with what sets it apart: its feedback, its start or its units
 * @param seeds the number of runs
 * @param recipe the settings that were chosen for the two
 */
record Entrant(String experiment, String task, String contender, int seeds, Recipe recipe) {

  /** Returns a run for each seed. */
  List<PlannedRun> runs() {
    String name = String.join("/", experiment, task, contender, "seed-");
    return LongStream.rangeClosed(1, seeds)
        .mapToObj(seed -> new PlannedRun(name + seed, recipe.with(Settings.SEED, seed)))
        .toList();
  }

  /** Returns the entrant of a check that takes a moment: one epoch of something small. */
  Entrant inBrief() {
    Recipe recall = Recipe.NONE.with(RECALL, 1).with(VALIDATION, 150_000);
    Recipe small =
        switch (experiment) {
          case "architectures" ->
              rows("sample", 1000).withHidden("conv:4:3:2+batchnorm+pool,16+batchnorm");
          case "residual" -> rows("sample", 4000).withHidden("conv:4:3:2,conv:4+batchnorm+skip");
          case "transformer" -> recall.withHidden("transformer:8:2").with(Settings.WINDOW, 8);
          case "depth" -> rows("sample", 4000);
          default ->
              recipe.has(DATA)
                  ? rows("order:10", 23_000).withHidden("rnn:8")
                  : recall.withHidden("8");
        };
    Recipe brief = recipe.without(DataSettings.TEXT).with(small.with(Settings.EPOCHS, 1));
    return new Entrant(experiment, task, contender, 1, brief);
  }

  static Recipe rows(String data, int heldOut) {
    return Recipe.NONE.with(DATA, data).with(VALIDATION, heldOut);
  }
}
