/**
 * The commands that train one model: {@code fit}, {@code train}, {@code train-sequence} and {@code
 * demo}.
 */
package dev.lra.tools.train;
