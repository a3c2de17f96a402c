/**
 * Translates a model to ONNX, for {@code Onnx.write}. The module does not export this package.
 * {@link dev.lra.onnx.OnnxModel} joins the rest.
 */
@NullMarked
package dev.lra.onnx;

import org.jspecify.annotations.NullMarked;
