package dev.lra.fit;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.model.Model;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.run.Columns;
import dev.lra.run.Learner;
import dev.lra.run.Run;
import dev.lra.run.RunFolder;
import dev.lra.run.RunListener;
import dev.lra.run.RunPlan;
import dev.lra.run.SavedRun;
import dev.lra.run.Task;
import dev.lra.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fit as a run sees it: a network for each fold, whose average is the model. After the last epoch
 * its {@link Ending} finishes the model and judges it.
 *
 * <p>Series that are the rows of a table may have a rival: the table's own fit, on the same folds.
 * Curves are more often learnt better as series, so the table wins only if it leads by over a
 * standard error. It is then the {@link #successor}.
 */
public final class FitTask implements Task {
  /** The choices that hold for either recipe, beside those of the data. */
  private static final List<Setting<?>> SHARED =
      List.of(
          Settings.RULE, Settings.SEED, Settings.THREADS, FitSettings.BALANCE, FitSettings.REFINE);

  private final Request request;
  private final RunPlan plan;
  private final List<Member> members;

  /** How the series and the table did, for the verdict, or nothing if there was no rival. */
  private String contest;

  private @Nullable Ending ending;
  private @Nullable FitTask successor;

  private FitTask(Request request, String contest) {
    this.plan = new RunPlan(RunPlan.Kind.FIT, request.recipe(), request.read().describe());
    this.members = request.members();
    this.request = request;
    this.contest = contest;
  }

  /** Makes the untrained networks, or refuses. The choices win over the recipe for the data. */
  public static FitTask of(DataSet data, Recipe choices) {
    return of(() -> data, choices);
  }

  /** Does the same with data that need not be readable but as a model to start from reads it. */
  public static FitTask of(Supplier<DataSet> data, Recipe choices) {
    return new FitTask(Request.of(data, choices), "");
  }

  /** Returns the schema and the scaling of the model. */
  public Encoding encoding() {
    return request.rows().encoding();
  }

  /** Returns an untrained task whose run should replace this one's, once that has shown it. */
  public Optional<FitTask> successor() {
    return Optional.ofNullable(successor);
  }

  /** Trains it as {@link Run} does, and then any successor in its place. */
  public SavedRun trainIn(Path folder, Run.Mode mode, RunListener listener) throws IOException {
    SavedRun run = Run.train(this, folder, mode, listener);
    return successor == null ? run : Run.train(successor, folder, Run.Mode.OVERWRITE, listener);
  }

  @Override
  public RunPlan plan() {
    return plan;
  }

  @Override
  public List<Sentence> notes() {
    return request.notes();
  }

  @Override
  public List<Learner> learners() {
    return members.stream().map(Member::learner).toList();
  }

  @Override
  public Map<String, List<String>> tables() {
    return Map.of(RunFolder.METRICS, List.of(Columns.TRAIN_LOSS, errors().get(0), errors().get(1)));
  }

  @Override
  public void trained(int learner) {
    members.get(learner).keepIfBetter();
  }

  @Override
  public Map<String, Double> measure(boolean heldOut) {
    double unit = request.rows().unit();
    return Map.of(
        Columns.TRAIN_LOSS,
        mean(member -> member.learner().latest().score().loss()),
        errors().get(0),
        unit * mean(member -> member.learner().latest().score().error()),
        errors().get(1),
        unit * mean(Member::onHeld));
  }

  /** Until the last epoch, it is the plain average of the networks as they now are. */
  @Override
  public NamedTensors model() {
    if (members.get(0).learner().trainer().epochs() >= epochs()) {
      return ending().model().toTensors();
    }
    List<Network> networks = members.stream().limit(request.inModel()).map(Member::latest).toList();
    return Model.of(networks, encoding()).with(request.rows().readouts()).toTensors();
  }

  @Override
  public Map<String, Supplier<NamedTensors>> results() {
    return Map.of(
        Verdict.FILE,
        () -> {
          if (request.recipe().is(FitSettings.OR_TABLE, true)) {
            challenge();
          }
          return ending().verdict(contest).toTensors();
        });
  }

  @Override
  public NamedTensors checkpoint() {
    return IntStream.range(0, members.size())
        .mapToObj(i -> members.get(i).checkpoint().prefixed("member." + i + "."))
        .reduce(NamedTensors::with)
        .orElseThrow();
  }

  @Override
  public void restore(NamedTensors checkpoint) {
    for (int i = 0; i < members.size(); i++) {
      members.get(i).restore(checkpoint.section("member." + i + "."));
    }
  }

  private List<String> errors() {
    return Columns.errors(encoding().task());
  }

  /** A member that lacks the figure has NaN. */
  private double mean(ToDoubleFunction<Member> figure) {
    return members.stream()
        .mapToDouble(figure)
        .filter(x -> !Double.isNaN(x))
        .average()
        .orElse(Double.NaN);
  }

  private Ending ending() {
    if (ending == null) {
      ending = new Ending(request, members);
    }
    return ending;
  }

  /** Fits the table, and compares its mistakes on the held-out rows with those of the series. */
  private void challenge() {
    Recipe recipe = request.recipe();
    Recipe choices =
        recipe
            .only(setting -> SHARED.contains(setting) || DataSettings.OF_ROWS.contains(setting))
            .without(DataSettings.SCALE)
            .with(DataSettings.SEQUENCES, false)
            .with(recipe.plugins());
    Request table = Request.of(() -> request.read().data().asSequences(false), choices);
    BitSet ofTable = new Ending(table, table.trained(table.recipe())).mistakes();
    BitSet ofSeries = ending().mistakes();
    Examples rows = request.read().data().train();
    Map<String, Integer> counts = rows.classCounts();
    double lead = 0;
    double variance = 0;
    for (int row = 0; row < rows.size(); row++) {
      double weight =
          recipe.get(FitSettings.BALANCE) ? 1.0 / counts.getOrDefault(rows.label(row), 1) : 1;
      double gain = weight * Boolean.compare(ofSeries.get(row), ofTable.get(row));
      lead += gain;
      variance += gain * gain;
    }
    String mistakes =
        " (held-out mistakes: %s as series, %s as a table)"
            .formatted(ofSeries.cardinality(), ofTable.cardinality());
    contest = "; the model reads each row as a series" + mistakes;
    if (lead > Math.sqrt(variance)) {
      successor = new FitTask(table, "; the model reads each row as a table's" + mistakes);
    }
  }
}
