/**
 * {@code lra train-sequence}. Read {@code Task} first: a text, a series and the recall task differ
 * only there.
 */
package dev.lra.tools.sequence;
