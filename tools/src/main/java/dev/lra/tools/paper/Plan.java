package dev.lra.tools.paper;

import static dev.lra.recipe.Rules.BACKPROP;
import static dev.lra.recipe.Rules.DFA;
import static dev.lra.recipe.Rules.LRA_FDBK;

import dev.lra.network.Activation;
import dev.lra.numeric.BadInputException;
import dev.lra.recipe.Rule;
import dev.lra.recipe.Rules;
import dev.lra.sweep.PlannedRun;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Which runs belong to each experiment, cell and name. */
public final class Plan {
  /** The data sets. */
  public static final List<String> DATA = List.of("mnist", "fashion");

  /** The rules of Table 1. */
  public static final List<Rule> RULES = List.of(BACKPROP, Rules.FA, DFA, Rules.DTP, LRA_FDBK);

  /** The units of Table 1. */
  public static final List<Activation> ACTIVATIONS = List.of(Activation.SIGMOID, Activation.TANH);

  /** The starting weights in Figures 4 and 5. */
  public static final Start START = Start.normal(0.025);

  /** Figure 2's values of K. */
  public static final List<Integer> STEPS = List.of(5, 10, 30, 50);

  /** Figure 2's values of σ_E. */
  public static final List<Double> FEEDBACK = List.of(1.0, 1.25, 1.5, 2.0);

  /** The rules of Figure 3. */
  public static final List<Rule> FILTER_RULES = List.of(BACKPROP, Rules.LRA_DIFF, LRA_FDBK);

  /** The rules of Figure 6. */
  public static final List<Rule> EMBEDDING_RULES = List.of(BACKPROP, DFA, LRA_FDBK);

  /** The rules of Figure 7. */
  public static final List<Rule> ANGLE_RULES = List.of(LRA_FDBK, Rules.LRA_DIFF);

  /** The rules of the depth experiment. */
  public static final List<Rule> DEPTH_RULES = List.of(DFA, LRA_FDBK);

  /** Its numbers of hidden layers. */
  public static final List<Integer> DEPTHS = List.of(8, 16, 32);

  private final Map<String, List<PlannedRun>> experiments = new LinkedHashMap<>();

  /** The name of each run and each cell, with its runs. */
  private final Map<String, List<PlannedRun>> names = new LinkedHashMap<>();

  /** Lists the runs of all experiments. */
  public Plan(Experiments of) {
    PaperCell.all().forEach(cell -> cell.runs(of).forEach(run -> add(cell.table(), run)));
    for (String data : DATA) {
      STEPS.forEach(steps -> add("figure2", of.walking(data, steps)));
      FEEDBACK.forEach(deviation -> add("figure2", of.feedback(data, deviation)));
    }
    FILTER_RULES.forEach(rule -> add("figure3", of.filters(rule)));
    for (String data : DATA) {
      for (Activation unit : ACTIVATIONS) {
        RULES.forEach(rule -> add("figure4", of.table1(data, rule, unit, START, 1)));
        add("figure5", of.table1(data, LRA_FDBK, unit, START, 1));
      }
    }
    EMBEDDING_RULES.forEach(rule -> add("figure6", of.embedding(rule)));
    ANGLE_RULES.forEach(rule -> add("figure7", of.angles(rule)));
    for (Activation unit : ACTIVATIONS) {
      for (Rule rule : RULES) {
        for (Start start : fairStarts(rule)) {
          of.fair(rule, unit, start).forEach(run -> add("fair", run));
        }
      }
      for (Rule rule : DEPTH_RULES) {
        DEPTHS.forEach(layers -> add("depth", of.depth(rule, unit, layers)));
      }
    }
    of.entrants().forEach(one -> one.runs().forEach(run -> add(one.experiment(), run)));
    PaperCell.all().forEach(cell -> names.put(cell.name(), cell.runs(of)));
  }

  /** Returns the starts of a rule in the fair comparison. No rate gets backprop or DTP off zero. */
  public static List<Start> fairStarts(Rule rule) {
    Start usual = Start.normal(0.05);
    if (rule.equals(BACKPROP)) {
      return List.of(usual, Start.GLOROT);
    }
    return rule.equals(Rules.DTP) ? List.of(usual) : List.of(Start.ZERO, usual);
  }

  /** Returns every run once. */
  public List<PlannedRun> all() {
    return select(List.of("all"));
  }

  /**
   * Returns the runs that the words name, each once, in the order of the words. A run that starts
   * from another brings that one along.
   *
   * @throws IllegalArgumentException if a word names nothing
   */
  public List<PlannedRun> select(List<String> words) {
    Set<PlannedRun> selected = new LinkedHashSet<>();
    for (String word : words) {
      List<PlannedRun> runs = matching(word.replaceAll("/+$", ""));
      if (runs.isEmpty()) {
        throw new BadInputException(
            "No experiment, cell or run is named '%s'; give all, %s, or a name from --list."
                .formatted(word, String.join(", ", experiments.keySet())));
      }
      for (PlannedRun run : runs) {
        run.start().ifPresent(selected::add);
        selected.add(run);
      }
    }
    return List.copyOf(selected);
  }

  private List<PlannedRun> matching(String word) {
    if (word.equals("all")) {
      return experiments.values().stream().flatMap(List::stream).toList();
    }
    // Inside \Q…\E everything is literal, so the wildcards step out of it.
    String glob = Pattern.quote(word).replace("**", "\\E.{0,}\\Q").replace("*", "\\E[^/]{0,}\\Q");
    Pattern prefix = Pattern.compile(glob + "(/.*)?");
    return experiments.getOrDefault(
        word,
        names.entrySet().stream()
            .filter(entrant -> prefix.matcher(entrant.getKey()).matches())
            .flatMap(entrant -> entrant.getValue().stream())
            .toList());
  }

  private void add(String experiment, PlannedRun run) {
    experiments.computeIfAbsent(experiment, unused -> new ArrayList<>()).add(run);
    names.put(run.name(), List.of(run));
  }
}
