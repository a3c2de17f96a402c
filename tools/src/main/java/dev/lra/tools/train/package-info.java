/**
 * The command {@code train}, and the same from a program. {@link dev.lra.tools.train.TrainFlags}
 * lists the settings, {@link dev.lra.tools.train.Rules} the rules, and {@link
 * dev.lra.tools.train.Training} puts a run together.
 */
package dev.lra.tools.train;
