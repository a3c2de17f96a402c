package dev.lra.fit;

import dev.lra.data.Encoding;
import dev.lra.data.HoldOut.Fold;
import dev.lra.model.ModelFile;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.Extent;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Reductions;
import dev.lra.numeric.Rows;
import dev.lra.numeric.Threads;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.Learner;
import dev.lra.training.Evaluator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One network of a fit. If it holds out two parts of a table, it keeps three of its epochs: for
 * each part, the one that was best on the other part, which answers it for the verdict; and the one
 * that was best on both, which goes into the model. Otherwise it keeps its last epoch.
 *
 * <p>On a few rows, an early epoch is often the best by luck. So a later epoch that is nearly as
 * good counts as the best, and the fewer the rows, the less near it need be.
 */
final class Member {
  private static final String LOSS = "loss";

  /** On n rows, a loss is nearly as good as one that is less by a share of this over n. */
  private static final double NEARLY = 15;

  /** The network as it was in the best epoch, and the least loss so far. */
  private record Kept(NamedTensors weights, double loss) {}

  private final Plugins plugins;
  private final Fold fold;

  /**
   * Only a table has one. The encoding of pictures is fitted on their one network's rows, and the
   * first batch norm of a series undoes its scaling.
   */
  private final Optional<OwnScaling> scaling;

  /** All rows of the model, and the same as the network sees them. */
  private final Rows all;

  private final Rows seen;

  private final Evaluator evaluator;
  private final Learner learner;

  /** What a row weighs when epochs are compared. */
  private final IntToDoubleFunction weight;

  /** One for each held part, and last the one for the model. */
  private final List<Kept> kept;

  private final boolean chooses;
  private final double nearly;

  private double onHeld = Double.NaN;

  /** A network that has {@code begun} in another model reads the model's own inputs. */
  Member(Recipe recipe, ModelRows rows, Fold fold, Optional<Network> begun) {
    this.fold = fold;
    plugins = recipe.plugins();
    all = rows.learnt();
    Encoding encoding = rows.encoding();
    boolean ofColumns = rows.kind() == Kind.TABLE;
    chooses = ofColumns && fold.held().size() == 2;
    int ramps = recipe.find(FitSettings.RAMPS).orElse(0);
    boolean refines = recipe.get(FitSettings.REFINE);
    scaling =
        !ofColumns || begun.isPresent()
            ? Optional.empty()
            : Optional.of(OwnScaling.fit(encoding, all.select(fold.training()), ramps, refines));
    seen = scaling.map(own -> own.of(all)).orElse(all);
    List<int[]> groups = List.of(fold.training());
    if (recipe.get(FitSettings.BALANCE) && rows.plain() instanceof LabelledRows labelled) {
      List<int[]> classes = byClass(labelled, fold.training());
      groups = classes.stream().filter(some -> some.length > 0).toList();
      weight = row -> 1.0 / Math.max(1, classes.get(labelled.label(row)).length);
    } else {
      weight = row -> 1;
    }
    Network network =
        begun.orElseGet(
            () ->
                ofColumns
                    ? Learner.network(recipe, Extent.flat(seen.features()), all.outputs(), 1)
                    : Learner.network(recipe, encoding, all));
    evaluator = new Evaluator(network);
    nearly = refines && !network.hiddenLayers().isEmpty() ? NEARLY : 0;
    learner = new Learner(recipe, network, View.draws(seen, groups, recipe, this::learner));
    Kept untrained = new Kept(network.toTensors(), Double.POSITIVE_INFINITY);
    kept = new ArrayList<>(Collections.nCopies(fold.held().size() + 1, untrained));
  }

  /** Trains one network on its own, and returns it as one that reads the model's rows. */
  static Network trial(Recipe recipe, ModelRows rows, Fold fold) {
    Threads threads = Threads.use(recipe.get(Settings.THREADS));
    try (threads) {
      return new Member(recipe, rows, fold, Optional.empty()).trained().latest();
    }
  }

  /** Trains for all epochs, where no run records them, and returns this member. */
  Member trained() {
    for (int epoch = 0; epoch < learner.epochs(); epoch++) {
      learner.trainEpoch(share -> {});
      keepIfBetter();
    }
    return this;
  }

