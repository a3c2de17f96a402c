package dev.lra.fit;

import dev.lra.data.DataSet;
import dev.lra.recipe.DataSettings;
import dev.lra.recipe.FitSettings;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import dev.lra.run.RunData;
import dev.lra.run.StartingModel;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a fit is asked to do, once the data is read.
 *
 * @param start the model to start from
 * @param recipe the complete recipe
 * @param mayMirror whether it is left to the fit to learn from mirror images
 */
record Request(Question question, Optional<StartingModel> start, Recipe recipe, boolean mayMirror) {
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
    Recipe all =
        series.isPresent() && question.suitsRival()
            ? given.with(FitSettings.OR_TABLE, true)
            : given;
    question = series.orElse(question);
    return new Request(
        question,
        start,
        FitRecipe.of(question.data(), all),
        start.isEmpty() && !given.has(Settings.AUGMENT));
  }
}
