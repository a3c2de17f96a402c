package dev.lra.tools.fit;

import dev.lra.data.Goal;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Rows;
import dev.lra.optimizer.Optimizer;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.train.Descents;
import dev.lra.tools.train.TrainRequest;
import dev.lra.tools.verdict.Answers;
import dev.lra.training.Evaluator;
import dev.lra.training.Score;
import dev.lra.training.Trainer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One network of the committee. If it holds out two parts, it keeps three of its epochs: for each
 * part, the one that was best on the other part, which answers it for the verdict; and the one that
 * was best on both, which goes into the model. With fewer parts it keeps its last epoch.
 */
final class Member {
  private final Rows all;
  private final Fold fold;
  private final View view;
  private final Network network;
  private final Evaluator evaluator;
  private final Trainer trainer;
  private final int draws;

  /** What a row weighs when epochs are compared. */
  private final IntToDoubleFunction weight;

  /** One for each held part, and last the one for the model. */
  private final List<Kept> kept;

  private Score onTraining = new Score(Double.NaN, Double.NaN);
  private double onHeld = Double.NaN;

  Member(Settings settings, Rows all, Fold fold, View view) {
    this.all = all;
    this.fold = fold;
    this.view = view;
    List<int[]> groups = List.of(fold.training());
    if (FitFlags.isBalanced(settings) && all instanceof LabelledRows labelled) {
      List<int[]> classes = byClass(labelled, fold.training());
      groups = classes.stream().filter(rows -> rows.length > 0).toList();
      weight = row -> 1.0 / Math.max(1, classes.get(labelled.label(row)).length);
    } else {
      weight = row -> 1;
    }
    TrainRequest train = FitFlags.forTrain(settings);
    network = train.network(view.input(), all.outputs());
    evaluator = new Evaluator(network);
    draws = settings.get(FitFlags.STEPS) * train.training().batchSize();
    float smoothing = network.head() == Head.SOFTMAX ? settings.single(FitFlags.SMOOTHING) : 0;
    Rows rows = new Draws(view.of(all), groups, draws, smoothing, this::epochs);
    Optimizer optimizer = Descents.optimizer(train.resolved());
    trainer = new Trainer(network, train.rule(network), optimizer, rows, train.training());
    Kept untrained = new Kept(network.toTensors(), Double.POSITIVE_INFINITY);
    kept = new ArrayList<>(Collections.nCopies(fold.held().size() + 1, untrained));
  }

  void trainEpoch(DoubleConsumer progress) {
    onTraining = trainer.trainEpoch(done -> progress.accept((double) done / draws)).score();
    boolean chooses = fold.held().size() == 2;
    double first = chooses ? lossOn(fold.held().get(0)) : 0;
    double second = chooses ? lossOn(fold.held().get(1)) : 0;
    double[] losses = {second, first, first + second};
    NamedTensors latest = network.toTensors();
    for (int i = 0; i < kept.size(); i++) {
      kept.set(i, kept.get(i).orBetter(latest, losses[i]));
    }
    if (!fold.held().isEmpty()) {
      onHeld = evaluator.score(view.of(all).select(fold.allHeld())).error();
    }
  }

  /** Returns how the last epoch went on the training rows. */
  Score onTraining() {
    return onTraining;
  }

  /** Returns the error on the held rows after the last epoch, or NaN if there are none. */
  double onHeld() {
    return onHeld;
  }

  /** Returns the network that goes into the model. */
  Network network() {
    return onModelInputs(kept.size() - 1);
  }

  Fold fold() {
    return fold;
  }

  /** Answers each held part with an epoch that the part had no say in. */
  List<Answers> answers(Goal task) {
    return IntStream.range(0, fold.held().size())
        .mapToObj(
            i -> Answers.of(task, all.select(fold.held().get(i)), new Evaluator(onModelInputs(i))))
        .toList();
  }

  NamedTensors checkpoint() {
    return trainer
        .checkpoint()
        .with(Sections.join("kept", kept.stream().map(Kept::toTensors).toList()));
  }

  void restore(NamedTensors checkpoint) {
    trainer.restore(checkpoint);
    for (int i = 0; i < kept.size(); i++) {
      kept.set(i, Kept.from(Sections.get(checkpoint, "kept", i)));
    }
  }

  private int epochs() {
    return trainer.epochs();
  }

  private Network onModelInputs(int choice) {
    return view.onModelInputs(Network.fromTensors(kept.get(choice).weights()));
  }

  /** The squared error. Unlike the cross-entropy, it is not decided by a few confident mistakes. */
  private double lossOn(int[] part) {
    Rows rows = view.of(all).select(part);
    Matrix answers = evaluator.predict(rows).values();
    Matrix target = new Matrix(1, rows.outputs());
    double sum = 0;
    for (int row = 0; row < part.length; row++) {
      rows.copyTarget(row, target, 0);
      for (int i = 0; i < target.columns(); i++) {
        double miss = answers.get(row, i) - target.get(0, i);
        sum += weight.applyAsDouble(part[row]) * miss * miss;
      }
    }
    return sum;
  }

  private static List<int[]> byClass(LabelledRows all, int[] rows) {
    return IntStream.range(0, all.classes())
        .mapToObj(label -> IntStream.of(rows).filter(row -> all.label(row) == label).toArray())
        .toList();
  }
}
