package dev.lra.fit;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.data.HoldOut;
import dev.lra.data.Scaling;
import dev.lra.model.Model;
import dev.lra.model.Readout;
import dev.lra.network.Network;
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
import dev.lra.run.SeenRows;
import dev.lra.run.StartingModel;
import dev.lra.run.Task;
import dev.lra.training.Augmentation;
import dev.lra.training.Evaluator;
import dev.lra.verdict.Answers;
import dev.lra.verdict.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fit as a run sees it: a network for each fold, whose average is the model, and a verdict after
 * the last epoch. Then a linear model is trained as such a task too, on the same folds. The verdict
 * compares with it, and it goes into the model: see {@link Finish}. Series have no linear model,
 * but may have a {@link Rival}.
 */
public final class FitTask implements Task {
  /** The networks of an ensemble. Six share evenly among two, three or six cores. */
  static final int NETWORKS = 6;

  private final Question question;
  private final Optional<StartingModel> start;
  private final DataSet data;
  private final Kind kind;
  private final HoldOut holdOut;
  private final Encoding encoding;
  private final Rows all;
  private final Skew learnt;
  private final Recipe recipe;
  private final RunPlan plan;
  private final boolean judged;

  /** Those of the model, and then any judges of dated rows. */
  private final List<Member> members = new ArrayList<>();

  private final int inModel;

  /** What is made once, after the last epoch. */
  private @Nullable Ending ending;

  private record Ending(@Nullable FitTask linear, Finish finish, Optional<Rival> rival) {}

  /** The linear model is given the readouts that the fit has chosen, and gets no verdict. */
  private FitTask(
      Question question,
      Optional<StartingModel> start,
      HoldOut holdOut,
      Recipe asked,
      boolean mayMirror,
      Optional<List<Readout>> chosen) {
    this.question = question;
    this.start = start;
    judged = chosen.isEmpty();
    data = question.data();
    kind = Kind.of(data);
    this.holdOut = holdOut;
    List<HoldOut.Fold> folds = new ArrayList<>(kind.folds(holdOut, data.train().size(), asked));
    inModel = folds.size();
    folds.addAll(holdOut.judges(NETWORKS, asked.get(Settings.SEED)));
    Scaling scaling = asked.get(DataSettings.SCALE);
    int[] fitted = kind.isEnsemble() ? holdOut.rows() : folds.get(0).training();
    encoding =
        start
            .map(first -> first.model().encoding().continued(data, fitted))
            .orElseGet(() -> Encoding.fit(data, fitted, scaling));
    all = kind.held(encoding.rows(data.train()));
    boolean mirrors =
        mayMirror
            && kind == Kind.PICTURES
            && all instanceof LabelledRows labelled
            && Mirrors.keepClasses(FitRecipe.brief(asked), encoding, labelled, fitted);
    Augmentation changes = asked.get(Settings.AUGMENT);
    recipe =
        asked
            .with(DataSettings.SCALE, encoding.scaling())
            .with(Settings.AUGMENT, mirrors ? new Augmentation(true, changes.shift()) : changes);
    plan = new RunPlan(RunPlan.Kind.FIT, recipe, RunData.describe(data, holdOut, start));
    learnt = chosen.isPresent() ? new Skew(all, chosen.get()) : skew(folds.get(0));
    RandomStream random = new RandomStream(recipe.get(Settings.SEED));
    for (HoldOut.Fold fold : folds) {
      long seed = random.fork("member", members.size()).nextLong();
      Optional<Network> begun =
          start
              .filter(any -> judged)
              .map(
                  first ->
                      first.network(
                          members.size() % NETWORKS, recipe, encoding, learnt.readouts()));
      members.add(new Member(recipe.with(Settings.SEED, seed), encoding, learnt, fold, begun));
    }
  }

  /** Makes the untrained networks, or refuses. The choices win over the recipe for the data. */
  public static FitTask of(DataSet data, Recipe choices) {
    return of(() -> data, choices);
  }

  /** Does the same with data that need not be readable but as a model to start from reads it. */
  public static FitTask of(Supplier<DataSet> data, Recipe choices) {
    Request request = Request.of(data, choices);
    return new FitTask(
        request.question(),
        request.start(),
        HoldOut.of(request.question().data()),
        request.recipe(),
        request.mayMirror(),
        Optional.empty());
  }

  /** Returns the schema and the scaling of the model. */
  public Encoding encoding() {
    return encoding;
  }

  @Override
  public RunPlan plan() {
    return plan;
  }

