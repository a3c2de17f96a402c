package dev.lra.sweep;

import static dev.lra.numeric.BadInputException.require;
import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.Settings.SEED;

import dev.lra.data.Sha256;
import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.recipe.Uses;
import dev.lra.run.Learner;
import dev.lra.run.SavedRun;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Every combination of some alternatives, each over several seeds. Immutable.
 *
 * <pre>{@code
 * Ranking ranking =
 *     Grid.of(Recipe.NONE.with(DataSettings.DATA, "fashion").withHidden("4x64"))
 *         .varying(Settings.RULE, List.of(Rules.BACKPROP, Rules.LRA_FDBK))
 *         .varying(Settings.LEARNING_RATE, List.of(0.003, 0.03))
 *         .withSeeds(3)
 *         .train(Path.of("runs", "sweep"));
 * }</pre>
 */
public final class Grid {
  private static final int MOST_RUNS = 100_000;
  private static final Mention SEEDS = Mention.of("seeds", "N", "Grid.withSeeds");

  /** What file systems allow. A lower limit would rename the folders of existing sweeps. */
  private static final int LONGEST_NAME = 255;

  private final Recipe fixed;

  /** The varied values of each combination. */
  private final List<Recipe> points;

  private final int seeds;

  private Grid(Recipe fixed, List<Recipe> points, int seeds) {
    this.fixed = fixed;
    this.points = points;
    this.seeds = seeds;
  }

  /** Returns the grid of one run. The recipe must say where its data is. */
  public static Grid of(Recipe fixed) {
    return new Grid(fixed, List.of(Recipe.NONE), 1);
  }

  /** Returns this grid with an axis for the values of one setting. */
  public <T> Grid varying(Setting<T> setting, List<T> values) {
    return varying(values.stream().map(value -> Recipe.NONE.with(setting, value)).toList());
  }

  /** Returns this grid with an axis whose alternatives may each set several things. */
  public Grid varying(List<Recipe> alternatives) {
    requireFew((double) points.size() * alternatives.size() * seeds);
    for (Setting<?> setting : alternatives.stream().flatMap(r -> r.settings().stream()).toList()) {
      require(!setting.equals(SEED), "Seeds are not varied; give %s", SEEDS);
      require(
          !fixed.has(setting) && points.stream().noneMatch(point -> point.has(setting)),
          "%s is given twice; put all its values into one %s",
          setting.mention(),
          Mention.of("vary", "axis"));
    }
    return new Grid(
        fixed, points.stream().flatMap(p -> alternatives.stream().map(p::with)).toList(), seeds);
  }

  /** Returns this grid with so many seeds for each combination, counted from the recipe's. */
  public Grid withSeeds(int count) {
    require(count > 0, "%s must be at least 1, not %s", Mention.of("seeds", "The seeds"), count);
    requireFew((double) points.size() * count);
    return new Grid(fixed, points, count);
  }

  /** Trains what is missing of the runs in a folder, quietly and on all cores, and ranks them. */
  public Ranking train(Path folder) throws IOException {
    new Sweep(runs(), folder).train();
    return ranking(folder);
  }

  /** Returns the runs, or refuses a combination that could not be trained or ranked. */
  public List<PlannedRun> runs() {
    List<Recipe> distinct = distinct();
    distinct.forEach(point -> check(fixed.with(point)));
    return distinct.stream().flatMap(this::runsOf).toList();
  }

  /** Ranks the combinations, whose runs must all be in the folder. */
  public Ranking ranking(Path folder) {
    List<Trial> trials = new ArrayList<>();
    for (Recipe point : distinct()) {
      Stream<SavedRun> saved = runsOf(point).map(run -> SavedRun.read(run.folder(folder)));
      trials.add(new Trial(point.texts(), saved.map(Outcome::of).toList()));
    }
    return new Ranking(trials);
  }

  /** Returns a warning for each setting that was given, and has no effect in any run. */
  public List<Sentence> warnings() {
    List<Recipe> runs = points.stream().map(this::effective).toList();
    return points.stream()
        .flatMap(point -> fixed.with(point).settings().stream())
        .distinct()
        .filter(setting -> runs.stream().noneMatch(run -> run.has(setting)))
        .map(Setting::idleWarning)
        .toList();
  }

  private Recipe effective(Recipe point) {
    return Uses.effective(complete(fixed.with(point)));
  }

  /** A setting without an effect makes no second combination. */
  private List<Recipe> distinct() {
    Map<Recipe, Recipe> first = new LinkedHashMap<>();
    points.forEach(point -> first.putIfAbsent(effective(point), point));
    return List.copyOf(first.values());
  }

  private Stream<PlannedRun> runsOf(Recipe point) {
    StringBuilder name = new StringBuilder();
    point.texts().forEach((setting, value) -> name.append(folderName(setting, value)).append('/'));
    return LongStream.range(0, seeds)
        .map(i -> fixed.get(SEED) + i)
        .mapToObj(
            seed -> new PlannedRun(name + "seed-" + seed, fixed.with(point).with(SEED, seed)));
  }

  /** The defaults that depend on the data's size are the same for all, and so tell none apart. */
  private static Recipe complete(Recipe given) {
    return DataSettings.nameSteps(given)
        ? Defaults.forSteps(given, Integer.MAX_VALUE)
        : Defaults.forRows(given);
  }

  /** Refuses, as far as that can be told without reading a file, what no run could train. */
  private static void check(Recipe given) {
    require(
        !given.is(VALIDATION, 0),
        "A sweep ranks by validation error, so %s cannot be 0",
        VALIDATION.mention());
    if (!DataSettings.nameSteps(given)) {
      DataSettings.source(given);
      Learner.check(complete(given));
    }
  }

  /** Returns a name that every file system takes, and that no other value has. */
  private static String folderName(String setting, String value) {
    String spelled =
        URLEncoder.encode(value, StandardCharsets.UTF_8)
            .replace("*", "%2A")
            .replace("_", "%5F")
            .replace("%3A", "_")
            .replace("%2C", ",");
    // Elsewhere a plus stands for a space, which a list of layers never holds.
    String name =
        setting
            + "-"
            + (setting.equals(Settings.HIDDEN.name()) ? spelled.replace("%2B", "+") : spelled);
    if (name.length() <= LONGEST_NAME) {
      return name;
    }
    String end =
        value.substring(Math.max(0, value.length() - 24)).replaceAll("[^A-Za-z0-9.]+", "-");
    String hash = Sha256.of(value.getBytes(StandardCharsets.UTF_8)).substring(0, 12);
    return setting + "-" + end.replaceFirst("^-", "") + "~" + hash;
  }

  private static void requireFew(double runs) {
    require(runs > 0, "An axis needs at least one value");
    require(
        runs <= MOST_RUNS,
        "The sweep has more than %s runs; give fewer values or seeds",
        MOST_RUNS);
  }
}
