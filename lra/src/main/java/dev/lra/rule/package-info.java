/**
 * Learning rules: given a forward pass and the labels, how should each layer change?
 *
 * <p>Read {@link dev.lra.rule.LearningRule} first, then {@link dev.lra.rule.Lra}, which is
 * Algorithm 1. Most baselines are a few lines on {@link dev.lra.rule.BackwardRule}, which is also
 * the shortest way to a rule of your own.
 */
package dev.lra.rule;
