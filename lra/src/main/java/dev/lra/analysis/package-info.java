/**
 * Looking into rules and networks: is an update right, and how does it compare with another?
 *
 * <p>Read {@link dev.lra.analysis.GradientCheck} first, then {@link dev.lra.analysis.Angles}.
 * {@link dev.lra.analysis.Filters} and {@link dev.lra.analysis.Tsne} show what a trained network
 * has learnt.
 */
package dev.lra.analysis;
