package dev.lra.tools.report;

import static dev.lra.recipe.Settings.SEED;
import static dev.lra.tools.report.Style.groups;

import dev.lra.data.Goal;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Setting.Role;
import dev.lra.recipe.Settings;
import dev.lra.run.Columns;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Trial;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The runs of {@code train} on one set of data, by rule, by setting and by seed. Only what the runs
 * record decides where they belong, and never their folders.
 *
 * @param data the name of the data
 * @param errors the columns of its error on the training, validation and test rows
 * @param hasTestRows whether the data has any
 * @param searches one for each rule
 * @param repeats how many runs were left out, as they repeat the settings and the seed of another
 */
record Study(
    String data, List<String> errors, boolean hasTestRows, List<RuleSearch> searches, int repeats) {
  private static final String HASH = "_sha256";

  /** What runs must share to be compared. */
  private static final List<String> HASHES = List.of("train" + HASH, "test" + HASH);

  /** Returns a study for each set of data. */
  static List<Study> all(List<NamedRun> runs) {
    Collection<List<NamedRun>> groups =
        groups(
            runs.stream().filter(NamedRun::isOfTrain).toList(),
            run -> List.of(goal(run), HASHES.stream().map(run::data).toList()));
    return groups.stream().map(group -> of(name(group.get(0), groups), group)).toList();
  }

  private static Study of(String data, List<NamedRun> runs) {
    List<RuleSearch> searches = new ArrayList<>();
    int repeats = 0;
    for (List<NamedRun> ofRule : groups(runs, NamedRun::rule)) {
      List<Trial> trials = new ArrayList<>();
      for (List<NamedRun> alike : groups(ofRule, Study::settingsOf)) {
        List<Outcome> seeds =
            groups(alike, run -> run.text(SEED)).stream()
                .map(same -> same.stream().map(NamedRun::outcome).toList())
                .map(same -> Collections.max(same, Comparator.comparing(Outcome::state)))
                .toList();
        repeats += alike.size() - seeds.size();
        trials.add(new Trial(settingsOf(alike.get(0)), seeds));
      }
      searches.add(new RuleSearch(ofRule.get(0).rule(), trials));
    }
    boolean tested = runs.stream().anyMatch(NamedRun::hasTestRows);
    return new Study(data, Columns.errors(goal(runs.get(0))), tested, searches, repeats);
  }

  /** Returns the columns whose curves matter most: validation and test, or training for either. */
  List<String> drawnColumns() {
    List<String> measured =
        errors.stream().filter(c -> runs().anyMatch(run -> !run.curve(c).isEmpty())).toList();
    return measured.subList(Math.max(0, measured.size() - 2), measured.size());
  }

  /** Returns the column of the validation error, and that of the test error if there is one. */
  List<String> measures() {
    return errors.subList(1, hasTestRows ? 3 : 2);
  }

  /** Returns the runs, without the repeats. */
  Stream<Outcome> runs() {
    return searches.stream()
        .flatMap(search -> search.trials().stream())
        .flatMap(trial -> trial.runs().stream());
  }

  /** Returns the names of the settings of all rules. */
  Stream<String> names() {
    return searches.stream().flatMap(search -> search.names().stream()).distinct();
  }

  /** Returns the names of the settings that were varied for any rule. */
  List<String> swept() {
    return searches.stream().flatMap(search -> search.swept().stream()).distinct().toList();
  }

  /**
   * Returns what sets a run apart from others of its rule: every recorded setting, a plugin's too,
   * and the hashes of other inputs, such as a starting model, in place of their paths.
   */
  private static Map<String, String> settingsOf(NamedRun run) {
    Map<String, String> settings = new LinkedHashMap<>(run.saved().record().settings());
    settings
        .keySet()
        .removeIf(name -> Settings.named(name, Plugins.NONE).filter(Study::isIdle).isPresent());
    for (String key : run.saved().record().data().keySet()) {
      if (key.endsWith(HASH) && !HASHES.contains(key)) {
        settings.put(key.replace(HASH, ""), shortHash(run.data(key)));
      }
    }
    return settings;
  }

  /** Returns whether a setting tells none of a rule's trials apart. */
  private static boolean isIdle(Setting<?> setting) {
    return setting.role() == Role.DECISIVE
        ? List.of(SEED, Settings.KEEP, Settings.RULE).contains(setting)
        : !Settings.LENGTHS.contains(setting);
  }

  private static Goal goal(NamedRun run) {
    return run.text(DataSettings.TASK).equals(Goal.REGRESS.toString())
        ? Goal.REGRESS
        : Goal.CLASSIFY;
  }

  /** Returns the name of a run's data, with its hashes if other data has that name too. */
  private static String name(NamedRun run, Collection<List<NamedRun>> groups) {
    String name = run.data("name");
    if (groups.stream().filter(group -> group.get(0).data("name").equals(name)).count() == 1) {
      return name;
    }
    Stream<String> hashes = HASHES.stream().map(run::data).filter(hash -> !hash.isEmpty());
    return name + " " + String.join(" ", hashes.map(Study::shortHash).toList());
  }

  private static String shortHash(String hash) {
    return "#" + hash.substring(0, Math.min(8, hash.length()));
  }
}
