package dev.lra.tools.verify;

import dev.lra.analysis.Discrepancy;
import dev.lra.network.Initializer;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Kernels;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Form;
import dev.lra.recipe.Numbers;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Rule;
import dev.lra.recipe.Rules;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.tools.flags.Flags;
import dev.lra.tools.flags.PluginCommand;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** {@code lra verify}: tries every claim on every subject, and prints the largest errors. */
@Command(
    name = "verify",
    description = "Check gradients, Lemma 1 and other identities on random networks.",
    footer = {
      "",
      "An error is relative to the largest element of its matrix. Gradients are central differences",
      "in float64, skipped where the loss has a kink. The exit status is 1 if a claim fails.",
      "",
      "Without --activation or --gate, each that fits is tried in turn. Without --hidden, so is a",
      "residual network and a transformer. A rule's own flags go with --gradient.",
      "",
      "Examples:",
      "  lra verify",
      "  lra verify --hidden 8x128 --activation sigmoid --gate none --init normal:0.1",
      "  lra verify --hidden 16,8 --activation tanh,relu --gate lwta,none --seed 7",
      "  lra verify --hidden conv:4,conv:8:3:2+skip:2 --activation tanh --gate none",
      "  lra verify --gradient pc --pc-predictions fixed --pc-steps 200"
    })
public final class VerifyCommand extends PluginCommand {
  private static final String ROW = "%-58s %9s %8s %14s  %s%n";

  private static final Setting<Double> TOLERANCE =
      Setting.of("tolerance", Form.NOT_NEGATIVE, "The largest error that passes.")
          .orElse(Discrepancy.TOLERANCE);
  private static final Setting<Rule> GRADIENT =
      Setting.of(
          "gradient",
          Settings.RULE.form().labelled("RULE"),
          "Also claim that this rule's update is the gradient of the loss.");
  private static final List<Setting<?>> SETTINGS =
      Settings.join(
          List.of(
              Settings.HIDDEN,
              Settings.ACTIVATION,
              Settings.GATE,
              Settings.BLOCK_SIZE,
              Settings.INIT,
              DataSettings.TASK),
          List.of(
              Subject.FEATURES,
              Subject.CLASSES,
              Settings.BATCH,
              Subject.STEPS,
              Settings.SEED,
              TOLERANCE,
              GRADIENT),
          Rules.SETTINGS);
  private static final Recipe SMALL =
      Recipe.NONE
          .withHidden("3x12")
          .with(Settings.BATCH, 3)
          .with(Settings.INIT, Initializer.GLOROT);

  @Mixin private final Flags flags = new Flags(SETTINGS, SMALL, Settings.GATE);

  @Override
  protected void run() {
    Recipe typed = flags.given();
    String layers = SMALL.with(typed).text(Settings.HIDDEN);
    double tolerance = typed.get(TOLERANCE);
    List<Subject> chosen = Subject.all(SMALL.with(typed), !typed.has(Settings.HIDDEN));
    List<Subject> subjects = chosen.stream().flatMap(Subject::withRelatives).toList();
    List<Claims.Claim> claims = claims(typed, subjects);
    PrintWriter out = out();
    out.printf(
        Locale.ROOT,
        "Hidden layers %s, %s kernels, tolerance %s.%nUnits: %s.%nPlain layers are also tried as recurrent ones.%n%n",
        layers,
        Kernels.name(),
        Numbers.text(tolerance),
        String.join("; ", chosen.stream().map(subject -> subject.name(layers)).toList()));

    out.printf(Locale.ROOT, ROW, "claim", "compared", "skipped", "largest error", "result");
    List<String> failures = new ArrayList<>();
    for (Claims.Claim claim : claims) {
      Optional<Discrepancy> worst = Optional.empty();
      int before = failures.size();
      for (Subject subject : subjects) {
        Optional<Discrepancy> found = check(claim, subject);
        found
            .filter(one -> one.compared() == 0 || !(one.error() <= tolerance))
            .ifPresent(one -> failures.add(describe(claim, subject.name(layers), one)));
        worst = Stream.concat(worst.stream(), found.stream()).reduce(Discrepancy::and);
      }
      out.printf(Locale.ROOT, ROW, cells(claim.words(), worst, failures.size() == before));
    }
    if (!failures.isEmpty()) {
      out.println();
      failures.forEach(out::println);
      err()
          .println(
              "A claim failed. Weights that saturate the units can do that through float32's rounding alone; if it also fails with --init glorot, the code is wrong.");
      status = ExitCode.SOFTWARE;
    }
  }

  /**
   * Returns those of the built-in rules, one for each rule of a plugin, and that of the gradient.
   */
  private List<Claims.Claim> claims(Recipe typed, List<Subject> subjects) {
    List<Claims.Claim> claims = new ArrayList<>(Claims.ALL);
    Rules.ALL.added(plugins).forEach(rule -> claims.add(Claims.repeats(rule.name())));
    if (typed.has(GRADIENT)) {
      Claims.Claim claim = Claims.isGradient(typed.text(GRADIENT));
      if (subjects.stream().noneMatch(claim.applies())) {
        throw BadInputException.of(
            "--gradient needs a network with derivatives and without recurrence that %s can train; 'lra explain' with these flags says why it cannot",
            typed.text(GRADIENT));
      }
      claims.add(claim);
    }
    for (Setting<?> setting : Rules.SETTINGS) {
      if (typed.has(setting) && !typed.has(GRADIENT)) {
        throw new BadInputException("--" + setting.name() + " goes with --gradient RULE");
      }
    }
    return claims;
  }

  private static Optional<Discrepancy> check(Claims.Claim claim, Subject subject) {
    try {
      return Stream.of(subject)
          .filter(claim.applies())
          .flatMap(claim.check())
          .reduce(Discrepancy::and);
    } catch (UnsupportedOperationException lacksFloat64) {
      throw new BadInputException(String.valueOf(lacksFloat64.getMessage()), lacksFloat64);
    }
  }

  private static Object[] cells(String claim, Optional<Discrepancy> found, boolean holds) {
    String result = holds ? "holds" : "FAILS";
    return found
        .map(all -> new Object[] {claim, all.compared(), all.skipped(), scientific(all), result})
        .orElse(new Object[] {claim, "-", "-", "-", "does not apply"});
  }

  private static String describe(Claims.Claim claim, String subject, Discrepancy found) {
    String what = found.compared() == 0 ? "only kinks" : scientific(found) + " in " + found.place();
    return claim.words() + ", with " + subject + ": " + what;
  }

  private static String scientific(Discrepancy found) {
    return String.format(Locale.ROOT, "%.1e", found.error());
  }
}
