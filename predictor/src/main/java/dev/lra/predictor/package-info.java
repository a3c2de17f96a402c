/**
 * The library's front door. {@code Fit} trains a model with nothing to tune, {@link
 * dev.lra.predictor.Predictor} answers with any trained model, and {@link dev.lra.predictor.Onnx}
 * exports one.
 */
@NullMarked
package dev.lra.predictor;

import org.jspecify.annotations.NullMarked;
