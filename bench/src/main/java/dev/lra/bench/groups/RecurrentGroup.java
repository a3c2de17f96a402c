package dev.lra.bench.groups;

import dev.lra.bench.harness.Allocations;
import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.workload.StepTimer;
import dev.lra.network.Activation;
import dev.lra.network.Head;
import dev.lra.network.Initializer;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Extent;
import dev.lra.numeric.RandomStream;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.Backprop;
import dev.lra.rule.Feedback;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LocalLoss;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.training.Sequence;
import dev.lra.training.Streams;
import dev.lra.training.Trainer;
import dev.lra.training.TrainingSettings;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** One window of each rule for the Elman network. */
final class RecurrentGroup {
  private static final int SYMBOLS = 64;
  private static final int WINDOWS = BenchOptions.size(8, 2);

  /** Appendix B has no limits and no ε test. */
  private static final LraSettings APPENDIX_B =
      LraSettings.DEFAULT
          .withBeta(0.1f)
          .withLimits(Float.POSITIVE_INFINITY, Float.POSITIVE_INFINITY)
          .withEpsilon(0)
          .withLosses(LocalLoss.L2);

  static final Group GROUP =
      new Group(
          "recurrent",
          "A window of 25 steps of 50 streams, with 128 tanh units, 64 random symbols and Adam, and"
              + " its time over that of backprop through time.",
          21,
          RecurrentGroup::fillIn);

  private RecurrentGroup() {}

  private static void fillIn(Sheet sheet) {
    StepTimer.compare(
        sheet,
        List.of(
            contender("backprop", Backprop::new),
            contender("lra-fdbk", RecurrentGroup::lraFdbk),
            contender("lra-diff", network -> Lra.diff(network, APPENDIX_B))));
  }

  private static Contender contender(String name, Function<Network, LearningRule> rule) {
    return new Contender(
        name,
        1.0 / WINDOWS,
        () -> {
          Allocations.warm(trainer(rule, 10, 2, 1)::trainEpoch);
          Trainer trainer = trainer(rule, 50, 25, WINDOWS);
          return new StepTimer(GROUP.name(), name, trainer::trainEpoch);
        });
  }

  private static Trainer trainer(
      Function<Network, LearningRule> rule, int streams, int window, int windows) {
    int length = windows * window * streams + 1;
    int[] symbols =
        Arrays.stream(new RandomStream(1).permutation(length)).map(i -> i % SYMBOLS).toArray();
    List<LayerPlan> hidden = List.of(LayerPlan.recurrent(new Units(128, Activation.TANH)));
    Network network =
        Network.answeringEachStep(Extent.flat(SYMBOLS), hidden, SYMBOLS, Head.SOFTMAX)
            .initialize(Initializer.GLOROT, 1);
    Streams text = new Streams(Sequence.oneHot(symbols, SYMBOLS), streams, window);
    return new Trainer(
        network,
        rule.apply(network),
        Optimizer.adam(),
        text,
        TrainingSettings.DEFAULT.withLearningRate(0.002));
  }

  private static LearningRule lraFdbk(Network network) {
    return Lra.fdbk(network, APPENDIX_B, Feedback.withinSteps(network, Initializer.normal(1), 1));
  }
}
