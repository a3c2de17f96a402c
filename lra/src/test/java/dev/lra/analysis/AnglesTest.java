package dev.lra.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Network;
import dev.lra.network.Parameter;
import dev.lra.network.Units;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.rule.Backprop;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LemmaTargets;
import dev.lra.rule.Reinforce;
import dev.lra.rule.Update;
import dev.lra.testing.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Angles between updates, on vectors whose angles are known. */
class AnglesTest {
  private final Network network = new Network(1, List.of(new Units(1, Activation.TANH)), 2);

  @Test
  void measuresEachLayerAndTheWholeWhateverTheScale() {
    Angles angles = Angles.between(network, update(1e-30f, 1, 0, 1), update(1e30f, 1, 1, -1));
    assertThat(angles.layers().get(0).orElseThrow()).isCloseTo(45, within(1e-5));
    assertThat(angles.layers().get(1).orElseThrow()).isCloseTo(180, within(1e-5));
    assertThat(angles.whole().orElseThrow()).isCloseTo(90, within(1e-5));
  }

  @Test
  void aZeroUpdateHasNoAngle() {
    Angles angles = Angles.between(network, update(1, 0, 0, 1), update(1, 1, 1, 1));
    assertThat(angles.layers().get(0)).isEmpty();
    assertThat(angles.layers().get(1)).hasValue(0);
    assertThat(Angles.between(network, new Update(), update(1, 1, 1, 1)).whole()).isEmpty();
  }

  @Test
  void theTargetsOfLemma1PointWhereBackpropDoes() {
    Problem problem = Problem.of(Activation.TANH);
    Angles angles =
        Angles.between(
            problem.forward(),
            problem.labels(),
            new LemmaTargets(problem.network()),
            new Backprop(problem.network()));
    assertThat(angles.layers()).hasSize(4).allMatch(angle -> angle.orElseThrow() < 0.001);
  }

  @Test
  void measuringLeavesTheStateOfARuleAlone() {
    Problem problem = Problem.of(Activation.SIGMOID, Gate.BERNOULLI);
    LearningRule rule = Reinforce.withBaseline(problem.network());
    NamedTensors before = Parameter.save(rule.state());
    Angles.between(problem.forward(), problem.labels(), rule, Reinforce.plain(problem.network()));
    assertThat(Parameter.save(rule.state())).isEqualTo(before);
  }

  private Update update(float scale, float weight, float bias, float top) {
    Update update = new Update();
    update.of(network.parameters().get(0)).set(Matrix.of(1, 1, weight)).scale(scale);
    update.of(network.parameters().get(1)).set(Matrix.of(1, 1, bias)).scale(scale);
    update.of(network.parameters().get(2)).set(Matrix.of(1, 2, top, 0)).scale(scale);
    return update;
  }
}
