package dev.lra.network;

import static dev.lra.testing.Problem.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lra.analysis.Discrepancy;
import dev.lra.analysis.GradientCheck;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.rule.Backprop;
import dev.lra.rule.FeedbackAlignment;
import dev.lra.rule.LearningRule;
import dev.lra.rule.LemmaTargets;
import dev.lra.rule.Lra;
import dev.lra.rule.Update;
import dev.lra.testing.Architectures;
import dev.lra.testing.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransformerTest {
  private static final Extent STEP = Extent.flat(3).withSteps(5);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2xtransformer:6:2|true",
        "transformer:6:3+dropout:0.2,attention:18:1|false",
        "gru:5,attention:6:2,rnn:4|false",
        "embed:6:2,feedforward:6,attention:6:2+skip:2|false"
      })
  void theGradientsAndLemmaOneHoldOverSteps(String hidden, boolean eachStep) {
    Network network = random(hidden, eachStep);
    Steps steps = new Steps().set(3, 5).setLength(1, eachStep ? 5 : 2);
    Matrix labels = normal(eachStep ? 15 : 3, 2, 2);
    Problem problem = new Problem(network, normal(15, 3, 1), labels);

    assertExact(problem, new GradientCheck(network, problem.input(), steps, labels));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"patches:6:4,transformer:6:2", "attention:4:4", "conv:3+pool,transformer:4:1"})
  void theyHoldOverThePatchesOfAPicture(String hidden) {
    Problem problem = Architectures.of(hidden, Activation.GELU, Gate.NONE, Head.SOFTMAX);
    Network network = problem.network();

    assertExact(problem, problem.check());
    assertPasses(problem.check().ofDisplacements(Lra.diff(network, UNLIMITED), UNLIMITED.losses()));
    assertPasses(
        problem
            .check()
            .ofLoss(Lra.diff(network, UNLIMITED.withSubgraphDepth(network.layers().size()))));
  }

  @Test
  void noStepReadsALaterOne() {
    Network network = random("2xtransformer:6:2", true);
    Matrix input = normal(5, 3, 1);
    float[] before = answers(network, input, new Steps().set(1, 5));
    input.set(3, 0, 1e6f);
    float[] after = answers(network, input, new Steps().set(1, 5));

    assertThat(after).startsWith(before[0], before[1], before[2], before[3], before[4], before[5]);
    assertThat(after[6]).isNotEqualTo(before[6]);
  }

  @Test
  void paddingChangesNoAnswer() {
    Network network = random("2xtransformer:6:2", false);
    Matrix padded = normal(5, 3, 1);

    assertThat(answers(network, padded, new Steps().set(1, 5).setLength(0, 2)))
        .containsExactly(answers(network, padded.rowWindow(3, 2), new Steps().set(1, 2)));
  }

  @Test
  void onlyStandInKeysMoveTheQueriesFromZero() {
    Network network = random("attention:6:2", true);
    Parameter queries = named(network, "layers.1.query.weight");
    Stream.of("query.weight", "query.bias", "key.weight", "key.bias")
        .forEach(name -> named(network, "layers.1." + name).values().fill(0));

    assertThat(normOfUpdate(network, new Backprop(network), queries)).isZero();
    assertThat(normOfUpdate(network, Lra.fdbk(network, UNLIMITED, 1), queries)).isGreaterThan(0.01);
  }

  @Test
  void aStoredTransformerHasTheSameLayersAndAnswers() {
    Network network = random("transformer:6:2+dropout:0.1", true);
    Network read = Network.fromTensors(network.toTensors());
    Matrix input = normal(5, 3, 1);

    assertThat(read.hiddenLayers())
        .map(layer -> layer.plan().toString())
        .containsExactly("embed:6:5", "attention:6:2", "feedforward:6+dropout:0.1");
    assertThat(answers(read, input, new Steps().set(1, 5)))
        .containsExactly(answers(network, input, new Steps().set(1, 5)), within(0f));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "transformer:10:4|Layer 2 (attention:10:4) cannot be built: 4 heads do not divide a width of 10",
        "attention:8:0|Layer 2 (attention:8:0) cannot be built: 0 heads",
        "patches:8:10,attention:8:1|Layer 1 (patches:8:10) cannot be built: its patches of 10x10",
        "8,attention:8:1|Layer 2 (embed:8:1) cannot be built: it needs sequences",
        "attention:8:1+skip:2|Layer 2 (attention:8:1+skip:2) cannot be built: its skip cannot"
      })
  void anImpossibleShapeNamesItsLayer(String hidden, String message) {
    assertThatThrownBy(() -> Architectures.of(hidden)).hasMessageStartingWith(message);
  }

  private static void assertExact(Problem problem, GradientCheck check) {
    Network network = problem.network();
    assertPasses(check.ofLoss(new Backprop(network)));
    assertPasses(check.ofLoss(new LemmaTargets(network)));
    assertPasses(
        check.ofLoss(problem.withTransposedWeightsAsFeedback(new FeedbackAlignment(network, 1))));
    assertPasses(check.ofLocalLosses(Lra.diff(network, UNLIMITED), UNLIMITED.losses()));
    assertPasses(
        check.ofLocalLosses(
            problem.withTransposedWeightsAsFeedback(Lra.fdbk(network, UNLIMITED, 1)),
            UNLIMITED.losses()));
  }

  private static void assertPasses(Discrepancy found) {
    assertThat(found.passes()).as(found.toString()).isTrue();
    assertThat(found.skipped()).isLessThan(found.compared() / 10);
  }

  private static double normOfUpdate(Network network, LearningRule rule, Parameter weights) {
    Update update = new Update();
    Activity activity =
        new Activity(network).forward(normal(5, 3, 1), new Steps().set(1, 5), new RandomStream(0));
    rule.computeUpdate(activity, normal(5, 2, 2), update);
    return Reductions.norm(update.of(weights).toMatrix());
  }

  private static Parameter named(Network network, String name) {
    return network.parameters().stream().filter(p -> p.name().equals(name)).findAny().orElseThrow();
  }

  private static float[] answers(Network network, Matrix input, Steps steps) {
    return new Activity(network, Mode.PREDICTING)
        .forward(input, steps, new RandomStream(0))
        .probabilities()
        .toArray();
  }

  private static Network random(String hidden, boolean eachStep) {
    List<LayerPlan> plans =
        Stream.of(hidden.replaceFirst("^2x(.*)", "$1,$1").split(","))
            .map(LayerPlan::parse)
            .toList();
    Network network =
        eachStep
            ? Network.answeringEachStep(STEP, plans, 2, Head.LINEAR)
            : new Network(STEP, plans, 2, Head.LINEAR);
    RandomStream random = new RandomStream(1);
    network.parameters().forEach(each -> random.fillUniform(-0.6f, 0.6f, each.values()));
    return network;
  }

  private static Matrix normal(int rows, int columns, long seed) {
    Matrix values = new Matrix(rows, columns);
    new RandomStream(seed).fillNormal(1, values);
    return values;
  }
}
