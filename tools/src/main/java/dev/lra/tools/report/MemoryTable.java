package dev.lra.tools.report;

import dev.lra.tools.experiment.Outcome;
import dev.lra.tools.experiment.Spread;
import dev.lra.tools.paper.Entrant;
import dev.lra.tools.train.Columns;
import dev.lra.verdict.Tabulation;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** The table of the experiment on memory, with each seed apart: most end near 0 or near chance. */
record MemoryTable(Reproduction found) {
  Tabulation table() {
    return new Tabulation(
        "Memory: recurrent networks",
        "Temporal order: the test error at the best validation epoch, where guessing gives 75. Recall:"
            + " the error on held-out lines after the last epoch, where guessing gives 87.5. Text: bits"
            + " per character on the last tenth, after the last epoch.",
        List.of("task", "rule", "each seed"),
        Entrant.of("memory").stream()
            .map(row -> List.of(row.task(), row.contender(), seeds(row)))
            .toList());
  }

  private String seeds(Entrant row) {
    return found.experiments().runs(row).stream()
        .map(run -> figure(row, found.of(run)))
        .collect(Collectors.joining(", "));
  }

  private static String figure(Entrant row, Outcome outcome) {
    if (outcome.state() != Outcome.State.FINISHED) {
      return outcome.state().toString();
    } else if (row.classifies()) {
      return Spread.format(outcome.atLowest(Columns.VALID_ERROR, Columns.TEST_ERROR));
    }
    OptionalDouble recall = outcome.at(outcome.epochs(), "recall_error");
    return recall.isPresent()
        ? Spread.format(recall)
        : String.format(
            Locale.ROOT, "%.3f", outcome.at(outcome.epochs(), "valid_bits").orElse(Double.NaN));
  }
}
