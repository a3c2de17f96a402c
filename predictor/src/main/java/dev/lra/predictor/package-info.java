/**
 * The library's front door. Start at {@link dev.lra.predictor.Fit}, which trains a model with
 * nothing to tune and says how good it is:
 *
 * <pre>{@code
 * Fit fit = Fit.of(DataSet.load("trees.csv"));
 * System.out.println(fit.verdict());
 * List<Answer> answers = fit.predictor().predict(Path.of("new-trees.csv"));
 * }</pre>
 *
 * <p>A {@link dev.lra.predictor.Predictor} answers with any trained model, and saves and loads it.
 * Each row gets an {@link dev.lra.predictor.Answer}. {@link dev.lra.predictor.Onnx} exports a model
 * for use without Java. To choose the network and the rule yourself, give a {@link
 * dev.lra.recipe.Recipe} to {@code Fit}, or train it with {@link dev.lra.run.Run}.
 */
@NullMarked
package dev.lra.predictor;

import org.jspecify.annotations.NullMarked;
