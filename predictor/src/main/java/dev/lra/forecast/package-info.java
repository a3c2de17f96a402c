/**
 * The simple forecast of a series, and the rows from which a network learns to correct it. The
 * module does not export this package. Its constants are public for the export to ONNX.
 */
@NullMarked
package dev.lra.forecast;

import org.jspecify.annotations.NullMarked;
