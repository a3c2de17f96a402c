/**
 * How good a model's answers are. A {@link dev.lra.verdict.Verdict} keeps the answers, and works
 * out each figure from them.
 */
@NullMarked
package dev.lra.verdict;

import org.jspecify.annotations.NullMarked;
