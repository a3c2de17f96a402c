/**
 * What lies behind {@link dev.lra.predictor.Fit}: a recipe for the data, networks that follow it,
 * and a verdict on rows that they held out. Start with {@link dev.lra.fit.FitTask}.
 */
@NullMarked
package dev.lra.fit;

import org.jspecify.annotations.NullMarked;
