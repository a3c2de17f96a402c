package dev.lra.training;

import dev.lra.network.Activity;
import dev.lra.network.Head;
import dev.lra.network.Mode;
import dev.lra.network.Network;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Pictures;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.numeric.Rows;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/**
 * Runs a network without training it. A stochastic network is run M times and its probabilities are
 * averaged (§3.4). Each call starts the evaluator's own random numbers afresh, so it repeats its
 * answer and leaves those of training alone. Several threads may use one evaluator at once, while
 * nothing trains its network.
 */
public final class Evaluator {
  /** The paper's M. */
  public static final int DEFAULT_PASSES = 100;

  private static final int BATCH = 100;
  private static final int MOST_STEPS = 10_000;
  private static final String TOO_LARGE = "has values so large that the answer is no number";

  private final List<Network> networks;
  private final Network network;

  /** One for each network, if there are several and all have one. */
  private final List<SparseStart> starts;

  private final int passes;
  private final long seed;

  /**
   * Buffers that no call is using. Each call takes its own, which makes calls safe side by side.
   */
  private final Queue<List<Activity>> idle = new ConcurrentLinkedQueue<>();

  /** Makes an evaluator with the paper's M, from seed 1. */
  public Evaluator(Network network) {
    this(network, DEFAULT_PASSES, 1);
  }

  /** Makes an evaluator that averages {@code passes} passes, if the network is stochastic. */
  public Evaluator(Network network, int passes, long seed) {
    this(List.of(network), passes, seed);
  }

  /**
   * Makes an evaluator of networks that answer together: the head acts on the mean of their top h.
   * They must have the same inputs, outputs and head. The first decides whether all see mirror
   * images too. Several networks must not be trained any further.
   */
  public Evaluator(List<Network> networks, int passes, long seed) {
    if (passes < 1) {
      throw new BadInputException("Evaluation needs at least 1 sample, not " + passes);
    }
    List<SparseStart> found =
        networks.size() == 1
            ? List.of()
            : networks.stream().map(SparseStart::of).flatMap(Optional::stream).toList();
    this.starts = found.size() == networks.size() ? found : List.of();
    this.networks =
        starts.isEmpty() ? List.copyOf(networks) : starts.stream().map(SparseStart::above).toList();
    this.network = networks.get(0);
    this.passes = networks.stream().anyMatch(Network::isStochastic) ? passes : 1;
    this.seed = seed;
  }

  /**
   * Returns the loss and the error on {@code rows}. No cross-entropy counts as more than 60 or so.
   */
  public Score score(Rows rows) {
    Batch.requireFit(network, rows);
    Matrix answers = run(rows).values();
    Matrix targets = rows.copyTargets();
    double loss = 0;
    for (int row = 0; row < rows.size(); row++) {
      for (int output = 0; output < rows.outputs(); output++) {
        loss += term(answers.get(row, output), targets.get(row, output));
      }
    }
    return Score.of(
        network.head(), loss, Score.mistakes(answers, targets), rows.size(), rows.outputs());
  }

  /**
   * Returns the prediction for each of {@code rows}, without looking at their targets.
   *
   * @throws IllegalArgumentException if a row holds NaN or values too large to give an answer
   */
  public Prediction predict(Rows rows) {
    Prediction prediction = run(rows);
    requireFinite(prediction.values(), 0, rows.size(), TOO_LARGE);
    return prediction;
  }

  /** As {@link #predict(Rows)}, for each row of {@code input}. */
  public Prediction predict(Matrix input) {
    return predict(Rows.of(input, new Matrix(input.rows(), network.outputs())));
  }

  /**
   * Gives the same answers as {@link #predict(Rows)} to {@code blocks}, some rows at a time and in
   * order. An exception from it ends the work.
   */
  public void predict(Rows rows, Consumer<Prediction> blocks) {
    inBlocks(
        rows,
        (block, from) -> {
          requireFinite(block.values(), from, block.values().rows(), TOO_LARGE);
          blocks.accept(block);
        });
  }

  private Prediction run(Rows rows) {
    Prediction all = newPrediction(rows.size());
    inBlocks(
        rows,
        (block, from) -> {
          int count = block.values().rows();
          all.values().rowWindow(from, count).copyFrom(block.values());
          all.variances().rowWindow(from, count).copyFrom(block.variances());
        });
    return all;
  }

