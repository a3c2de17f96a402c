package dev.lra.tools.train;

import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.RuleSettings.BETA;
import static dev.lra.recipe.Settings.FROM;
import static dev.lra.recipe.Settings.HIDDEN;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.run.RunPlan;
import dev.lra.run.Tasks;
import dev.lra.tools.flags.Flags;
import dev.lra.tools.flags.PluginCommand;
import dev.lra.tools.flags.RunOptions;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lra train-sequence}. */
@Command(
    name = "train-sequence",
    description =
        "Train a recurrent network or a transformer on a text, a series or labelled sequences.",
    footer = {
      "",
      "The defaults above are those of a text or a series, where a width alone is a recurrent layer.",
      "--batch is the stretches that are read side by side: fewer than 50 if that leaves an epoch under",
      "100 updates. With --recall, --window is at least two episodes. Shortcut feedback does not work",
      "here. With --data, which has a label for each sequence, the run is one of train with",
      "--hidden rnn:64. A run prints the defaults that its network and its rule decide.",
      "",
      "Examples:",
      "  lra train-sequence --data order:50 --rule lra-diff",
      "  lra train-sequence --data visits.csv --sequence-column patient --hidden gru:32",
      "  lra train-sequence --text plays.txt --rule lra-diff --epochs 5 --out runs/plays",
      "  lra train-sequence --text plays.txt --hidden 4xtransformer:128:4 --steps 2000",
      "  lra train-sequence --out runs/plays --resume --epochs 20",
      "  lra train-sequence --series weather.csv --hidden 32",
      "  lra train-sequence --recall 10 --hidden 64 --rule backprop"
    })
public final class TrainSequenceCommand extends PluginCommand {
  /** What only pictures, or rules that refuse recurrent layers, have. */
  private static final Pattern OTHERS =
      Pattern.compile("size|sequences|augment|target-steps|subgraph-depth|gamma|dtp-.*|pc-.*");

  @Mixin
  private final Flags flags =
      new Flags(
          Settings.join(Settings.OF_STEPS, Settings.OF_ROWS).stream()
              .filter(setting -> !OTHERS.matcher(setting.name()).matches())
              .toList(),
          Defaults.OF_STEPS,
          BETA);

  @Mixin private final RunOptions where = new RunOptions();

  @Override
  protected void run() throws IOException {
    Recipe typed = flags.given();
    boolean recordsRows = where.recordedKind().equals(Optional.of(RunPlan.Kind.TRAIN));
    Recipe given = typed.has(DATA) || recordsRows ? ofRows(typed, recordsRows) : ofSteps(typed);
    Narration.train(given, typed, where, spec);
  }

  /** One answer for each whole sequence is a run of {@code train}, and is recorded as one. */
  private Recipe ofRows(Recipe typed, boolean recorded) {
    requireOnly(Settings.OF_ROWS, typed, "is for a text or a series, and not for --data");
    Recipe given = recorded || typed.has(FROM) ? typed : Recipe.NONE.withHidden("64").with(typed);
    return where.recipe(
        RunPlan.Kind.TRAIN,
        Layers.convolve(given)
            ? given.with(DataSettings.SEQUENCES, true)
            : given.has(HIDDEN) ? Layers.asRecurrent(given) : given);
  }

  private Recipe ofSteps(Recipe typed) {
    requireOnly(Settings.OF_STEPS, typed, "goes with --data");
    List<Setting<?>> sources = DataSettings.SOURCES_OF_STEPS;
    Recipe given = where.recipe(RunPlan.Kind.TRAIN_SEQUENCE, typed);
    if (!DataSettings.nameSteps(given)) {
      throw Tasks.oneSource();
    }
    // Data that is named on the command line replaces any kind that a run.json names.
    return DataSettings.nameSteps(typed)
        ? given.only(setting -> !sources.contains(setting) || typed.has(setting))
        : given;
  }

  private void requireOnly(List<Setting<?>> allowed, Recipe typed, String why) {
    for (Setting<?> setting : typed.settings()) {
      if (!allowed.contains(setting) && !plugins.settings().contains(setting)) {
        throw new BadInputException(Sentence.of("%s %s; leave it out", setting.mention(), why));
      }
    }
  }
}
