/**
 * How good a model's answers are. A {@link dev.lra.verdict.Verdict} keeps the answers, and works
 * out each figure from them. A {@link dev.lra.verdict.Backtest} judges a forecast.
 */
@NullMarked
package dev.lra.verdict;

import org.jspecify.annotations.NullMarked;
