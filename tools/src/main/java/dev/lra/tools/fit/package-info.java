/**
 * {@code lra fit}, which reads flags, runs a {@link dev.lra.fit.FitTask} and prints its verdict.
 */
@NullMarked
package dev.lra.tools.fit;

import org.jspecify.annotations.NullMarked;
