/**
 * {@code lra train-sequence}, and what {@code evaluate} and {@code predict} do with its models.
 * Read {@code Task} first: a text, a series and the recall task differ only there.
 */
package dev.lra.tools.sequence;
