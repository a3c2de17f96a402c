package dev.lra.fit;

import dev.lra.data.HoldOut.Fold;
import dev.lra.model.Model;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Recipe;
import dev.lra.run.Columns;
import dev.lra.run.Learner;
import dev.lra.run.Run;
import dev.lra.run.RunFolder;
import dev.lra.run.RunListener;
import dev.lra.run.RunPlan;
import dev.lra.run.Task;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Members that train side by side, as a run sees them. A fit is such a task, and so are its linear
 * model and its trials.
 */
class Team implements Task {
  final List<Member> members;
  private final RunPlan plan;
  private final ModelRows rows;

  Team(RunPlan plan, ModelRows rows, List<Member> members) {
    this.plan = plan;
    this.rows = rows;
    this.members = members;
  }

  /** Trains members in memory, and returns them. */
  static List<Member> train(Recipe recipe, ModelRows rows, List<Member> members) {
    RunPlan plan = new RunPlan(RunPlan.Kind.FIT, recipe, Map.of());
    Run.train(new Team(plan, rows, members), RunListener.QUIET);
    return members;
  }

  /** Trains one network, and returns it as one that reads the model's rows. */
  static Network trial(Recipe recipe, ModelRows rows, Fold fold) {
    return train(recipe, rows, List.of(new Member(recipe, rows, fold, Optional.empty())))
        .get(0)
        .latest();
  }

  @Override
  public RunPlan plan() {
    return plan;
  }

  @Override
  public List<Sentence> notes() {
    return List.of();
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
    return Columns.errors(rows.encoding().task()).get(1);
  }

  @Override
  public void trained(int learner) {
    members.get(learner).keepIfBetter();
  }

  @Override
  public Map<String, Double> measure(boolean heldOut) {
    return Map.of(
        Columns.TRAIN_LOSS,
        mean(member -> member.learner().latest().score().loss()),
        trainError(),
        rows.unit() * mean(member -> member.learner().latest().score().error()),
        criterion(),
        rows.unit() * mean(Member::onHeld));
  }

  @Override
  public NamedTensors model() {
    return average(members.size()).toTensors();
  }

  /** Returns the plain average of the first so many networks, as they now are. */
  Model average(int count) {
    List<Network> networks = members.stream().limit(count).map(Member::latest).toList();
    return Model.of(networks, rows.encoding()).with(rows.readouts());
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

  private String trainError() {
    return Columns.errors(rows.encoding().task()).get(0);
  }

  /** A member that lacks the figure has NaN. */
  private double mean(ToDoubleFunction<Member> figure) {
    return members.stream()
        .mapToDouble(figure)
        .filter(x -> !Double.isNaN(x))
        .average()
        .orElse(Double.NaN);
  }
}
