/**
 * Optimisers, which apply the update that a rule has computed, and schedules for their learning
 * rate. Read {@link dev.lra.optimizer.Optimizer} first.
 */
package dev.lra.optimizer;