  Learner learner() {
    return learner;
  }

  /** Measures the epoch just trained on the held rows. Of equal epochs, the later is kept. */
  void keepIfBetter() {
    int[] held = fold.allHeld();
    double[] losses = new double[kept.size()];
    if (held.length > 0) {
      measure(held, losses);
    }
    NamedTensors latest = learner.network().toTensors();
    for (int i = 0; i < kept.size(); i++) {
      double least = kept.get(i).loss();
      double rows = Math.max(1, held.length) / (i == forModel() ? 1.0 : 2.0);
      if (losses[i] <= least * (1 + nearly / rows)) {
        kept.set(i, new Kept(latest, Math.min(losses[i], least)));
      }
    }
  }

  /** Returns the error on the held rows after the last epoch, or NaN if there are none. */
  double onHeld() {
    return onHeld;
  }

  /** Returns which of the kept epochs goes into the model. Each before it answers a held part. */
  int forModel() {
    return kept.size() - 1;
  }

  /**
   * Returns a copy of the network of a kept epoch, which reads the rows as the member sees them.
   */
  Network kept(int choice) {
    return ModelFile.network(kept.get(choice).weights(), plugins);
  }

  /** Returns such a network as one that reads the model's rows. */
  Network onModelInputs(Network network) {
    return scaling.map(own -> own.onModelInputs(network)).orElse(network);
  }

  /** Does so for the network as it now is. */
  Network latest() {
    return onModelInputs(learner.network());
  }

  /** Returns whether the network is flat beyond its rows' range, so that a line can go with it. */
  boolean takesLine() {
    return scaling.filter(OwnScaling::cut).isPresent()
        && !learner.network().hiddenLayers().isEmpty();
  }

  /** Returns a kept epoch of a linear member as a line. */
  Line line(int choice) {
    OwnScaling own = scaling.orElseThrow();
    return new Line(own, kept(choice), own.of(all).select(fold.training()));
  }

  NamedTensors checkpoint() {
    NamedTensors state = learner.trainer().checkpoint();
    for (int i = 0; i < kept.size(); i++) {
      NamedTensors loss = new NamedTensors(Map.of(), Map.of(LOSS, "" + kept.get(i).loss()));
      state = state.with(kept.get(i).weights().with(loss).prefixed("kept." + i + "."));
    }
    return state;
  }

  void restore(NamedTensors checkpoint) {
    learner.trainer().restore(checkpoint);
    for (int i = 0; i < kept.size(); i++) {
      NamedTensors stored = checkpoint.section("kept." + i + ".");
      double loss = Double.parseDouble(stored.text(LOSS));
      kept.set(i, new Kept(ModelFile.network(stored, plugins).toTensors(), loss));
    }
  }

  /**
   * Sets the error on the held rows, and the loss that chooses each kept epoch. That is the squared
   * error, which unlike the cross-entropy is not decided by a few confident mistakes.
   */
  private void measure(int[] held, double[] losses) {
    Matrix answers = evaluator.predict(seen.select(held)).values();
    Matrix targets = seen.select(held).copyTargets();
    boolean classes = learner.network().head() == Head.SOFTMAX;
    double errors = 0;
    for (int row = 0; row < held.length; row++) {
      double square = 0;
      for (int i = 0; i < targets.columns(); i++) {
        double miss = answers.get(row, i) - targets.get(row, i);
        square += miss * miss;
      }
      errors += classes ? 1 - targets.get(row, Reductions.argMax(answers, row)) : square;
      if (chooses) {
        int otherPart = row < fold.held().get(0).length ? 1 : 0;
        losses[otherPart] += weight.applyAsDouble(held[row]) * square;
        losses[forModel()] += weight.applyAsDouble(held[row]) * square;
      }
    }
    onHeld =
        classes ? 100 * errors / held.length : Math.sqrt(errors / held.length / targets.columns());
  }

  private static List<int[]> byClass(LabelledRows all, int[] rows) {
    return IntStream.range(0, all.classes())
        .mapToObj(label -> IntStream.of(rows).filter(row -> all.label(row) == label).toArray())
        .toList();
  }
}
