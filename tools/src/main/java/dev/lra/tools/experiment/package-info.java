/**
 * The commands that train many runs, {@code sweep} and {@code reproduce}, with their flags for
 * cores, shards and Slurm.
 */
package dev.lra.tools.experiment;
