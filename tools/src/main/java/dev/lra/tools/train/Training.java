package dev.lra.tools.train;

import static dev.lra.tools.train.TrainFlags.FROM;
import static dev.lra.tools.train.TrainFlags.SCALE;
import static dev.lra.tools.train.TrainFlags.VALIDATION;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Scaling;
import dev.lra.network.Head;
import dev.lra.network.Network;
import dev.lra.numeric.Extent;
import dev.lra.numeric.LabelledRows;
import dev.lra.rule.LearningRule;
import dev.lra.tools.run.Learner;
import dev.lra.tools.run.Run;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.run.RunListener;
import dev.lra.tools.run.RunPlan;
import dev.lra.tools.run.SavedRun;
import dev.lra.tools.settings.Settings;
import dev.lra.tools.settings.Values;
import dev.lra.training.Evaluator;
import dev.lra.training.Split;
import dev.lra.training.Trainer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One run of {@code train}, put together from its settings and its data. It serves one thread and
 * runs once; many can share a data set.
 *
 * <pre>{@code
 * TrainSettings settings = TrainSettings.parse(List.of("--data", "fashion", "--rule", "dfa"));
 * DataSet data = DataSet.load(settings.dataSource());
 * SavedRun run = new Training(settings, data).run(folder, Run.Mode.RESUME, RunListener.QUIET);
 * }</pre>
 */
public final class Training {
  private final RunPlan plan;
  private final Network network;
  private final LearningRule rule;
  private final LabelledRows trainingRows;
  private final Optional<LabelledRows> testRows;
  private final Evaluator evaluator;
  private final PerceptronLearner learner;

  /** Makes the untrained network and all around it, or refuses. Nothing is written yet. */
  public Training(TrainSettings asked, DataSet data) {
    Optional<StartingModel> start = asked.given().find(FROM).map(StartingModel::read);
    TrainSettings settings = start.map(model -> model.complete(asked)).orElse(asked);
    Settings values = settings.resolved();
    long seed = values.whole(RunFlags.SEED);

    int rows = data.train().size();
    int heldOut = values.has(VALIDATION) ? values.integer(VALIDATION) : rows / 6;
    Split split = new Split(rows, heldOut, seed);
    Scaling scaling = Scaling.valueOf(values.text(SCALE).toUpperCase(Locale.ROOT));
    Encoding encoding =
        start
            .map(StartingModel::encoding)
            .orElseGet(() -> Encoding.fit(data, split.training(), scaling));
    LabelledRows all = encoding.encode(data.train());
    trainingRows = all.select(split.training());
    Optional<LabelledRows> validationRows =
        heldOut == 0 ? Optional.empty() : Optional.of(all.select(split.validation()));
    testRows = data.test().map(encoding::encode);

    Values.require(
        Architecture.head(values) == Head.SOFTMAX, "The labels are classes; use --task classify");
    Extent input =
        encoding
            .imageShape()
            .map(image -> new Extent(image.height(), image.width(), image.channels()))
            .orElseGet(() -> Extent.flat(all.features()));
    network = settings.network(input, all.outputs());
    start.ifPresent(model -> model.copyWeightsTo(network));
    rule = settings.rule(network);
    int passes = values.find(TrainFlags.EVAL_SAMPLES).map(Integer::valueOf).orElse(1);
    evaluator = new Evaluator(network, passes, seed);
    Trainer trainer =
        new Trainer(network, rule, Descents.optimizer(values), trainingRows, settings.training());
    learner =
        new PerceptronLearner(
            network, trainer, trainingRows.size(), encoding, evaluator, validationRows, testRows);

    Map<String, String> inputs = describe(data);
    start.ifPresent(model -> inputs.put("from_sha256", model.hash()));
    Settings settled = values.with(VALIDATION, heldOut).with(SCALE, encoding.scaling().toString());
    plan = new RunPlan(TrainFlags.ALL, settled, inputs);
  }

  /**
   * Adds a CSV file with a row an epoch, which survives an interruption as the metrics do.
   *
   * @param columns its columns after {@code epoch}, under names that no other table has
   * @param measure gives their values after each epoch, and must leave the network and the rule as
   *     they are
   */
  public void addTable(String file, List<String> columns, Supplier<Map<String, Double>> measure) {
    learner.addTable(file, columns, measure);
  }

  /** Trains in a folder until the run has finished or diverged: see {@link Run#execute}. */
  public SavedRun run(Path folder, Run.Mode mode, RunListener listener) throws IOException {
    plan.settings().find(FROM).ifPresent(model -> StartingModel.requireOutside(model, folder));
    return Run.execute(plan, learner, folder, mode, listener);
  }

  /** Returns the settings as run.json will have them, and the hashes of the data. */
  public RunPlan plan() {
    return plan;
  }

  /** Returns the training as steps, for a caller that wants no folder. */
  public Learner learner() {
    return learner;
  }

  /** Returns the network, which training changes. */
  public Network network() {
    return network;
  }

  /** Returns the rule that trains it. */
  public LearningRule rule() {
    return rule;
  }

  /** Returns the evaluator that measures it. */
  public Evaluator evaluator() {
    return evaluator;
  }

  /** Returns the rows that it is trained on. */
  public LabelledRows trainingRows() {
    return trainingRows;
  }

  /** Returns the test rows, if the data has any. */
  public Optional<LabelledRows> testRows() {
    return testRows;
  }

  private static Map<String, String> describe(DataSet data) {
    Map<String, String> entries = new HashMap<>();
    String file = data.train().origin().replaceFirst(".*[/\\\\]", "");
    entries.put("name", data.known().map(Object::toString).orElse(file));
    entries.put("train_rows", Integer.toString(data.train().size()));
    entries.put("train_sha256", data.train().contentHash());
    data.test().ifPresent(test -> entries.put("test_rows", Integer.toString(test.size())));
    data.test().ifPresent(test -> entries.put("test_sha256", test.contentHash()));
    return entries;
  }
}
