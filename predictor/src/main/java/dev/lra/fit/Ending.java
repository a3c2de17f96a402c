package dev.lra.fit;

import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.data.HoldOut;
import dev.lra.data.HoldOut.Fold;
import dev.lra.model.Model;
import dev.lra.numeric.Rows;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.run.RunData;
import dev.lra.run.SeenRows;
import dev.lra.run.SideBySide;
import dev.lra.verdict.Answers;
import dev.lra.verdict.Verdict;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What follows a fit's last epoch. A linear model is trained on the same folds, unless the rows are
 * series. The verdict compares with it, and it goes into the model: see {@link Finish}.
 */
final class Ending {
  private final Request request;
  private final Recipe recipe;
  private final List<Member> members;
  private final List<Member> linear;

  /** The places of the members whose answers to held-out rows say how good the model is. */
  private final List<Integer> judges;

  private final Finish finish;

  Ending(Request request, List<Member> members) {
    this.request = request;
    this.members = members;
    recipe = request.recipe();
    ModelRows rows = request.rows();
    linear =
        rows.kind() == Kind.SERIES
            ? List.of()
            : request.trained(FitRecipe.linear(recipe, request.read().data()));
    judges =
        IntStream.range(hasOwnJudges() ? request.inModel() : 0, members.size())
            .filter(i -> request.folds().get(i).judged().length > 0)
            .boxed()
            .toList();
    finish = new Finish(recipe, rows, parts(members), recipe.get(FitSettings.REFINE));
  }

  Model model() {
    return finish.model(ofModel(members));
  }

  /** Returns the held-out rows whose class is missed. */
  BitSet mistakes() {
    Answers answers = finish.answers(all -> all);
    int[] rows = finish.rows(all -> all);
    BitSet wrong = new BitSet();
    for (int i = 0; i < rows.length; i++) {
      wrong.set(rows[i], answers.said().get(i, 0) != answers.truth().get(i, 0));
    }
    return wrong;
  }

  /** Returns the verdict, with a remark after the words that say which rows were judged. */
  Verdict verdict(String remark) {
    RunData read = request.read();
    HoldOut holdOut = read.holdOut();
    Encoding encoding = request.rows().encoding();
    List<int[]> held = judges.stream().map(i -> request.folds().get(i).judged()).toList();
    int[] allHeld = held.stream().flatMapToInt(IntStream::of).toArray();
    SeenRows seen =
        holdOut.test().isPresent()
            ? SeenRows.amongTest(read, recipe)
            : SeenRows.among(read, recipe, read.data().train(), allHeld);
    Optional<Rows> test = holdOut.test().map(encoding::rows).map(seen::unseen);
    BiFunction<Finish, List<Member>, Answers> answers =
        (end, team) ->
            test.map(rows -> Answers.of(end.model(ofModel(team)), rows))
                .orElseGet(() -> end.answers(seen::unseen));
    // A linear model of classes needs no calibration to be compared with.
    boolean bounded = recipe.get(FitSettings.REFINE) && encoding.task() == Goal.REGRESS;
    String rows =
        request.inModel() == 1
            ? "a sixth of the rows, which had no say in the model"
            : "all rows, each predicted by a network that did not train on it";
    IntFunction<Model> alone = i -> finish.model(List.of(pair(members, judges.get(i))));
    return new Verdict(
        encoding,
        holdOut.judged(rows, hasOwnJudges()) + seen.remark() + remark,
        answers.apply(finish, members),
        linear.isEmpty()
            ? Optional.empty()
            : Optional.of(
                answers.apply(new Finish(recipe, request.rows(), parts(linear), bounded), linear)),
        recipe.get(FitSettings.BALANCE),
        Importance.of(recipe, request.rows(), held, alone),
        test.isPresent() ? List.of() : holdOut.groupsOf(finish.rows(seen::unseen)));
  }

  private boolean hasOwnJudges() {
    return request.inModel() < members.size();
  }

  /** Returns the rows that judge a team, in parts, each with an epoch that it had no say in. */
  private List<Finish.Part> parts(List<Member> team) {
    return SideBySide.map(
            recipe,
            judges,
            i -> {
              Fold fold = request.folds().get(i);
              return fold.later().length > 0
                  ? List.of(new Finish.Part(pair(team, i), fold.later()))
                  : IntStream.range(0, fold.held().size())
                      .mapToObj(part -> new Finish.Part(pair(team, i, part), fold.held().get(part)))
                      .toList();
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<Finish.Pair> ofModel(List<Member> team) {
    return SideBySide.map(
        recipe, IntStream.range(0, request.inModel()).boxed().toList(), i -> pair(team, i));
  }

  private Finish.Pair pair(List<Member> team, int i) {
    return pair(team, i, team.get(i).forModel());
  }

  /** A member's line is the linear model of the same fold. */
  private Finish.Pair pair(List<Member> team, int i, int choice) {
    Member member = team.get(i);
    boolean lined = recipe.get(FitSettings.REFINE) && member.takesLine();
    return new Finish.Pair(
        member, choice, lined ? Optional.of(linear.get(i).line(choice)) : Optional.empty());
  }
}
