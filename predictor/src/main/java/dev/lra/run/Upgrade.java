package dev.lra.run;

import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.DataSettings.PLAIN_ROWS;
import static dev.lra.recipe.DataSettings.SERIES;
import static dev.lra.recipe.DataSettings.TASK;
import static dev.lra.recipe.DataSettings.TIME;
import static dev.lra.recipe.RuleSettings.C2;
import static dev.lra.recipe.RuleSettings.EPSILON;
import static dev.lra.recipe.RuleSettings.FEEDBACK;
import static dev.lra.recipe.RuleSettings.HALTING;
import static dev.lra.recipe.RuleSettings.NORMALIZE;
import static dev.lra.recipe.RuleSettings.SUBGRAPH_DEPTH;
import static dev.lra.recipe.RuleSettings.TARGET_STEPS;
import static dev.lra.recipe.Settings.AUGMENT;
import static dev.lra.recipe.Settings.BLOCK_SIZE;
import static dev.lra.recipe.Settings.GATE;
import static dev.lra.recipe.Settings.HIDDEN;
import static dev.lra.recipe.Settings.RULE;
import static dev.lra.recipe.Settings.STEPS;
import static dev.lra.recipe.Settings.WEIGHT_DECAY;

import dev.lra.data.DataException;
import dev.lra.data.DataSource;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Setting;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Brings the settings in an older run.json or checkpoint up to today's format as they are read.
 *
 * <p>To add a setting that has a default, raise {@link #FORMAT} and add a line to the table with
 * the value under which older runs train as they did.
 */
final class Upgrade {
  /** The format that is written. */
  static final int FORMAT = 3;

  private static final Predicate<Map<String, String>> ALWAYS = rule(".*");
  private static final Predicate<Map<String, String>> LRA = rule("lra-fdbk|lra-diff");

  /** The value that a setting has, where it applies, in a file before some format that lacks it. */
  private record Implied(
      int before, Setting<?> setting, String value, Predicate<Map<String, String>> applies) {}

  private static final List<Implied> OF_ANY =
      List.of(
          new Implied(2, WEIGHT_DECAY, "0", ALWAYS),
          new Implied(2, NORMALIZE, "clip", LRA),
          new Implied(2, SUBGRAPH_DEPTH, "1", LRA));

  private static final List<Implied> OF_ROWS =
      List.of(
          new Implied(2, TASK, "classify", ALWAYS),
          new Implied(2, PLAIN_ROWS, "yes", Upgrade::hasOwnData),
          new Implied(2, AUGMENT, "none", ALWAYS),
          new Implied(2, FEEDBACK, "fixed", rule("lra-fdbk|fa")));

  private static final List<Implied> OF_FIT =
      List.of(new Implied(2, FitSettings.REFINE, "no", ALWAYS));

  private static final List<Implied> OF_STEPS =
      List.of(
          new Implied(2, GATE, "none", ALWAYS),
          new Implied(2, TIME, "headings", settings -> settings.containsKey(SERIES.name())),
          new Implied(3, PLAIN_ROWS, "yes", settings -> settings.containsKey(SERIES.name())),
          new Implied(2, FEEDBACK, "same-step", rule("lra-fdbk")),
          new Implied(2, C2, "inf", LRA),
          new Implied(2, EPSILON, "0", LRA),
          new Implied(2, HALTING, "sample", LRA),
          new Implied(2, TARGET_STEPS, "1", LRA));

  private Upgrade() {}

  /** Returns the settings of a file as today's format has them, or refuses a newer format. */
  static Map<String, String> of(
      Path file, String format, RunPlan.Kind kind, Map<String, String> stored) {
    int version = format.matches("[1-9][0-9]{0,8}") ? Integer.parseInt(format) : Integer.MAX_VALUE;
    if (version > FORMAT) {
      throw new DataException(
          "%s has format %s and this release reads format %s; use a newer release."
              .formatted(file, format, FORMAT));
    }
    Map<String, String> settings = new LinkedHashMap<>(stored);
    boolean ofSteps = kind == RunPlan.Kind.TRAIN_SEQUENCE;
    boolean ofFit = kind == RunPlan.Kind.FIT;
    Stream.of(OF_ANY, ofSteps ? OF_STEPS : OF_ROWS, ofFit ? OF_FIT : List.<Implied>of())
        .flatMap(List::stream)
        .filter(implied -> version < implied.before() && implied.applies().test(stored))
        .forEach(implied -> settings.putIfAbsent(implied.setting().name(), implied.value()));
    if (version < 3 && ofFit && stored.containsKey(STEPS.name())) {
      // These were the steps of an epoch.
      settings.put(FitSettings.EPOCH_STEPS.name(), settings.remove(STEPS.name()));
    }
    if (version < 2 && ofSteps) {
      // A width alone stood for a recurrent layer.
      settings.computeIfPresent(
          HIDDEN.name(),
          (name, list) -> list.replaceAll("(^|,|[0-9]x)(?=[0-9]+($|[,+]))", "$1rnn:"));
    }
    if (version < 2 && stored.getOrDefault(GATE.name(), "").matches("(?!.*lwta(,|$)).*lwta:.*")) {
      // A block size was recorded even where each gate has its own.
      settings.remove(BLOCK_SIZE.name());
    }
    return settings;
  }

  /** The rows of a known set are always held out at random. */
  private static boolean hasOwnData(Map<String, String> settings) {
    String data = settings.get(DATA.name());
    return data != null && DataSource.nameOf(data).isEmpty();
  }

  private static Predicate<Map<String, String>> rule(String names) {
    return settings -> settings.getOrDefault(RULE.name(), "lra-fdbk").matches(names);
  }
}
