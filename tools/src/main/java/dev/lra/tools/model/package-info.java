/** The commands that put a saved model to use: {@code predict} and {@code evaluate}. */
package dev.lra.tools.model;
