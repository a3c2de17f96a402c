/**
 * Many runs at once: {@code sweep}, and the machinery that it shares with {@code reproduce}. Read
 * {@link dev.lra.tools.experiment.PlannedRun} first, then {@link
 * dev.lra.tools.experiment.Scheduler}.
 */
package dev.lra.tools.experiment;
