package dev.lra.run;

import static dev.lra.recipe.DataSettings.SCALE;
import static dev.lra.recipe.DataSettings.SEQUENCES;
import static dev.lra.recipe.DataSettings.TASK;
import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.RuleSettings.BETA;
import static dev.lra.recipe.RuleSettings.C2;
import static dev.lra.recipe.RuleSettings.EPSILON;
import static dev.lra.recipe.RuleSettings.FEEDBACK;
import static dev.lra.recipe.Settings.EVAL_SAMPLES;
import static dev.lra.recipe.Settings.INIT;
import static dev.lra.recipe.Settings.SEED;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.data.HoldOut;
import dev.lra.model.Readout;
import dev.lra.network.Initializer;
import dev.lra.network.Network;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Rows;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Defaults;
import dev.lra.recipe.Layers;
import dev.lra.recipe.Recipe;
import dev.lra.rule.FeedbackKind;
import dev.lra.training.Batches;
import dev.lra.training.EpochResult;
import dev.lra.training.Evaluator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Predicting a class or numbers for each row of a table, each picture or each whole sequence. */
public final class RowsTask implements Task {
  /** A training error, in percent, at which most samples should still reach the first layer. */
  private static final double HIGH_ERROR = 15;

  /** The same for a regression, in deviations of the target. */
  private static final double HIGH_RMSE = 0.7;

  /** The rows on which angles are taken: the batch size of Figure 7. */
  private static final int PROBED = 50;

  private final RunPlan plan;
  private final RunData read;
  private final Encoding encoding;
  private final Rows training;
  private final Optional<Rows> validation;
  private final Optional<Rows> test;
  private final String seenInValidation;
  private final String seenInTest;
  private final Learner learner;
  private final Evaluator evaluator;

  private final LayerMeter meter;

  RowsTask(Recipe asked, Function<Recipe, DataSet> loader, Optional<Path> resumed) {
    Optional<StartingModel> start = StartingModel.of(asked);
    Optional<Network> source = start.map(StartingModel::network);
    Recipe given = start.map(model -> model.complete(asked, source.orElseThrow())).orElse(asked);
    Supplier<DataSet> fresh = () -> RunData.suiting(given, loader.apply(given));
    read =
        start
            .map(model -> new RunData(model.rows(given, fresh), start))
            .or(() -> resumed.flatMap(folder -> RunData.resuming(folder, given, fresh)))
            .orElseGet(() -> new RunData(fresh.get(), start));
    DataSet data = read.data();
    BadInputException.require(
        given.has(TASK) || !data.train().labelsLookMeasured(),
        "The labels of %s are many different numbers; add %s to predict a number, or %s if each is a class",
        data.train().origin(),
        TASK.mention("regress"),
        TASK.mention("classify"));
    int rows = data.train().size();
    boolean along = data.train().areSequences() && Layers.convolve(given);
    Recipe recipe = Defaults.forRows(along ? given.with(SEQUENCES, true) : given, rows);
    HoldOut.Fold split = read.holdOut().validation(recipe.get(VALIDATION), recipe.get(SEED));
    encoding = read.encoding(split.training(), recipe.get(SCALE));

    Rows all = encoding.rows(data.train());
    training = all.select(split.training());
    SeenRows seen = SeenRows.among(read, recipe, data.train(), split.allHeld());
    validation =
        Optional.of(seen.unseen(split.allHeld())).filter(held -> held.length > 0).map(all::select);
    seenInValidation = seen.remark();
    SeenRows seenTest = SeenRows.amongTest(read, recipe);
    test = read.holdOut().test().map(encoding::rows).map(seenTest::unseen);
    seenInTest = seenTest.remark();

    Network network = Learner.network(recipe, encoding, all);
    start.ifPresent(
        model ->
            model.copyWeights(source.orElseThrow(), network, encoding, Readout.plain(encoding)));
    learner = new Learner(recipe, network, training);
    evaluator = new Evaluator(network, recipe.get(EVAL_SAMPLES), recipe.get(SEED));
    meter = LayerMeter.of(recipe, learner, () -> Batches.of(network, training, PROBED, 0));

    plan = new RunPlan(RunPlan.Kind.TRAIN, recipe.with(SCALE, encoding.scaling()), read.describe());
  }

