package dev.lra.tools.fit;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.data.Scaling;
import dev.lra.numeric.Extent;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Rows;
import dev.lra.tools.run.Learner;
import dev.lra.tools.run.Metrics;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.run.RunFolder;
import dev.lra.tools.run.RunPlan;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;
import dev.lra.tools.train.Columns;
import dev.lra.tools.train.RunData;
import dev.lra.tools.train.TrainFlags;
import dev.lra.tools.verdict.Verdict;
import dev.lra.training.Batch;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One run of {@code fit}: the committee in the form that a run folder needs, and its verdict. */
final class FitRun implements Learner {
  /**
   * A table with up to this many inputs in all is encoded once, and not each time a row is drawn.
   */
  private static final int MOST_IN_MEMORY = 1 << 23;

  private final DataSet data;
  private final Optional<Extent> pictures;
  private final List<Fold> folds;
  private final Encoding encoding;
  private final Settings settings;
  private final Rows all;
  private final Optional<Rows> test;
  private final Committee committee;

  /** Makes the untrained networks, or refuses. What is {@code given} wins over the recipe. */
  FitRun(Question question, Settings given) {
    question.requireEnough();
    Goal task = question.task();
    Values.require(
        task == Goal.CLASSIFY || !FitFlags.isBalanced(given),
        "--balance weighs classes, and these labels are taken for numbers; leave it out, or use --task classify");
    data = question.data();
    Settings asked =
        FitFlags.resolved(
            FitRecipe.of(data)
                .with(FitFlags.THREADS, Runtime.getRuntime().availableProcessors())
                .with(FitFlags.BALANCE, "no")
                .with(given)
                .with(FitFlags.TASK, task.toString()));
    long seed = asked.get(RunFlags.SEED);
    Scaling scaling = asked.get(TrainFlags.SCALE);
    pictures = FitRecipe.pictures(data);
    if (pictures.isPresent()) {
      folds = List.of(Fold.ofPictures(data, task, seed));
      encoding = Encoding.fit(data, folds.get(0).training(), scaling);
    } else {
      folds = Fold.ofTable(data.train(), task, seed);
      encoding = Encoding.fit(data, scaling);
    }
    settings = asked.with(TrainFlags.SCALE, encoding.scaling().toString());
    all =
        pictures.isPresent() ? encoding.rows(data.train()) : inMemory(encoding.rows(data.train()));
    test = data.test().map(encoding::rows);
    committee = committee(settings);
  }

  RunPlan plan() {
    return new RunPlan(FitFlags.ALL, settings, RunData.describe(data));
  }

  Encoding encoding() {
    return encoding;
  }

  int members() {
    return folds.size();
  }

  @Override
  public Map<String, List<String>> tables() {
    List<String> errors = Columns.errors(encoding.task());
    return Map.of(
        RunFolder.METRICS,
        List.of(Metrics.EPOCH, Columns.TRAIN_LOSS, errors.get(0), criterion(), Metrics.SECONDS));
  }

  @Override
  public String criterion() {
    return Columns.errors(encoding.task()).get(1);
  }

  @Override
  public void trainEpoch(DoubleConsumer progress) {
    committee.trainEpoch(progress);
  }

  @Override
  public Map<String, Double> measure(boolean evaluate) {
    double unit = encoding.targets().size() == 1 ? encoding.targets().get(0).deviation() : 1;
    return Map.of(
        Columns.TRAIN_LOSS,
        committee.mean(member -> member.onTraining().loss()),
        Columns.errors(encoding.task()).get(0),
        unit * committee.mean(member -> member.onTraining().error()),
        criterion(),
        unit * committee.mean(Member::onHeld));
  }

  @Override
  public NamedTensors model() {
    return committee.network().toTensors().with(encoding.toTensors());
  }

  @Override
  public NamedTensors checkpoint() {
    return committee.checkpoint();
  }

  @Override
  public void restore(NamedTensors checkpoint) {
    committee.restore(checkpoint);
  }

  @Override
  public Map<String, Supplier<NamedTensors>> results() {
    return Map.of(Verdict.FILE, () -> verdict().toTensors());
  }

  private Verdict verdict() {
    Settings plain = FitRecipe.linear(settings, data);
    Committee linear = committee(plain);
    for (int epoch = 0; epoch < plain.get(RunFlags.EPOCHS); epoch++) {
      linear.trainEpoch(share -> {});
    }
    return new Verdict(
        encoding,
        judgedRows(),
        committee.answers(encoding.task(), test),
        Optional.of(linear.answers(encoding.task(), test)),
        FitFlags.isBalanced(settings),
        pictures.isPresent()
            ? List.of()
            : Importance.of(committee.members(), encoding, all, settings.get(RunFlags.SEED)));
  }

  private String judgedRows() {
    if (test.isPresent()) {
      return "the test rows, which had no say in the model";
    }
    return pictures.isPresent()
        ? "a sixth of the rows, which had no say in the model"
        : "all rows, each predicted by a network that did not train on it";
  }

  private Committee committee(Settings recipe) {
    return new Committee(
        recipe,
        all,
        folds,
        fold ->
            pictures.isPresent()
                ? new View.Plain(pictures.get())
                : new OwnScaling(
                    encoding, all.select(fold.training()), recipe.get(FitFlags.RAMPS)));
  }

  private static Rows inMemory(Rows rows) {
    if ((long) rows.size() * (rows.features() + rows.outputs()) > MOST_IN_MEMORY) {
      return rows;
    }
    int[] each = IntStream.range(0, rows.size()).toArray();
    Batch whole = new Batch(rows).load(each, 0, each.length);
    return rows instanceof LabelledRows labelled
        ? LabelledRows.of(
            whole.input(), IntStream.of(each).map(labelled::label).toArray(), rows.outputs())
        : Rows.of(whole.input(), whole.labels());
  }
}