  private void inBlocks(Rows rows, ObjIntConsumer<Prediction> blocks) {
    RandomStream random = new RandomStream(seed).fork("evaluation");
    int views = network.averagesMirrors() ? 2 : 1;
    List<Activity> activities = idle.poll();
    if (activities == null || activities.size() != views * networks.size()) {
      activities =
          Collections.nCopies(views, networks).stream()
              .flatMap(List::stream)
              .map(each -> new Activity(each, Mode.PREDICTING))
              .toList();
    }
    Matrix mirrored = new Matrix(0, network.inputs());
    List<Matrix> started = starts.stream().map(s -> new Matrix(0, s.above().inputs())).toList();
    Batch batch = new Batch(rows);
    int[] order = new int[BATCH];
    for (int from = 0, count; from < rows.size(); from += count) {
      count = takeRows(rows, from, order);
      batch.loadInput(order, 0, count);
      requireFinite(batch.input(), from, count, "holds a value that is no finite number");
      Prediction block = newPrediction(count);
      if (views > 1) {
        Pictures.mirror(network.input(), batch.input(), mirrored.resize(count));
      }
      float[] flat = starts.isEmpty() ? new float[0] : batch.input().toArray();
      for (int i = 0; i < activities.size(); i++) {
        Matrix input =
            i < starts.size()
                ? starts.get(i).apply(flat, started.get(i).resize(count))
                : i < networks.size() ? batch.input() : mirrored;
        activities.get(i).forward(input, batch.steps(), random);
      }
      block.values().copyFrom(answer(activities));
      if (passes > 1) {
        average(activities, random, block.values(), block.variances());
      }
      blocks.accept(block, from);
    }
    idle.add(activities);
  }

  /** Returns the answer of the last pass. */
  private Matrix answer(List<Activity> activities) {
    Matrix first = activities.get(0).probabilities();
    if (activities.size() == 1) {
      return first;
    }
    Matrix h = new Matrix(first.rows(), first.columns());
    for (Activity activity : activities) {
      Elementwise.addScaled(h, 1f / activities.size(), activity.top().preActivation(), h);
    }
    Matrix z = new Matrix(h.rows(), h.columns());
    network.head().activation().apply(h, z);
    return z;
  }

  /** Puts the next rows into {@code order}, fewer if they are long sequences, and counts them. */
  private static int takeRows(Rows rows, int from, int[] order) {
    int count = 0;
    long longest = 1;
    while (count < order.length && from + count < rows.size()) {
      longest = Math.max(longest, rows.steps(from + count));
      if (count > 0 && longest * (count + 1) > MOST_STEPS) {
        break;
      }
      order[count] = from + count;
      count++;
    }
    return count;
  }

  private Prediction newPrediction(int rows) {
    return new Prediction(new Matrix(rows, network.outputs()), new Matrix(rows, network.outputs()));
  }

  /** Welford's running mean and variance, which cannot go negative by rounding. */
  private void average(
      List<Activity> activities, RandomStream random, Matrix mean, Matrix variance) {
    Matrix deviation = new Matrix(mean.rows(), mean.columns());
    for (int pass = 2; pass <= passes; pass++) {
      activities.forEach(activity -> activity.resample(random));
      Elementwise.subtract(answer(activities), mean, deviation);
      Elementwise.addScaled(mean, 1f / pass, deviation, mean);
      Elementwise.multiply(deviation, deviation, deviation);
      Elementwise.addScaled(variance, (pass - 1f) / pass / passes, deviation, variance);
    }
  }

  /** The loss is taken from the averaged answer, for which no single h stands. */
  private double term(double answer, double target) {
    if (network.head() == Head.LINEAR) {
      return (answer - target) * (answer - target) / 2;
    }
    return target == 0 ? 0 : -target * StrictMath.log(answer);
  }

  private static void requireFinite(Matrix values, int firstRow, int samples, String fault) {
    if (Double.isFinite(Reductions.sum(values))) {
      return;
    }
    for (int row = 0; row < values.rows(); row++) {
      for (int column = 0; column < values.columns(); column++) {
        if (!Float.isFinite(values.get(row, column))) {
          throw new BadInputException("Row " + (firstRow + row % samples + 1) + " " + fault);
        }
      }
    }
  }
}
