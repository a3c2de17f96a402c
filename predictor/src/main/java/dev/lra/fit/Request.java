package dev.lra.fit;

import dev.lra.data.DataSet;
import dev.lra.data.Encoding;
import dev.lra.data.Goal;
import dev.lra.data.HoldOut;
import dev.lra.data.HoldOut.Fold;
import dev.lra.network.Network;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.RunData;
import dev.lra.run.SideBySide;
import dev.lra.run.StartingModel;
import dev.lra.training.Augmentation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a fit is asked to do, with all that is decided before its networks are made.
 *
 * @param guesses sentences for the user on what was guessed about the data
 * @param recipe the complete recipe
 * @param folds one for each network of the model, and then one for each judge of dated rows
 * @param inModel how many of them are the model's
 */
record Request(
    RunData read,
    List<Sentence> guesses,
    Recipe recipe,
    ModelRows rows,
    List<Fold> folds,
    int inModel) {
  /** The networks of an ensemble. Six share evenly among two, three or six cores. */
  static final int NETWORKS = 6;

  /** Reads the data, as series if it looks like them, and completes the choices for it. */
  static Request of(Supplier<DataSet> data, Recipe choices) {
    Supplier<DataSet> stated =
        () ->
            choices.find(DataSettings.TASK).map(goal -> data.get().withGoal(goal)).orElseGet(data);
    Optional<StartingModel> start = StartingModel.of(choices);
    Recipe given =
        start
            .map(
                first ->
                    first.complete(
                        Question.withGoal(choices, first, stated), first.model().networks().get(0)))
            .orElse(choices);
    Question question =
        Question.of(
            start
                .map(first -> first.rows(given, stated).withGoal(given.get(DataSettings.TASK)))
                .orElseGet(() -> RunData.suiting(given, stated.get())));
    question.requireEnough();
    Optional<Question> series =
        given.has(Settings.HIDDEN) || given.has(DataSettings.SEQUENCES)
            ? Optional.empty()
            : question.asSeries();
    boolean rivals = series.isPresent() && question.suitsRival();
    return of(
        series.orElse(question), start, rivals ? given.with(FitSettings.OR_TABLE, true) : given);
  }

  /** Holds rows out, encodes them, and tries mirror images and the scales of the targets. */
  private static Request of(Question question, Optional<StartingModel> start, Recipe given) {
    DataSet data = question.data();
    Recipe asked = FitRecipe.of(data, given);
    Kind kind = Kind.of(data.train().areSequences(), data.imageShape());
    RunData read = new RunData(data, start);
    HoldOut holdOut = read.holdOut();
    long seed = asked.get(Settings.SEED);
    boolean refines = asked.get(FitSettings.REFINE);
    // With test pictures, only calibration needs others: a twentieth, and about 1,000 at most.
    int few = refines ? Math.max(20, data.train().size() / 1000) : 0;
    List<Fold> own =
        kind == Kind.PICTURES
            ? List.of(holdOut.oneOf(holdOut.test().isPresent() ? few : NETWORKS, seed))
            : holdOut.folds(NETWORKS, seed);
    int[] fitted = kind == Kind.PICTURES ? own.get(0).training() : holdOut.rows();
    Encoding encoding = read.encoding(fitted, asked.get(DataSettings.SCALE));
    Recipe recipe = asked.with(DataSettings.SCALE, encoding.scaling());
    ModelRows rows = ModelRows.of(encoding, data.train());
    boolean mayMirror = kind == Kind.PICTURES && start.isEmpty() && !given.has(Settings.AUGMENT);
    if (mayMirror && Mirrors.keepClasses(FitRecipe.brief(asked), rows, fitted)) {
      recipe =
          recipe.with(
              Settings.AUGMENT, new Augmentation(true, asked.get(Settings.AUGMENT).shift()));
    }
    if (refines && data.goal() == Goal.REGRESS && kind != Kind.SERIES) {
      rows = rows.withBestScales(FitRecipe.linear(recipe, data), own.get(0));
    }
    List<Fold> folds =
        Stream.concat(own.stream(), holdOut.judges(NETWORKS, seed).stream()).toList();
    return new Request(read, question.guesses(), recipe, rows, folds, own.size());
  }

  /** Makes an untrained member for each fold, which may go on from a model. */
  List<Member> members() {
    return forEachFold(
        i ->
            member(
                recipe,
                i,
                read.start()
                    .map(
                        first ->
                            first.network(
                                i % NETWORKS, recipe, rows.encoding(), rows.readouts()))));
  }

  /** Makes a new member for each fold, and trains it by a recipe. */
  List<Member> trained(Recipe followed) {
    return forEachFold(i -> member(followed, i, Optional.empty()).trained());
  }

  /** Returns sentences for the user on what was guessed and decided. */
  List<Sentence> notes() {
    List<Sentence> notes = new ArrayList<>(read.notes(rows.encoding()));
    notes.addAll(guesses);
    if (recipe.get(Settings.AUGMENT).flip()) {
      notes.add(
          Sentence.of("Mirror images keep their class, so the network learns from them too."));
    }
    return notes;
  }

  private List<Member> forEachFold(Function<Integer, Member> maker) {
    return SideBySide.map(recipe, IntStream.range(0, folds.size()).boxed().toList(), maker);
  }

  private Member member(Recipe followed, int fold, Optional<Network> begun) {
    long seed = new RandomStream(recipe.get(Settings.SEED)).fork("member", fold).nextLong();
    return new Member(followed.with(Settings.SEED, seed), rows, folds.get(fold), begun);
  }
}
