/**
 * Run folders, for any kind of network. {@link dev.lra.tools.run.Run} takes a {@link
 * dev.lra.tools.run.Learner} through its epochs and keeps the folder such that it can be resumed at
 * any moment; {@link dev.lra.tools.run.SavedRun} reads one.
 */
package dev.lra.tools.run;
