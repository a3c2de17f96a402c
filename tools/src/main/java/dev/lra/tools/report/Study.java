package dev.lra.tools.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.lra.data.Goal;
import dev.lra.tools.experiment.Outcome.State;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.train.Columns;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The runs of {@code train} on one set of data, by rule, by setting and by seed. Only what the runs
 * record decides where they belong, and never their folders.
 *
 * @param data the name of the data
 * @param task whether its errors are percentages or RMSEs
 * @param searches one for each rule
 * @param repeats how many runs were left out, as they repeat the settings and the seed of another
 */
record Study(String data, Goal task, List<RuleSearch> searches, int repeats) {
  /** What runs must share to be compared. */
  static final List<String> DATA = List.of("train_sha256", "test_sha256");

  /** Returns a study for each set of data. */
  static List<Study> all(List<NamedRun> runs) {
    Collection<List<NamedRun>> groups =
        groups(runs.stream().filter(NamedRun::isOfTrain).toList(), Study::question);
    return groups.stream().map(group -> of(name(group.get(0), groups), group)).toList();
  }

  private static Study of(String data, List<NamedRun> runs) {
    Goal task = task(runs.get(0));
    List<RuleSearch> searches = new ArrayList<>();
    int repeats = 0;
    for (List<NamedRun> ofRule : groups(runs, NamedRun::rule)) {
      List<Trial> trials = new ArrayList<>();
      for (List<NamedRun> alike : groups(ofRule, Trial::settingsOf)) {
        List<NamedRun> seeds =
            groups(alike, run -> run.setting(RunFlags.SEED.name())).stream()
                .map(same -> Collections.max(same, Comparator.comparing(r -> r.outcome().state())))
                .toList();
        repeats += alike.size() - seeds.size();
        trials.add(new Trial(Trial.settingsOf(alike.get(0)), seeds, Columns.errors(task).get(1)));
      }
      searches.add(new RuleSearch(ofRule.get(0).rule(), trials));
    }
    return new Study(data, task, searches, repeats);
  }

  /**
   * Returns the columns whose curves matter most: validation and test, or training in their place.
   */
  List<String> drawnColumns() {
    List<String> measured =
        Columns.errors(task).stream()
            .filter(column -> runs().anyMatch(run -> !run.outcome().curve(column).isEmpty()))
            .toList();
    return measured.subList(Math.max(0, measured.size() - 2), measured.size());
  }

  String validationColumn() {
    return Columns.errors(task).get(1);
  }

  String testColumn() {
    return Columns.errors(task).get(2);
  }

  boolean hasTestRows() {
    return runs().anyMatch(run -> !run.data("test_rows").isEmpty());
  }

  /** Returns the runs, without the repeats. */
  Stream<NamedRun> runs() {
    return searches.stream()
        .flatMap(search -> search.trials().stream())
        .flatMap(trial -> trial.runs().stream());
  }

  long count(State state) {
    return runs().filter(run -> run.outcome().state() == state).count();
  }

  /** Returns the names of the settings of all rules. */
  Stream<String> names() {
    return searches.stream().flatMap(search -> search.names().stream()).distinct();
  }

  /** Returns the names of the settings that were varied for any rule. */
  List<String> swept() {
    return searches.stream().flatMap(search -> search.swept().stream()).distinct().toList();
  }

  private static Goal task(NamedRun run) {
    return run.setting("task").equals(Goal.REGRESS.toString()) ? Goal.REGRESS : Goal.CLASSIFY;
  }

  private static List<String> question(NamedRun run) {
    return Stream.concat(Stream.of(task(run).toString()), DATA.stream().map(run::data)).toList();
  }

  /** Returns the name of a run's data, with its hashes if other data has that name too. */
  private static String name(NamedRun run, Collection<List<NamedRun>> groups) {
    String name = run.data("name");
    if (groups.stream().filter(group -> group.get(0).data("name").equals(name)).count() == 1) {
      return name;
    }
    Stream<String> hashes = DATA.stream().map(run::data).filter(hash -> !hash.isEmpty());
    return name + " " + String.join(" ", hashes.map(Trial::shortHash).toList());
  }

  private static <K> Collection<List<NamedRun>> groups(
      List<NamedRun> runs, Function<NamedRun, K> key) {
    return runs.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }
}
