package dev.lra.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.Cells;
import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Feature;
import dev.lra.data.Goal;
import dev.lra.data.Hints;
import dev.lra.data.HoldOut;
import dev.lra.data.HoldOut.Fold;
import dev.lra.data.Scaling;
import dev.lra.model.Model;
import dev.lra.model.Readout;
import dev.lra.network.Activation;
import dev.lra.network.Head;
import dev.lra.network.LayerPlan;
import dev.lra.network.Network;
import dev.lra.network.Units;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Rows;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.training.Batch;
import dev.lra.training.Evaluator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemberTest {
  private static final int ROWS = 120;

  @ParameterizedTest
  @ValueSource(ints = {0, 8})
  void theModelGivesTheMeanOfWhatTheMembersSayToTheirOwnViews(int quantiles) {
    DataSet data = table(row -> false);
    Encoding encoding = Encoding.fit(data, Scaling.AUTO);
    Rows all = encoding.rows(data.train());
    List<Network> members = new ArrayList<>();
    Matrix mean = new Matrix(ROWS, 1);
    for (Fold fold : HoldOut.of(data).folds(6, 1).subList(0, 2)) {
      Rows training = all.select(fold.training());
      OwnScaling view = OwnScaling.fit(encoding, training, quantiles, quantiles > 0);
      List<LayerPlan> hidden =
          Collections.nCopies(2, LayerPlan.dense(new Units(5, Activation.RELU)));
      Network own = new Network(Extent.flat(view.of(all).features()), hidden, 1, Head.LINEAR);
      own.parameters().forEach(p -> new RandomStream(members.size()).fillNormal(0.5f, p.values()));
      Network whole = view.onModelInputs(own);
      members.add(whole);

      // An error in the member's units is the model's, over the deviation of the member's targets.
      Matrix targets = new Batch(training).load(IntStream.range(0, 100).toArray(), 0, 100).labels();
      double unit =
          Scale.of(IntStream.range(0, 100).mapToDouble(r -> targets.get(r, 0)).toArray())
              .deviation();
      assertThat(new Evaluator(whole).score(all).error())
          .isCloseTo(unit * new Evaluator(own).score(view.of(all)).error(), within(1e-4));
      Elementwise.addScaled(mean, 0.5f, new Evaluator(whole).predict(all).values(), mean);
    }
    assertThat(Model.of(members, encoding).evaluator().predict(all).values().toArray())
        .containsExactly(mean.toArray(), within(1e-4f));
  }

  /**
   * All rows of a held part but one get wild values. That changes the model's means, deviations and
   * medians, and the epoch that is best on the part, but not the answer to the row that is left.
   */
  @Test
  void aHeldPartHasNoSayInTheNetworkThatAnswersIt() {
    Fold fold = HoldOut.of(table(row -> false)).folds(6, 1).get(0);
    int[] part = fold.held().get(0);
    double[] answers = new double[2];
    double[] ofModel = new double[2];
    for (int wild = 0; wild < 2; wild++) {
      int count = wild * part.length;
      DataSet data = table(row -> IntStream.range(1, count).anyMatch(i -> part[i] == row));
      Encoding encoding = Encoding.fit(data, Scaling.AUTO);
      Rows all = encoding.rows(data.train());
      Recipe recipe = FitRecipe.of(data, Recipe.NONE.with(FitSettings.EPOCH_STEPS, 2));
      Member member =
          new Member(recipe, ModelRows.of(encoding, data.train()), fold, Optional.empty());
      for (int epoch = 0; epoch < 8; epoch++) {
        member.learner().trainEpoch(share -> {});
        member.keepIfBetter();
      }
      Feature.Numeric target = encoding.targets().get(0);
      Rows left = all.select(new int[] {part[0]});
      IntToDoubleFunction answer =
          choice ->
              target.value(
                  new Evaluator(member.onModelInputs(member.kept(choice)))
                      .predict(left)
                      .values()
                      .get(0, 0));
      answers[wild] = answer.applyAsDouble(0);
      ofModel[wild] = answer.applyAsDouble(member.forModel());
    }
    assertThat(answers[1]).isCloseTo(answers[0], within(0.01));
    assertThat(Math.abs(ofModel[1] - ofModel[0])).isGreaterThan(0.1);
  }

  /** The network is untrained, so only the blend and the bounds could carry a part's targets. */
  @Test
  void aHeldPartHasNoSayInItsOwnBlendAndBoundsButHasInTheModels() {
    DataSet data = table(row -> false);
    Encoding encoding = Encoding.fit(data, Scaling.AUTO);
    Batch whole =
        new Batch(encoding.rows(data.train())).load(IntStream.range(0, ROWS).toArray(), 0, ROWS);
    ModelRows all =
        new ModelRows(encoding, Rows.of(whole.input(), whole.labels()), Readout.plain(encoding));
    Fold fold = HoldOut.of(data).folds(6, 1).get(0);
    Recipe recipe = FitRecipe.of(data, Recipe.NONE);
    Member linear = new Member(FitRecipe.linear(recipe, data), all, fold, Optional.empty());
    linear.learner().trainEpoch(share -> {});
    linear.keepIfBetter();
    Finish.Pair pair =
        new Finish.Pair(
            new Member(recipe, all, fold, Optional.empty()), 0, Optional.of(linear.line(0)));
    List<Finish.Part> parts =
        fold.held().stream().map(rows -> new Finish.Part(pair, rows)).toList();

    Finish before = new Finish(recipe, all, parts, true);
    IntStream.of(fold.held().get(0))
        .forEach(row -> whole.labels().set(row, 0, -9 * whole.labels().get(row, 0)));
    Finish after = new Finish(recipe, all, parts, true);
    int count = fold.held().get(0).length;
    assertThat(after.answers(held -> held).said().toMatrix().rowWindow(0, count).toArray())
        .isEqualTo(before.answers(held -> held).said().toMatrix().rowWindow(0, count).toArray());
    assertThat(after.model(List.of(pair)).readouts().get(0).margin())
        .isGreaterThan(2 * before.model(List.of(pair)).readouts().get(0).margin());
  }

  @Test
  void everyRowIsHeldOutOnceAndByANetworkThatDoesNotLearnFromIt() {
    List<Fold> folds = HoldOut.of(table(row -> false)).folds(6, 1);
    int[] everyRow = IntStream.range(0, ROWS).toArray();
    assertThat(folds.stream().flatMapToInt(fold -> IntStream.of(fold.allHeld())).toArray())
        .containsExactlyInAnyOrder(everyRow);
    for (Fold fold : folds) {
      assertThat(
              IntStream.concat(IntStream.of(fold.training()), IntStream.of(fold.allHeld()))
                  .toArray())
          .containsExactlyInAnyOrder(everyRow);
    }
  }

  /** The target follows the first column, but for wild rows. The second column has gaps. */
  private static DataSet table(IntPredicate wild) {
    Random random = new Random(1);
    double[][] rows = new double[ROWS][];
    double[] targets = new double[ROWS];
    for (int row = 0; row < ROWS; row++) {
      double x = random.nextGaussian();
      double other = row % 3 == 0 ? Double.NaN : random.nextGaussian();
      rows[row] = wild.test(row) ? new double[] {9, 9} : new double[] {x, other};
      targets[row] = wild.test(row) ? -100 : 10 * x;
    }
    return DataSet.of(Cells.of(rows).withLabels(targets), Hints.NONE.withTask(Goal.REGRESS));
  }
}
