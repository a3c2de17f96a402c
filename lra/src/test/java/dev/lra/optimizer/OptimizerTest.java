package dev.lra.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lra.network.Parameter;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.rule.Update;
import dev.lra.testing.Plain;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each optimiser, with its defaults, against its published equations in float64. */
class OptimizerTest {
  private static final double RATE = 0.01;

  /** Gradients of these sizes show whether ε has the right value and stands in the right place. */
  private static final float[] SIZES = {100, 1, 0.03f, 1e-4f, 1e-8f};

  @Test
  void sgdSubtractsTheDirection() {
    assertFollows(Optimizer.sgd(), () -> g -> g);
  }

  @Test
  void momentumAddsTheDirectionToAFadingVelocity() {
    assertFollows(
        Optimizer.sgd(0.9f),
        () -> {
          double[] velocity = {0};
          return g -> velocity[0] = 0.9 * velocity[0] + g;
        });
  }

  @Test
  void weightDecayShrinksMatricesWhateverTheDirectionAndLeavesBiasesAlone() {
    Optimizer optimizer = Optimizer.sgd().withWeightDecay(2);
    for (Parameter parameter : List.of(Parameter.matrix("w", 1, 1), Parameter.vector("b", 1))) {
      parameter.values().fill(8);
      optimizer.step(parameter, new Direction(1, 1).set(Matrix.of(1, 1, 4)), 0.125);
      assertThat(parameter.values().get(0, 0))
          .isEqualTo(parameter.name().equals("w") ? 5.5f : 7.5f);
    }
  }

  @Test
  void adamFollowsKingmaAndBa() {
    assertFollows(
        Optimizer.adam(),
        () ->
            new DoubleUnaryOperator() {
              private double mean;
              private double square;
              private int step;

              @Override
              public double applyAsDouble(double g) {
                step++;
                mean = 0.9 * mean + 0.1 * g;
                square = 0.999 * square + 0.001 * g * g;
                double root = Math.sqrt(square / (1 - Math.pow(0.999, step)));
                return mean / (1 - Math.pow(0.9, step)) / (root + 1e-8);
              }
            });
  }

  @Test
  void rmspropDividesByTheRootOfARunningSquare() {
    assertFollows(
        Optimizer.rmsprop(),
        () ->
            new DoubleUnaryOperator() {
              private double square;

              @Override
              public double applyAsDouble(double g) {
                square = 0.9 * square + 0.1 * g * g;
                return g / (Math.sqrt(square) + 1e-8);
              }
            });
  }

  @Test
  void centredRmspropFollowsGraves() {
    assertFollows(
        Optimizer.centredRmsprop(),
        () ->
            new DoubleUnaryOperator() {
              private double mean;
              private double square;
              private double velocity;

              @Override
              public double applyAsDouble(double g) {
                mean = 0.95 * mean + 0.05 * g;
                square = 0.95 * square + 0.05 * g * g;
                velocity = 0.9 * velocity + g / Math.sqrt(square - mean * mean + 0.001);
                return velocity;
              }
            });
  }

  @Test
  void aParameterWithoutADirectionKeepsItsValuesAndItsAverages() {
    Parameter parameter = Parameter.vector("b", 1);
    Optimizer adam = Optimizer.adam();
    Update update = new Update();
    update.of(parameter).set(Matrix.of(1, 1, 5));
    adam.apply(update, RATE);
    NamedTensors state = adam.state();
    update.clear();
    adam.apply(update, RATE);
    assertThat(parameter.values().get(0, 0)).isCloseTo(-0.01f, within(1e-8f));
    assertThat(adam.state()).isEqualTo(state);
  }

  @Test
  void schedulesStartAtOneAndDecay() {
    assertThat(
            IntStream.of(1, 2, 3, 4, 9)
                .mapToDouble(epoch -> Schedule.cosine(4).factor(epoch, 99))
                .toArray())
        .containsExactly(new double[] {1, 0.853553, 0.5, 0.146447, 0.146447}, within(1e-6));
    assertThat(
            IntStream.rangeClosed(1, 5)
                .mapToDouble(epoch -> Schedule.step(2, 0.5).factor(epoch, 99))
                .toArray())
        .containsExactly(1, 1, 0.5, 0.5, 0.25);
  }

  @Test
  void impossibleSettingsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Optimizer.adam(1, 0.9f, 1e-8f));
    assertThatIllegalArgumentException().isThrownBy(() -> Optimizer.rmsprop(0.9f, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Optimizer.centredRmsprop(0.9f, Float.NaN, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> Schedule.cosine(0));
    assertThatIllegalArgumentException().isThrownBy(() -> Schedule.step(1, 2));
  }

  /** Runs 40 steps beside a reference for each weight, which turns a gradient into a step. */
  private static void assertFollows(Optimizer optimizer, Supplier<DoubleUnaryOperator> reference) {
    DoubleUnaryOperator[] steps =
        Stream.generate(reference).limit(SIZES.length).toArray(DoubleUnaryOperator[]::new);
    Parameter parameter = Parameter.vector("b", SIZES.length);
    RandomStream random = new RandomStream(1);
    double[] expected = new double[SIZES.length];
    double[] travelled = new double[SIZES.length];
    for (int step = 0; step < 40; step++) {
      Matrix gradient = new Matrix(1, SIZES.length);
      for (int i = 0; i < SIZES.length; i++) {
        gradient.set(0, i, (float) (SIZES[i] * (random.nextDouble() - 0.3)));
        double move = RATE * steps[i].applyAsDouble(gradient.get(0, i));
        expected[i] -= move;
        travelled[i] += Math.abs(move);
      }
      Update update = new Update();
      update.of(parameter).set(gradient);
      optimizer.apply(update, RATE);

      double[] errors = Plain.of(parameter.values())[0];
      Arrays.setAll(errors, i -> (errors[i] - expected[i]) / travelled[i]);
      assertThat(errors)
          .as("step %d", step)
          .containsExactly(new double[SIZES.length], within(1e-5));
    }
  }
}
