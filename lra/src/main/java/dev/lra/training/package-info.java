/**
 * The training loop, and measuring what it has learned.
 *
 * <p>Read {@link dev.lra.training.Trainer} first. One of its steps is:
 *
 * <pre>
 * batch → Activity.forward → LearningRule → Update → Optimizer → weights
 * </pre>
 */
package dev.lra.training;
