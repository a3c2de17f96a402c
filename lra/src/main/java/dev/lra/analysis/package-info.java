/**
 * Looking into rules and networks: is an update right, and how does it compare with another?
 *
 * <p>Read {@link dev.lra.analysis.GradientCheck} first, then {@link dev.lra.analysis.Angles}.
 */
package dev.lra.analysis;
