package dev.lra.tools.explain;

import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.numeric.BadInputException;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Form;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.RuleSettings;
import dev.lra.recipe.Rules;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.LraSettings;
import dev.lra.tools.flags.Flags;
import dev.lra.tools.flags.PluginCommand;
import dev.lra.tools.text.Wording;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lra explain}. */
@Command(
    name = "explain",
    description =
        "Show one update of a rule on a tiny network, in numbers that you can check by hand.",
    footer = {
      "",
      "Examples:",
      "  lra explain",
      "  lra explain --init zero --activation sigmoid",
      "  lra explain --rule lra-diff --batch 4 --epsilon 0.2",
      "  lra explain --hidden conv:2+batchnorm+pool,4 --target-steps 2",
      "  lra explain --hidden 3,4+skip:2",
      "  lra explain --recurrent --rule lra-diff",
      "  lra explain --hidden slopes:2 --batch 1",
      "  lra explain --hidden attention:4:2 --init glorot"
    })
public final class ExplainCommand extends PluginCommand {
  /** The most samples, steps, layers, or units in a layer, that a page is worth reading with. */
  private static final int MOST = 16;

  private static final Setting<Integer> STEPS =
      Setting.of("steps", Form.whole(1, MOST), "The steps of a sequence.").orElse(3);

  /** Those of {@code train} that bear on one update. */
  private static final List<Setting<?>> SETTINGS =
      Settings.join(
          List.of(
              Settings.RULE,
              DataSettings.TASK,
              DataSettings.SEQUENCES,
              Settings.HIDDEN,
              Settings.ACTIVATION,
              Settings.GATE),
          List.of(Settings.BLOCK_SIZE, Settings.INIT, Settings.BATCH, STEPS, Settings.SEED),
          Rules.SETTINGS);

  private static final Recipe TINY = Recipe.NONE.withHidden("2x4").with(Settings.BATCH, 2);

  /** Appendix B has no limits, no ε test and no way back in time. */
  private static final Recipe APPENDIX_B =
      Recipe.NONE
          .withHidden("4")
          .with(Settings.BATCH, 1)
          .with(Settings.INIT, Initializer.GLOROT)
          .with(RuleSettings.LOCAL_LOSS, List.of(LocalLoss.L2))
          .with(RuleSettings.FEEDBACK_STD, 1.0)
          .with(RuleSettings.FEEDBACK, FeedbackKind.SAME_STEP)
          .with(RuleSettings.NORMALIZE, LraSettings.Normalization.CLIP)
          .with(RuleSettings.C1, Double.POSITIVE_INFINITY);

  @Option(
      names = "--recurrent",
      description =
          "Make the layers recurrent, as in Appendix B; by default with 4 units, 1 sample and the loss l2.")
  private boolean recurrent;

  @Mixin private final Flags flags = new Flags(SETTINGS, TINY);

  @Override
  protected void run() {
    Recipe typed = flags.given();
    boolean throughTime = recurrent || Layers.readSteps(TINY.with(typed));
    Recipe usual = throughTime && !Layers.attend(typed) ? APPENDIX_B : TINY;
    Recipe given = usual.with(typed);
    Recipe recipe =
        throughTime
            ? Defaults.forRows(Layers.asRecurrent(given)).without(DataSettings.TASK)
            : Defaults.forRows(given);
    boolean hasSteps = throughTime || (Layers.convolve(given) && Layers.readSequences(given));
    recipe = hasSteps ? recipe.with(STEPS, typed.get(STEPS)) : recipe.without(STEPS);
    List<LayerPlan> hidden = recipe.get(Settings.HIDDEN);
    if (hidden.size() > MOST || hidden.stream().anyMatch(layer -> layer.units().width() > MOST)) {
      throw BadInputException.of(
          "That network is too large to print; give --hidden at most %s layers of %<s", MOST);
    } else if (recipe.get(Settings.BATCH) > MOST) {
      throw new BadInputException("That batch is too large to print; give --batch up to " + MOST);
    }
    Lesson lesson = new Lesson(recipe, recipe.find(STEPS).orElse(0));
    Recipe used = recipe.only(each -> SETTINGS.contains(each) || plugins.settings().contains(each));
    Wording.print(typed.unusedIn(used), err());
    Worksheet page = new Worksheet(out(), recipe.get(Settings.BATCH));
    page.text("One update with " + String.join(" ", Flags.words(used)));
    lesson.print(page);
  }
}
