package dev.lra.tools.report;

import dev.lra.sweep.Outcome;
import dev.lra.sweep.Outcome.State;
import dev.lra.sweep.Spread;
import dev.lra.sweep.Trial;
import dev.lra.tools.paper.PaperCell;
import dev.lra.tools.paper.PaperCell.Protocol;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A cell of the paper, with the outcome of each of its seeds. */
record Measured(PaperCell cell, Trial trial) {
  static List<Measured> all(Reproduction found) {
    return PaperCell.all().stream()
        .map(cell -> new Measured(cell, found.of(found.plan.runsOf(cell))))
        .toList();
  }

  /** Returns our error by the paper's protocol. */
  Optional<Spread> error() {
    return by(cell.protocol());
  }

  /** Returns the error at the best validation epoch, unless the cell names its epoch. */
  Optional<Spread> validatedError() {
    boolean chosen =
        List.of(Protocol.BEST_TEST, Protocol.BEST_VALIDATION).contains(cell.protocol());
    return chosen ? by(Protocol.BEST_VALIDATION) : Optional.empty();
  }

  /** Returns ours less the paper's, or nothing without both. */
  String difference() {
    return error()
        .filter(ours -> cell.paperError().isPresent())
        .map(ours -> Spread.format(ours.mean() - cell.paperError().getAsDouble()))
        .orElse("");
  }

  /** Returns how many seeds gave the error. */
  int seeds() {
    return error().map(Spread::seeds).orElse(0);
  }

  boolean hasDiverged() {
    return trial.count(State.DIVERGED) > 0;
  }

  /** Returns "done", "some seeds", or why there is no figure. */
  String status() {
    if (seeds() > 0) {
      return seeds() == trial.runs().size() ? "done" : "some seeds";
    }
    State furthest = Collections.max(trial.runs().stream().map(Outcome::state).toList());
    return furthest == State.FINISHED ? "not measured" : furthest.toString();
  }

  /** Returns the cell for a terminal. */
  String toLine() {
    int all = trial.runs().size();
    return "%s: %s%s%s (paper: %s)"
        .formatted(
            cell.name(),
            error().map(e -> Spread.format(e.mean()) + "%").orElse(status()),
            seeds() > 0 && all > 1 ? " over " + seeds() + " of " + all + " seeds" : "",
            seeds() > 0 && hasDiverged() ? ", diverged" : "",
            cell.printed().isEmpty() ? "X" : cell.printed() + "%");
  }

  private Optional<Spread> by(Protocol protocol) {
    return trial.figure(seed -> cell.error(seed, protocol));
  }
}
