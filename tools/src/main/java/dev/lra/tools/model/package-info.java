/**
 * The commands that put a saved model to use: {@code predict}, {@code evaluate} and {@code export}.
 */
package dev.lra.tools.model;
