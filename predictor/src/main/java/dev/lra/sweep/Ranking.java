package dev.lra.sweep;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.run.Columns;
import dev.lra.sweep.Outcome.State;
import dev.lra.verdict.Tabulation;
import java.util.ArrayList;
import java.util.List;

/**
 * Trials by their validation figure. It never looks at the test set.
 *
 * @param trials from the best down
 */
public record Ranking(List<Trial> trials) {
  /** Puts the trials in order, or refuses runs that measure different things. */
  public Ranking {
    List<String> criteria = criteria(trials);
    require(
        criteria.size() <= 1,
        "The runs cannot be ranked, as they measure %s; sweep each task alone",
        String.join(" and ", criteria));
    trials = trials.stream().sorted(Trial.BEST_FIRST).toList();
  }

  /** Returns the content of {@code ranking.csv}. */
  public Tabulation table() {
    String criterion = criteria(trials).stream().findFirst().orElse(Columns.VALID_ERROR);
    List<String> names =
        trials.stream().flatMap(trial -> trial.settings().keySet().stream()).distinct().toList();
    List<String> header = new ArrayList<>(List.of("rank"));
    header.addAll(names);
    header.addAll(List.of(criterion, "valid_std", "seeds", "diverged"));
    List<List<String>> rows = new ArrayList<>();
    for (Trial trial : trials) {
      List<String> row = new ArrayList<>(List.of(Integer.toString(rows.size() + 1)));
      names.forEach(name -> row.add(trial.value(name)));
      row.addAll(Spread.cells(criterion, trial.validation()));
      row.add(trial.validation().map(Spread::seeds).orElse(0).toString());
      row.add(Long.toString(trial.count(State.DIVERGED)));
      rows.add(row);
    }
    return new Tabulation("Ranking", "The mean and deviation over seeds.", header, rows);
  }

  @Override
  public String toString() {
    return String.join(System.lineSeparator(), table().lines());
  }

  private static List<String> criteria(List<Trial> trials) {
    return trials.stream()
        .flatMap(trial -> trial.runs().stream())
        .filter(run -> run.validation().isPresent())
        .map(Outcome::criterion)
        .distinct()
        .toList();
  }
}
