package dev.lra.tools.train;

import dev.lra.data.DataException;
import dev.lra.data.DataSource;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Extent;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.LearningRule;
import dev.lra.tools.data.DataRequest;
import dev.lra.tools.data.HintFlags;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.run.RunPlan;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;
import dev.lra.training.TrainingSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The settings of one {@code train}. Immutable. Each value is checked here, and whether they go
 * together by {@link #check} or when a {@link Training} is made.
 *
 * @param given what was asked for, without defaults
 */
public record TrainRequest(Settings given) {
  /** Checks each value. */
  public TrainRequest {
    given = TrainFlags.ALL.check(given);
  }

  /** Reads words such as {@code --rule}, {@code dfa}. Of a repeated flag, the last one counts. */
  public static TrainRequest parse(List<String> flags) {
    return new TrainRequest(TrainFlags.ALL.parse(flags));
  }

  /** Reads a run.json, except for the rule and any plugin's settings, so that no jar is needed. */
  public static TrainRequest readWithoutRule(Path file) {
    Predicate<String> wanted =
        name -> TrainFlags.ALL.named(name).isPresent() && !name.equals(Rules.RULE.name());
    return new TrainRequest(RunPlan.settingsIn(file, TrainFlags.ALL, wanted));
  }

  /** Returns these settings with more flags. The defaults follow them. */
  public TrainRequest with(String... flags) {
    return new TrainRequest(given.with(TrainFlags.ALL.with(given.plugins()).parse(List.of(flags))));
  }

  /**
   * Returns every setting that bears on the run, with defaults. What depends on the data or on
   * {@code --from} is settled only in {@link Training#plan}.
   */
  public Settings resolved() {
    return Defaults.resolve(given);
  }

  /** Returns what run.json records of the jars whose code these settings use, if they use any. */
  public Map<String, String> jars() {
    if (given.plugins().isEmpty()) {
      return Map.of();
    }
    Map<String, String> names = new TreeMap<>();
    Defaults.uses(resolved())
        .forEach(use -> use.offer().jar().ifPresent(jar -> names.put(jar.sha256(), jar.name())));
    return names.isEmpty()
        ? Map.of()
        : Map.of(
            RunPlan.PLUGIN,
            String.join(",", names.values()),
            RunPlan.PLUGIN_HASH,
            String.join(",", names.keySet()));
  }

  /** Returns where the data is, and how to read it. */
  public DataRequest data() {
    Hints hints =
        HintFlags.hints(given).withTask(given.find(Architecture.TASK).orElse(Goal.CLASSIFY));
    Values.require(
        !given.has(HintFlags.SEQUENCE_COLUMN)
            || isRecurrent()
            || (given.has(TrainFlags.FROM) && !given.has(Architecture.HIDDEN)),
        "--sequence-column is for a recurrent network; give --hidden such as gru:64, or leave it out");
    return new DataRequest(dataSource(), isRecurrent() ? hints.withSequences() : hints);
  }

  private boolean isRecurrent() {
    return given.has(Architecture.HIDDEN) && Architecture.isRecurrent(given);
  }

  private DataSource dataSource() {
    if (!given.has(TrainFlags.DATA)) {
      throw new DataException(
          "No data is named; add --data with fashion, mnist, kmnist, sample, a folder or a file.");
    }
    return new DataSource(
        given.text(TrainFlags.DATA),
        given.find(TrainFlags.LABELS),
        given.find(TrainFlags.TEST_DATA),
        given.find(TrainFlags.TEST_LABELS),
        given.find(TrainFlags.LABEL_COLUMN));
  }

  /** Returns the hidden layers. */
  public List<LayerPlan> layers() {
    return Architecture.layers(resolved());
  }

  /** Returns the units of each hidden layer. */
  public List<Units> hidden() {
    return layers().stream().map(LayerPlan::units).toList();
  }

  /** Makes the network with its starting weights, or refuses one that the heap cannot train. */
  public Network network(Extent input, int outputs) {
    return network(input, outputs, 1);
  }

  /** Does the same for sequences of up to so many steps. */
  Network network(Extent input, int outputs, int steps) {
    Settings settings = resolved();
    Heap.require(settings, input, outputs, steps);
    Initializer initializer = settings.find(Architecture.INIT).orElse(Initializer.ZERO);
    return new Network(input, layers(), outputs, Architecture.head(settings))
        .initialize(initializer, settings.get(RunFlags.SEED));
  }

  /** Makes the rule for a network, or refuses the pairing. */
  public LearningRule rule(Network network) {
    return Rules.make(network, resolved());
  }

  /** Makes the rule as a trainer has it at the first batch, for a caller that has no trainer. */
  public LearningRule startedRule(Network network) {
    LearningRule rule = rule(network);
    RandomStream random = new RandomStream(resolved().get(RunFlags.SEED)).fork("rule");
    rule.startEpoch(new DryEpoch(1, random));
    return rule;
  }

  /** Returns how to go through the data. */
  public TrainingSettings training() {
    Settings settings = resolved();
    return new TrainingSettings(
        settings.get(TrainFlags.BATCH),
        settings.get(TrainFlags.LEARNING_RATE),
        Descents.schedule(settings),
        settings.single(TrainFlags.INPUT_NOISE),
        settings.get(RunFlags.SEED),
        settings.get(TrainFlags.AUGMENT));
  }

  /**
   * Refuses settings that do not go together, as far as that can be told without reading a file.
   *
   * @throws IllegalArgumentException with what would work
   */
  public void check() {
    if (!given.has(TrainFlags.FROM)) {
      List<LayerPlan> layers = layers();
      Extent input = HiddenLayers.smallInput(layers, 1, new Extent(2, 2, 1));
      Heap.require(resolved(), input, 2, 1);
      // A plain layer's width has no bearing on which rules can train it.
      boolean plain = layers.stream().allMatch(LayerPlan::isPlain);
      List<LayerPlan> small =
          plain ? hidden().stream().map(TrainRequest::narrowest).toList() : layers;
      rule(new Network(input, small, 2, Architecture.head(resolved())));
    }
  }

  private static LayerPlan narrowest(Units units) {
    return LayerPlan.dense(new Units(units.gate().blockSize(), units.activation(), units.gate()));
  }
}
