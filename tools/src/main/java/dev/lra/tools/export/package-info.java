/** The command {@code export}: a model and its schema as one ONNX graph. */
package dev.lra.tools.export;
