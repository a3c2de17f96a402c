/**
 * What to train and how, as one immutable value.
 *
 * <p>A {@link dev.lra.recipe.Recipe} holds values of typed settings, which are listed in {@link
 * dev.lra.recipe.Settings}, {@link dev.lra.recipe.RuleSettings} and {@link
 * dev.lra.recipe.DataSettings}. {@link dev.lra.recipe.Defaults} fills in what it leaves unsaid.
 */
@NullMarked
package dev.lra.recipe;

import org.jspecify.annotations.NullMarked;
