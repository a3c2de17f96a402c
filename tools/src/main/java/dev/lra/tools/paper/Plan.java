package dev.lra.tools.paper;

import dev.lra.numeric.BadInputException;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.Recipe;
import dev.lra.sweep.PlannedRun;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Which runs belong to each experiment, cell and name.
 *
 * @param root the folder of the runs, which also holds the data that the user supplies
 * @param isQuick whether they only train for a moment on the embedded sample, as a check
 * @param lines what all tables and figures show
 */
public record Plan(Path root, boolean isQuick, List<Line> lines) {
  /**
   * A cell or a row of a table, or a line of a figure.
   *
   * @param part its experiment, and after a slash any further table or figure of that
   * @param task what it shares with the lines beside it: the title of their panel
   * @param label what sets it apart from those
   * @param runs its seeds, or in the fair comparison its learning rates
   */
  public record Line(String part, String task, String label, List<PlannedRun> runs) {
    /** Returns the recipe of its first run. */
    public Recipe recipe() {
      return runs.get(0).recipe();
    }

    /** Returns whether its task has a class for each row or sequence, and so has test rows. */
    public boolean classifies() {
      return recipe().has(DataSettings.DATA);
    }

    private String experiment() {
      return part.replaceFirst("/.*", "");
    }
  }

  /** Lists the runs of all experiments. */
  public Plan(Path root, boolean isQuick) {
    this(root, isQuick, new Experiments(isQuick).all(root));
  }

  /** Returns the lines of one table or figure. */
  public List<Line> lines(String part) {
    return lines.stream().filter(line -> line.part.equals(part)).toList();
  }

  /** Returns the runs behind a cell, one for each seed. */
  public List<PlannedRun> runsOf(PaperCell cell) {
    return runs(line -> line.label.equals(cell.name())).toList();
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
                .formatted(word, String.join(", ", experiments())));
      }
      for (PlannedRun run : runs) {
        run.start().ifPresent(selected::add);
        selected.add(run);
      }
    }
    return List.copyOf(selected);
  }

  private List<PlannedRun> matching(String word) {
    if (word.equals("all") || experiments().contains(word)) {
      return runs(line -> word.equals("all") || word.equals(line.experiment())).toList();
    }
    // Inside \Q…\E everything is literal, so the wildcards step out of it.
    String glob = Pattern.quote(word).replace("**", "\\E.{0,}\\Q").replace("*", "\\E[^/]{0,}\\Q");
    Predicate<String> named = Pattern.compile(glob + "(/.*)?").asMatchPredicate();
    return Stream.concat(
            runs(line -> true).filter(run -> named.test(run.name())),
            runs(line -> line.task.equals(Experiments.CELLS) && named.test(line.label)))
        .toList();
  }

  private List<String> experiments() {
    return lines.stream().map(Line::experiment).distinct().toList();
  }

  private Stream<PlannedRun> runs(Predicate<Line> wanted) {
    return lines.stream().filter(wanted).flatMap(line -> line.runs.stream());
  }
}
