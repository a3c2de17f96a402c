package dev.lra.fit;

import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.data.Feature;
import dev.lra.data.HoldOut.Fold;
import dev.lra.model.Readout;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Rows;
import dev.lra.recipe.Recipe;
import dev.lra.training.Evaluator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The training rows as the model encodes them, and the scale on which each target is learnt.
 *
 * <p>A target that is skewed and never negative gets no negative answers. If it is positive, and a
 * linear model explains its logarithm better than the target itself, the logarithm is learnt.
 * "Better" means a higher likelihood in the target's own units (Box and Cox 1964).
 *
 * @param plain the rows with standardised targets, whatever the readouts are
 */
record ModelRows(Encoding encoding, Rows plain, List<Readout> readouts) {
  /** The skewness from which a target counts as skewed. An exponential distribution has 2. */
  private static final double SKEWED = 1;

  /** A table with up to so many values is encoded once, and not each time a row is drawn. */
  private static final int MOST_IN_MEMORY = 1 << 23;

  /** Encodes some examples, whose targets are learnt as they are. */
  static ModelRows of(Encoding encoding, Examples examples) {
    Rows rows = encoding.rows(examples);
    ModelRows encoded = new ModelRows(encoding, rows, Readout.plain(encoding));
    long values = (long) rows.size() * (rows.features() + rows.outputs());
    if (encoded.kind() != Kind.TABLE || values > MOST_IN_MEMORY) {
      return encoded;
    }
    Matrix inputs = encoding.features(examples, 0, rows.size());
    Rows held =
        rows instanceof LabelledRows labelled
            ? LabelledRows.of(
                inputs,
                IntStream.range(0, rows.size()).map(labelled::label).toArray(),
                rows.outputs())
            : Rows.of(inputs, rows.copyTargets());
    return new ModelRows(encoding, held, encoded.readouts);
  }

  Kind kind() {
    return Kind.of(encoding.readsSequences(), encoding.imageShape());
  }

  /** Returns the rows with each target on the scale that is learnt. */
  Rows learnt() {
    return new View(plain) {
      @Override
      public void copyTarget(int row, Matrix batch, int batchRow) {
        super.copyTarget(row, batch, batchRow);
        for (int i = 0; i < readouts.size(); i++) {
          if (readouts.get(i).kind() == Readout.Kind.LOG) {
            Feature.Numeric target = readouts.get(i).target();
            // Rounding to float32 can take a tiny target below zero.
            double value = Math.max(target.value(batch.get(batchRow, i)), target.least());
            batch.set(batchRow, i, (float) StrictMath.log(value / target.mean()));
          }
        }
      }
    };
  }

  /** Chooses the scales by a fold's training rows, on which it tries the linear recipe. */
  ModelRows withBestScales(Recipe linear, Fold fold) {
    Matrix targets = plain.select(fold.training()).copyTargets();
    List<Readout> best = new ArrayList<>();
    List<Readout> logs = new ArrayList<>();
    for (Feature.Numeric target : encoding.targets()) {
      boolean skewed = target.least() >= 0 && skewness(Scale.column(targets, best.size())) > SKEWED;
      Readout floored =
          new Readout(target, skewed ? Readout.Kind.FLOORED : Readout.Kind.PLAIN, Double.NaN);
      best.add(floored);
      logs.add(
          skewed && target.least() > 0
              ? new Readout(target, Readout.Kind.LOG, Double.NaN)
              : floored);
    }
    if (!logs.equals(best)) {
      ModelRows logged = new ModelRows(encoding, plain, logs);
      Matrix ofPlain = misses(linear, fold);
      Matrix ofLogs = logged.misses(linear, fold);
      Matrix wanted = logged.learnt().select(fold.training()).copyTargets();
      for (int i = 0; i < logs.size(); i++) {
        double typical = logs.get(i).value(Scale.of(Scale.column(wanted, i)).mean());
        if (typical * size(ofLogs, i) < logs.get(i).target().deviation() * size(ofPlain, i)) {
          best.set(i, logs.get(i));
        }
      }
    }
    return new ModelRows(encoding, plain, best);
  }

  /** Returns what turns a standardised error into the units of a single target, or else 1. */
  double unit() {
    boolean known = readouts.size() == 1 && readouts.get(0).kind() != Readout.Kind.LOG;
    return known ? readouts.get(0).target().deviation() : 1;
  }

  private Matrix misses(Recipe linear, Fold fold) {
    Rows rows = learnt().select(fold.training());
    Matrix said = new Evaluator(Member.trial(linear, this, fold)).predict(rows).values();
    Elementwise.subtract(said, rows.copyTargets(), said);
    return said;
  }

  private static double skewness(double[] values) {
    Scale scale = Scale.of(values);
    return DoubleStream.of(values)
        .map(x -> StrictMath.pow(scale.standardised(x), 3))
        .average()
        .orElseThrow();
  }

  private static double size(Matrix misses, int target) {
    return Math.sqrt(DoubleStream.of(Scale.column(misses, target)).map(x -> x * x).sum());
  }
}
