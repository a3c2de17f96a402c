package dev.lra.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Scaling;
import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Initializer;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.LearningRule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Small networks learn the embedded sample of Fashion-MNIST, where guessing errs 90% of the time.
 */
class LearningTest {
  private static final DataSet SAMPLE = DataSet.load("sample");
  private static final LabelledRows ALL = Encoding.fit(SAMPLE, Scaling.AUTO).encode(SAMPLE.train());
  private static final LabelledRows TRAINING = ALL.select(IntStream.range(0, 4500).toArray());
  private static final LabelledRows HELD_OUT = ALL.select(IntStream.range(4500, 5000).toArray());
  private static final Map<List<Units>, Double> BARS = new HashMap<>();

  /** The top layer would learn even above hidden layers that get nothing, so that is the bar. */
  @ParameterizedTest
  @EnumSource
  void everyRuleLearnsTheSampleFarBetterThanTheTopLayerAlone(Rules rule) {
    List<Units> hidden =
        rule.units(16).gate().isRandom() ? rule.units(16).times(1) : rule.units(32).times(2);
    Network network = new Network(784, hidden, 10).initialize(Initializer.GLOROT, 1);
    double bar =
        BARS.computeIfAbsent(
            hidden, same -> errorOfTopLayerAlone(Network.fromTensors(network.toTensors())));
    assertThat(errorAfter(3, network, rule.of(network), Optimizer.adam(), 0.003))
        .isLessThan(bar - 15);
  }

  @ParameterizedTest
  @CsvSource({
    "softsign, none",
    "softplus, none",
    "relu6, none",
    "tanh, step",
    "tanh, lwta",
    "hardtanh, lwta",
    "tanh, soft-lwta",
    "hardtanh, soft-lwta"
  })
  void lraFdbkLeavesZeroWeightsWithEachUnitOfTable2(String activation, String gate) {
    Units units = new Units(64, Activation.named(activation), Gate.named(gate));
    Network network = new Network(784, units.times(3), 10);
    assertThat(errorAfter(3, network, Rules.LRA_FDBK.of(network), Optimizer.adam(), 0.002))
        .isLessThan(40);
  }

  @Test
  void fromZeroFourSigmoidLayersLearnUnderLraAndNotUnderBackprop() {
    Network lra = new Network(784, new Units(64, Activation.SIGMOID).times(4), 10);
    Network backprop = Network.fromTensors(lra.toTensors());
    assertThat(errorAfter(10, lra, Rules.LRA_FDBK.of(lra), Optimizer.sgd(), 0.01)).isLessThan(50);
    assertThat(errorAfter(10, backprop, Rules.BACKPROP.of(backprop), Optimizer.sgd(), 0.01))
        .isGreaterThan(85);
  }

  private static double errorOfTopLayerAlone(Network network) {
    Matrix error = new Matrix(0, network.outputs());
    LearningRule topOnly =
        (activity, labels, update) -> {
          activity.outputError(labels, error);
          update.of(activity.top().layer()).setMean(activity.top().input(), error);
        };
    return errorAfter(3, network, topOnly, Optimizer.adam(), 0.003);
  }

  private static double errorAfter(
      int epochs, Network network, LearningRule rule, Optimizer optimizer, double rate) {
    Trainer trainer =
        new Trainer(
            network, rule, optimizer, TRAINING, TrainingSettings.DEFAULT.withLearningRate(rate));
    while (trainer.epochs() < epochs) {
      trainer.trainEpoch();
    }
    return new Evaluator(network, 10, 1).score(HELD_OUT).error();
  }
}
