/**
 * {@code lra fit}: a recipe for the data, a committee of networks that follows it, and a verdict on
 * rows that they held out. Start with {@link dev.lra.tools.fit.FitRun}.
 */
@NullMarked
package dev.lra.tools.fit;

import org.jspecify.annotations.NullMarked;
