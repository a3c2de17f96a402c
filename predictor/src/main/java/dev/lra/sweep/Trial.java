package dev.lra.sweep;

import dev.lra.sweep.Outcome.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Runs that differ only in their seeds. Those that have not ended count in no figure.
 *
 * @param settings what sets them apart from other trials, as a run's record spells it
 * @param runs one for each seed
 */
public record Trial(Map<String, String> settings, List<Outcome> runs) {
  /** By validation, and never by the test. A mean that lacks a diverged seed would flatter. */
  public static final Comparator<Trial> BEST_FIRST =
      Comparator.comparing((Trial trial) -> trial.validation().isEmpty())
          .thenComparing(
              trial -> trial.ended().stream().anyMatch(run -> run.validation().isEmpty()))
          .thenComparing(trial -> trial.validation().map(Spread::mean).orElse(0.0));

  /** Returns the value of a setting, or nothing if the runs have none. */
  public String value(String name) {
    return settings.getOrDefault(name, "");
  }

  /** Returns the runs that have finished or diverged. */
  public List<Outcome> ended() {
    return runs.stream().filter(Outcome::hasEnded).toList();
  }

  /** Returns how many of the runs are in a state. */
  public long count(State state) {
    return runs.stream().filter(run -> run.state() == state).count();
  }

  /** Returns a figure over the seeds that give it. */
  public Optional<Spread> figure(Function<Outcome, OptionalDouble> ofRun) {
    return Spread.of(ended().stream().map(ofRun).toList());
  }

  /** Returns the validation figure at each seed's best epoch. */
  public Optional<Spread> validation() {
    return figure(Outcome::validation);
  }

  /** Returns how many seeds give a figure. */
  public int seeds() {
    long trained = ended().stream().filter(run -> run.epochs() > 0).count();
    return validation().map(Spread::seeds).orElse((int) trained);
  }

  /** Returns the mean of the seeds' curves, at each place that all of those with a curve have. */
  public Map<Integer, Spread> mean(Function<Outcome, Map<Integer, Double>> curve) {
    List<Map<Integer, Double>> curves =
        ended().stream().map(curve).filter(one -> !one.isEmpty()).toList();
    Map<Integer, List<OptionalDouble>> values = new TreeMap<>();
    for (Map<Integer, Double> one : curves) {
      one.forEach(
          (x, y) -> values.computeIfAbsent(x, k -> new ArrayList<>()).add(OptionalDouble.of(y)));
    }
    values.values().removeIf(all -> all.size() < curves.size());
    Map<Integer, Spread> mean = new TreeMap<>();
    values.forEach((x, all) -> mean.put(x, Spread.of(all).orElseThrow()));
    return mean;
  }
}
