package dev.lra.tools.report;

import dev.lra.tools.experiment.Outcome;
import dev.lra.tools.experiment.Outcome.State;
import dev.lra.tools.experiment.PlannedRun;
import dev.lra.tools.paper.Experiments;
import dev.lra.tools.paper.Plan;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What a folder of {@code reproduce} holds of each declared run. */
final class Reproduction {
  private final Experiments experiments;
  private final Map<PlannedRun, Outcome> outcomes = new LinkedHashMap<>();

  Reproduction(Path root, Experiments experiments) {
    this.experiments = experiments;
    new Plan(experiments).all().forEach(run -> outcomes.put(run, Outcome.orDamaged(run, root)));
  }

  /** Reads a folder as a full or a quick reproduction, whichever more of its runs belong to. */
  static Optional<Reproduction> in(Path root) {
    return Stream.of(Experiments.FULL, Experiments.QUICK)
        .map(experiments -> new Reproduction(root, experiments))
        .filter(found -> found.named(State.NOT_RUN).size() < found.size())
        .min(Comparator.comparingInt(found -> found.named(State.OTHER_SETTINGS).size()));
  }

  Experiments experiments() {
    return experiments;
  }

  boolean isQuick() {
    return experiments.equals(Experiments.QUICK);
  }

  Outcome of(PlannedRun run) {
    return Objects.requireNonNull(outcomes.get(run));
  }

  List<Outcome> outcomes() {
    return List.copyOf(outcomes.values());
  }

  int size() {
    return outcomes.size();
  }

  /** Returns the names of the runs in a state. */
  List<String> named(State state) {
    return outcomes.keySet().stream()
        .filter(run -> of(run).state() == state)
        .map(PlannedRun::name)
        .toList();
  }
}
