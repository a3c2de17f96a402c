/** The commands {@code train}, {@code train-sequence} and {@code demo}. */
package dev.lra.tools.train;
