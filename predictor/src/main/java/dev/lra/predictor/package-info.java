/** Uses a saved model from a program: start with {@link dev.lra.predictor.Predictor#load}. */
@NullMarked
package dev.lra.predictor;

import org.jspecify.annotations.NullMarked;
