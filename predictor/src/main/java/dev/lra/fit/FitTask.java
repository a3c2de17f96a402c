package dev.lra.fit;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.HoldOut;
import dev.lra.data.Scaling;
import dev.lra.model.Model;
import dev.lra.numeric.LabelledRows;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Rows;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.Columns;
import dev.lra.run.Learner;
import dev.lra.run.Run;
import dev.lra.run.RunData;
import dev.lra.run.RunFolder;
import dev.lra.run.RunListener;
import dev.lra.run.RunPlan;
import dev.lra.run.Task;
import dev.lra.training.Batch;
import dev.lra.verdict.Answers;
import dev.lra.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A fit as a run sees it: a network for each fold, whose average is the model, and a verdict after
 * the last epoch. The linear model in the verdict is such a task too, on the same folds.
 */
public final class FitTask implements Task {
  /** A table with up to so many values is encoded once, and not each time a row is drawn. */
  private static final int MOST_IN_MEMORY = 1 << 23;

  /** The networks of a table. Six share evenly among two, three or six cores. */
  static final int NETWORKS = 6;

  private final Question question;
  private final DataSet data;
  private final HoldOut holdOut;
  private final Encoding encoding;
  private final Rows all;
  private final Recipe recipe;
  private final boolean judged;

  /** Those of the model, and then any judges of dated rows. */
  private final List<Member> members = new ArrayList<>();

  private final int inModel;

  private FitTask(Question question, HoldOut holdOut, Recipe asked, boolean judged) {
    this.question = question;
    this.judged = judged;
    data = question.data();
    this.holdOut = holdOut;
    List<HoldOut.Fold> folds = new ArrayList<>(folds(asked.get(Settings.SEED)));
    inModel = folds.size();
    folds.addAll(holdOut.judges(NETWORKS, asked.get(Settings.SEED)));
    Scaling scaling = asked.get(DataSettings.SCALE);
    if (FitRecipe.pictures(data.imageShape()).isPresent()) {
      encoding = Encoding.fit(data, folds.get(0).training(), scaling);
      all = encoding.rows(data.train());
    } else {
      encoding = Encoding.fit(data, holdOut.rows(), scaling);
      all = inMemory(encoding.rows(data.train()));
    }
    recipe = asked.with(DataSettings.SCALE, encoding.scaling());
    RandomStream random = new RandomStream(recipe.get(Settings.SEED));
    for (HoldOut.Fold fold : folds) {
      long seed = random.fork("member", members.size()).nextLong();
      members.add(new Member(recipe.with(Settings.SEED, seed), encoding, all, fold));
    }
  }

  /** Makes the untrained networks, or refuses. The choices win over the recipe for the data. */
  public static FitTask of(DataSet data, Recipe choices) {
    DataSet stated = choices.find(DataSettings.TASK).map(data::withGoal).orElse(data);
    Question question = Question.of(stated);
    question.requireEnough();
    return new FitTask(
        question, HoldOut.of(question.data()), FitRecipe.of(question.data(), choices), true);
  }

  /** Returns the schema and the scaling of the model. */
  public Encoding encoding() {
    return encoding;
  }

  @Override
  public RunPlan plan() {
    Map<String, String> inputs = RunData.describe(data);
    holdOut.hash().ifPresent(hash -> inputs.put(RunData.HOLD_OUT, hash));
    return new RunPlan(RunPlan.Kind.FIT, recipe, inputs);
  }

  @Override
  public List<Sentence> notes() {
    List<Sentence> notes = new ArrayList<>(data.notes());
    data.test().map(encoding::check).ifPresent(notes::addAll);
    question.guess().ifPresent(notes::add);
    notes.addAll(holdOut.notes());
    return notes;
  }

  @Override
  public List<Learner> learners() {
    return members.stream().map(Member::learner).toList();
  }

  @Override
  public Map<String, List<String>> tables() {
    return Map.of(RunFolder.METRICS, List.of(Columns.TRAIN_LOSS, trainError(), criterion()));
  }

  @Override
  public String criterion() {
    return Columns.errors(encoding.task()).get(1);
  }

  @Override
  public void trained(int learner) {
    members.get(learner).keepIfBetter();
  }

  @Override
  public Map<String, Double> measure(boolean heldOut) {
    double unit = encoding.targets().size() == 1 ? encoding.targets().get(0).deviation() : 1;
    return Map.of(
        Columns.TRAIN_LOSS,
        mean(member -> member.learner().latest().score().loss()),
        trainError(),
        unit * mean(member -> member.learner().latest().score().error()),
        criterion(),
        unit
            * members.stream()
                .mapToDouble(Member::onHeld)
                .filter(error -> !Double.isNaN(error))
                .average()
                .orElse(Double.NaN));
  }

  @Override
  public NamedTensors model() {
    return average().toTensors();
  }

  @Override
  public Map<String, Supplier<NamedTensors>> results() {
    return judged ? Map.of(Verdict.FILE, () -> verdict().toTensors()) : Map.of();
  }

  @Override
  public NamedTensors checkpoint() {
    return IntStream.range(0, members.size())
        .mapToObj(i -> members.get(i).checkpoint().prefixed(section(i)))
        .reduce(NamedTensors::with)
        .orElseThrow();
  }

  @Override
  public void restore(NamedTensors checkpoint) {
    for (int i = 0; i < members.size(); i++) {
      members.get(i).restore(checkpoint.section(section(i)));
    }
  }

  private Verdict verdict() {
    FitTask linear = new FitTask(question, holdOut, FitRecipe.linear(recipe, data), false);
    Run.train(linear, RunListener.QUIET);
    return new Verdict(
        encoding,
        holdOut.judged(
            inModel == 1
                ? "a sixth of the rows, which had no say in the model"
                : "all rows, each predicted by a network that did not train on it",
            inModel < members.size()),
        answers(),
        Optional.of(linear.answers()),
        recipe.get(FitSettings.BALANCE),
        Importance.of(judges(), encoding, all, recipe.get(Settings.SEED)));
  }

  /** Returns the model's answers to the test rows, or else each member's to its held rows. */
  private Answers answers() {
    return holdOut
        .test()
        .map(rows -> Answers.of(encoding.task(), encoding.rows(rows), average().evaluator()))
        .orElseGet(() -> Answers.join(judges().stream().flatMap(Member::answers).toList()));
  }

  /** Returns the members whose answers to held-out rows say how good the model is. */
  private List<Member> judges() {
    return members.stream()
        .skip(inModel < members.size() ? inModel : 0)
        .filter(member -> member.fold().judged().length > 0)
        .toList();
  }

  /** Pictures have a single network, which holds out a sixth unless there are test rows. */
  private List<HoldOut.Fold> folds(long seed) {
    if (FitRecipe.pictures(data.imageShape()).isEmpty()) {
      return holdOut.folds(NETWORKS, seed);
    }
    return List.of(holdOut.oneOf(holdOut.test().isPresent() ? 0 : NETWORKS, seed));
  }

  private Model average() {
    return Model.of(members.stream().limit(inModel).map(Member::network).toList(), encoding);
  }

  private String trainError() {
    return Columns.errors(encoding.task()).get(0);
  }

  private double mean(ToDoubleFunction<Member> figure) {
    return members.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static String section(int member) {
    return "member." + member + ".";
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
