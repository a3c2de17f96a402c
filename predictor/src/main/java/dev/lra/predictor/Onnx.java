package dev.lra.predictor;

import dev.lra.data.AtomicFile;
import dev.lra.data.DataException;
import dev.lra.data.OutputFile;
import dev.lra.onnx.OnnxModel;
import java.nio.file.Path;
import java.util.List;

/** Exports a model for ONNX Runtime 1.18 or later, which then needs no Java. */
public final class Onnx {
  private Onnx() {}

  /**
   * Writes a file that takes raw cells or pixels, and gives classes with their probabilities, or
   * values. Its folder is made if need be.
   *
   * @return lines for the user that list the file's inputs and outputs
   * @throws IllegalArgumentException if the model is recurrent, or has a random gate or a part that
   *     does not describe its operations
   * @throws DataException if the file holds something other than ONNX, or cannot be written
   */
  public static List<String> write(Predictor predictor, Path file) {
    OnnxModel onnx = OnnxModel.of(predictor.model());
    OutputFile.write(
        file, "an ONNX model", OnnxModel::isIn, () -> AtomicFile.write(file, onnx::writeTo));
    return onnx.summary();
  }
}