  @Override
  public List<Sentence> notes() {
    List<Sentence> notes = new ArrayList<>(data.notes());
    data.test().map(encoding::check).ifPresent(notes::addAll);
    notes.addAll(question.guesses());
    start.ifPresent(first -> notes.addAll(first.notes(data.train(), encoding)));
    notes.addAll(holdOut.notes());
    if (recipe.get(Settings.AUGMENT).flip()) {
      notes.add(
          Sentence.of("Mirror images keep their class, so the network learns from them too."));
    }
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
    double unit = learnt.unit();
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
    boolean ended = members.get(0).learner().trainer().epochs() >= epochs();
    Optional<Rival> winner =
        judged && ended && kind == Kind.SERIES
            ? ending().rival.filter(Rival::wins)
            : Optional.empty();
    return winner
        .map(rival -> rival.task().model())
        .orElseGet(() -> modelOf(ofModel(), judged && ended && refines()).toTensors());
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

  /** Returns the held-out rows whose class is missed. */
  BitSet mistakes() {
    return ending().finish.mistakes();
  }

  private Verdict verdict() {
    Optional<Rival> rival = ending().rival;
    FitTask winner = rival.filter(Rival::wins).map(Rival::task).orElse(this);
    return winner.verdict(rival.map(Rival::remark).orElse(""));
  }

  private Verdict verdict(String remark) {
    Ending end = ending();
    int[] held =
        judges().stream().flatMapToInt(member -> IntStream.of(member.fold().judged())).toArray();
    SeenRows seen =
        holdOut
            .test()
            .map(rows -> SeenRows.among(start, recipe, data, rows))
            .orElseGet(() -> SeenRows.among(start, recipe, data, data.train(), held));
    Optional<Rows> test = holdOut.test().map(encoding::rows).map(seen::unseen);
    List<Model> alone = judges().stream().map(each -> modelOf(List.of(each), true)).toList();
    return new Verdict(
        encoding,
        holdOut.judged(
                inModel == 1
                    ? "a sixth of the rows, which had no say in the model"
                    : "all rows, each predicted by a network that did not train on it",
                inModel < members.size())
            + seen.remark()
            + remark,
        test.map(rows -> Answers.of(modelOf(ofModel(), true), rows))
            .orElseGet(() -> end.finish.answers(seen::unseen)),
        Optional.ofNullable(end.linear).map(linear -> linear.linearAnswers(test, seen)),
        recipe.get(FitSettings.BALANCE),
        kind == Kind.SERIES
            ? List.of()
            : Importance.of(judges(), alone, encoding, all, recipe.get(Settings.SEED)),
        test.isPresent() ? List.of() : holdOut.groupsOf(end.finish.rows(seen::unseen)));
  }

  /** A linear model of classes needs no calibration to be compared with. */
  private Answers linearAnswers(Optional<Rows> test, SeenRows seen) {
    Finish finish = finish(parts(null), refines() && data.goal() == Goal.REGRESS);
    return test.map(rows -> Answers.of(finish.model(pairs(ofModel(), null)), rows))
        .orElseGet(() -> finish.answers(seen::unseen));
  }

  private Ending ending() {
    if (ending == null) {
      FitTask linear = null;
      if (kind.suitsLines()) {
        linear =
            new FitTask(
                question,
                start,
                holdOut,
                FitRecipe.linear(recipe, data),
                /* mayMirror= */ false,
                Optional.of(learnt.readouts()));
        Run.train(linear, RunListener.QUIET);
      }
      Finish finish = finish(parts(linear), refines());
      ending =
          new Ending(
              linear,
              finish,
              recipe.is(FitSettings.OR_TABLE, true)
                  ? Optional.of(Rival.train(data, recipe, finish.mistakes()))
                  : Optional.empty());
    }
    return ending;
  }

  /** Until it is finished, the model is the plain average of some members. */
  private Model modelOf(List<Member> some, boolean finished) {
    return finished
        ? ending().finish.model(pairs(some, ending().linear))
        : finish(List.of(), false).model(pairs(some, null));
  }

  private Finish finish(List<Finish.Part> parts, boolean refined) {
    return new Finish(encoding, learnt, parts, refined, recipe.get(FitSettings.BALANCE));
  }

  /**
   * Returns the rows that judge each member, in parts, each with an epoch that it had no say in.
   */
  private List<Finish.Part> parts(@Nullable FitTask linear) {
    List<Finish.Part> parts = new ArrayList<>();
    for (Member member : judges()) {
      boolean later = member.fold().later().length > 0;
      List<int[]> held = later ? List.of(member.fold().later()) : member.fold().held();
      for (int i = 0; i < held.size(); i++) {
        parts.add(
            new Finish.Part(pair(member, later ? member.forModel() : i, linear), held.get(i)));
      }
    }
    return parts;
  }

  private List<Finish.Pair> pairs(List<Member> some, @Nullable FitTask linear) {
    return some.stream().map(member -> pair(member, member.forModel(), linear)).toList();
  }

  /** A member's line is the linear model of the same fold. */
  private Finish.Pair pair(Member member, int choice, @Nullable FitTask linear) {
    Optional<Line> line =
        Optional.ofNullable(linear)
            .map(task -> task.members.get(members.indexOf(member)))
            .filter(own -> refines() && (start.isPresent() ? own.isCut() : member.takesLine()))
            .map(own -> own.line(choice));
    return new Finish.Pair(member, choice, line);
  }

  /** The first network's training rows choose the scale of the targets. */
  private Skew skew(HoldOut.Fold fold) {
    if (!refines() || data.goal() == Goal.CLASSIFY || !kind.suitsLines()) {
      return new Skew(all, Readout.plain(encoding));
    }
    Recipe linear = FitRecipe.linear(recipe, data);
    return Skew.choose(
        encoding,
        all,
        fold.training(),
        view -> {
          Member trial = new Member(linear, encoding, view, fold);
          for (int epoch = 0; epoch < linear.get(Settings.EPOCHS); epoch++) {
            trial.learner().trainEpoch(share -> {});
          }
          Network network = trial.onModelInputs(trial.learner().network());
          return new Evaluator(network).predict(all.select(fold.training())).values();
        });
  }

  private boolean refines() {
    return recipe.get(FitSettings.REFINE);
  }

  /** Returns the members whose answers to held-out rows say how good the model is. */
  private List<Member> judges() {
    return members.stream()
        .skip(inModel < members.size() ? inModel : 0)
        .filter(member -> member.fold().judged().length > 0)
        .toList();
  }

  private List<Member> ofModel() {
    return members.subList(0, inModel);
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
}
