/**
 * {@code sweep}, and the flags for cores, shards and Slurm that it shares with {@code reproduce}.
 */
package dev.lra.tools.experiment;
