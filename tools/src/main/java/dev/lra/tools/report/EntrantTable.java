package dev.lra.tools.report;

import dev.lra.tools.experiment.Outcome;
import dev.lra.tools.experiment.Spread;
import dev.lra.tools.paper.Entrant;
import dev.lra.tools.paper.Protocol;
import dev.lra.tools.train.AngleLog;
import dev.lra.verdict.Tabulation;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * The table of an experiment whose entrants classify: each one's errors and angles over its seeds.
 */
record EntrantTable(Reproduction found, String experiment) {
  Tabulation table(String title, String note) {
    return new Tabulation(
        title,
        note
            + " Errors are those of the best validation epoch, as mean ± deviation over the seeds."
            + " The angles to backprop's update are means over all epochs: of all layers, and of"
            + " the first.",
        List.of("task", "rule", "rate", "seeds", "valid", "test", "angle", "in layer 1"),
        Entrant.of(experiment).stream().map(this::row).toList());
  }

  private List<String> row(Entrant entrant) {
    List<Outcome> all = found.experiments().runs(entrant).stream().map(found::of).toList();
    List<Outcome> ended = all.stream().filter(Outcome::hasEnded).toList();
    boolean diverged = ended.stream().anyMatch(run -> run.state() == Outcome.State.DIVERGED);
    List<AngleLog> angles = ended.stream().map(run -> AngleLog.in(run.folder())).toList();
    return List.of(
        entrant.task(),
        entrant.contender(),
        entrant.flags().values().getOrDefault("--learning-rate", ""),
        ended.size() + (ended.size() < all.size() ? " of " + all.size() : ""),
        error(ended, "valid"),
        ended.isEmpty()
            ? all.get(0).state().toString()
            : error(ended, "test") + (diverged ? PaperTables.DIVERGED : ""),
        meanAngle(angles, AngleLog::meanDegrees),
        meanAngle(angles, log -> log.degrees(1)));
  }

  private static String error(List<Outcome> runs, String split) {
    return Spread.of(runs.stream().map(run -> Protocol.BEST_VALIDATION.error(run, split)).toList())
        .map(Spread::toString)
        .orElse("");
  }

  private static String meanAngle(
      List<AngleLog> logs, Function<AngleLog, Map<Integer, Double>> curve) {
    OptionalDouble mean =
        logs.stream()
            .map(curve)
            .map(Map::values)
            .flatMap(Collection::stream)
            .mapToDouble(degrees -> degrees)
            .average();
    return mean.isPresent() ? String.format(Locale.ROOT, "%.0f°", mean.getAsDouble()) : "";
  }
}
