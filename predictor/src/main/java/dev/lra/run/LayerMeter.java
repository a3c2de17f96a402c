package dev.lra.run;

import dev.lra.analysis.Angles;
import dev.lra.network.Activity;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.numeric.RandomStream;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Rules;
import dev.lra.recipe.Settings;
import dev.lra.rule.Backprop;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Trace;
import dev.lra.training.Batches;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Measures the layers of a run's one network: how many samples updated each, and on request the
 * rows of an {@link AngleLog}.
 *
 * @param twin for the angles, a second rule of the learner's settings. It gets the rule's state and
 *     answers in its place, since asking the rule itself might use up its random numbers.
 * @param probes gives the batches, on the first of which the updates are taken
 */
record LayerMeter(Learner learner, Optional<LearningRule> twin, Supplier<Batches> probes) {

  static LayerMeter of(Recipe recipe, Learner learner, Supplier<Batches> probes) {
    Optional<Boolean> angles = recipe.find(Settings.ANGLES).filter(on -> on);
    return new LayerMeter(learner, angles.map(on -> Rules.make(recipe, learner.network())), probes);
  }

  /**
   * Returns the run's {@link Task#tables}: its metrics, any angles, and the depth if that is
   * wanted.
   */
  Map<String, List<String>> tables(List<String> metrics, boolean depth) {
    int layers = learner.network().layers().size();
    Map<String, List<String>> tables = new HashMap<>(Map.of(RunFolder.METRICS, metrics));
    if (depth) {
      tables.put(RunFolder.DEPTH, IntStream.range(0, layers).mapToObj(Columns::layer).toList());
    }
    twin.ifPresent(any -> tables.put(RunFolder.ANGLES, AngleLog.columns(layers)));
    return tables;
  }

  /** Returns the figures of the epoch just trained, in a map that may be added to. */
  Map<String, Double> measure() {
    Map<String, Double> values = new HashMap<>();
    for (int samples : learner.latest().updates()) {
      values.put(Columns.layer(values.size()), (double) samples);
    }
    twin.map(this::angles).ifPresent(values::putAll);
    return values;
  }

  /**
   * Returns the row of the epoch just trained, and leaves the network and the rule as they are. The
   * batch depends on the epoch alone, so a resumed run gives the same file.
   */
  private Map<String, Double> angles(LearningRule twin) {
    Network network = learner.network();
    int epoch = learner.latest().number();
    RandomStream random = new RandomStream(epoch).fork("angle");
    twin.startEpoch(Rules.dryEpoch(epoch, random.fork("rule")));
    Parameter.load(Parameter.save(learner.rule().state()), twin.state());
    Batches batch = probes.get();
    batch.start(random);
    batch.next();
    Activity activity = new Activity(network).forward(batch.input(), batch.steps(), random);
    Map<String, Double> row = new HashMap<>();
    List<Double> norms = Angles.norms(network, twin.dryRun(activity, batch.labels(), Trace.NONE));
    for (int i = 0; i < norms.size(); i++) {
      row.put(AngleLog.column(AngleLog.NORM, i + 1), norms.get(i));
    }
    // Backprop has no update where a gate has no derivative.
    if (network.layers().stream().allMatch(layer -> layer.gate().isDifferentiable())) {
      Angles angles = Angles.between(activity, batch.labels(), twin, new Backprop(network));
      row.put(AngleLog.DEGREES, angles.whole().orElse(Double.NaN));
      for (int i = 0; i < norms.size(); i++) {
        row.put(
            AngleLog.column(AngleLog.DEGREES, i + 1), angles.layers().get(i).orElse(Double.NaN));
      }
    }
    return row;
  }
}