  /** Returns the data, with the rows for validation still among the training rows. */
  public DataSet data() {
    return read.data();
  }

  /** Returns the schema and the scaling. */
  public Encoding encoding() {
    return encoding;
  }

  /** Returns the rows that it learns from. */
  public Rows trainingRows() {
    return training;
  }

  /** Returns the test rows, if the data has any. */
  public Optional<Rows> testRows() {
    return test;
  }

  /** Returns the evaluator of the network as it now is. */
  public Evaluator evaluator() {
    return evaluator;
  }

  @Override
  public RunPlan plan() {
    return plan;
  }

  @Override
  public List<Sentence> notes() {
    List<Sentence> notes = new ArrayList<>(read.notes(encoding));
    if (!seenInTest.isEmpty()) {
      notes.add(Sentence.of("Tested on the test rows%s.", seenInTest));
    }
    String how = read.holdOut().validated(plan.recipe().get(VALIDATION)) + seenInValidation;
    validation.ifPresent(
        rows ->
            notes.add(Sentence.of("Held out for validation: %s row(s), %s.", rows.size(), how)));
    if (plan.recipe().is(FEEDBACK, FeedbackKind.SIGN) && plan.recipe().is(INIT, Initializer.ZERO)) {
      notes.add(
          Sentence.of(
              "Warning: zero weights have no signs to send an error through; use %s, or %s.",
              FEEDBACK.mention("learned"), INIT.mention("glorot")));
    }
    return notes;
  }

  @Override
  public List<Learner> learners() {
    return List.of(learner);
  }

  @Override
  public Map<String, List<String>> tables() {
    List<String> metrics = new ArrayList<>(errors());
    metrics.add(0, Columns.TRAIN_LOSS);
    metrics.add(Columns.MEAN_DEPTH);
    return meter.tables(metrics, /* depth= */ true);
  }

  @Override
  public Map<String, Double> measure(boolean heldOut) {
    EpochResult epoch = learner.latest();
    double unit = encoding.targets().size() == 1 ? encoding.targets().get(0).deviation() : 1;
    Map<String, Double> values = meter.measure();
    values.put(Columns.TRAIN_LOSS, epoch.score().loss());
    values.put(errors().get(0), unit * epoch.score().error());
    values.put(Columns.MEAN_DEPTH, epoch.meanDepth());

    if (heldOut) {
      validation.ifPresent(
          rows -> values.put(errors().get(1), unit * evaluator.score(rows).error()));
      test.ifPresent(rows -> values.put(errors().get(2), unit * evaluator.score(rows).error()));
    }
    return values;
  }

  @Override
  public List<Sentence> warnings() {
    boolean starved = learner.latest().updates().get(0) < training.size() / 100.0;
    double high = encoding.task() == Goal.CLASSIFY ? HIGH_ERROR : HIGH_RMSE;
    return starved && learner.latest().score().error() > high
        ? List.of(
            Sentence.of(
                "Hardly any sample updates the first layer, yet the error is high; lower %s, or raise %s or %s.",
                EPSILON.mention(), BETA.mention(), C2.mention()))
        : List.of();
  }

  @Override
  public NamedTensors model() {
    return learner.trainer().model().with(encoding.toTensors()).with(Readout.toTensors(readouts()));
  }

  /** The validation rows set the bounds of a regression. */
  private List<Readout> readouts() {
    List<Readout> plain = Readout.plain(encoding);
    try {
      return validation
          .filter(rows -> !plain.isEmpty())
          .map(rows -> Readout.bounded(plain, evaluator.predict(rows).values(), rows))
          .orElse(plain);
    } catch (BadInputException e) {
      // The network is about to diverge, which the next epoch reports.
      return plain;
    }
  }

  private List<String> errors() {
    return Columns.errors(encoding.task());
  }
}
