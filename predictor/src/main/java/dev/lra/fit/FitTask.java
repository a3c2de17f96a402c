package dev.lra.fit;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Setting;
import dev.lra.recipe.Settings;
import dev.lra.run.Run;
import dev.lra.run.RunData;
import dev.lra.run.RunListener;
import dev.lra.run.RunPlan;
import dev.lra.run.SavedRun;
import dev.lra.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A fit as a run sees it: a network for each fold, whose average is the model. After the last epoch
 * its {@link Ending} finishes the model and judges it.
 *
 * <p>Series that are the rows of a table may have a rival: the table's own fit, on the same folds.
 * Curves are more often learnt better as series, so the table wins only if it leads by over a
 * standard error. It is then the {@link #successor}.
 */
public final class FitTask extends Team {
  /** The choices that hold for either recipe, beside those of the data. */
  private static final List<Setting<?>> SHARED =
      List.of(
          Settings.RULE, Settings.SEED, Settings.THREADS, FitSettings.BALANCE, FitSettings.REFINE);

  private final Request request;

  /** How the series and the table did, for the verdict, or nothing if there was no rival. */
  private String contest;

  private @Nullable Ending ending;
  private @Nullable FitTask successor;

  private FitTask(Request request, String contest) {
    super(
        new RunPlan(
            RunPlan.Kind.FIT,
            request.recipe(),
            RunData.describe(request.question().data(), request.holdOut(), request.start())),
        request.rows(),
        request.members(request.recipe(), request.start()));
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
  public List<Sentence> notes() {
    return request.notes();
  }

  @Override
  public NamedTensors model() {
    boolean ended = members.get(0).learner().trainer().epochs() >= epochs();
    return (ended ? ending().model() : average(request.inModel())).toTensors();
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
    Request table = Request.of(() -> request.question().data().asSequences(false), choices);
    List<Member> trained =
        train(table.recipe(), table.rows(), table.members(table.recipe(), Optional.empty()));
    BitSet ofTable = new Ending(table, trained).mistakes();
    BitSet ofSeries = ending().mistakes();
    Examples rows = request.question().data().train();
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
