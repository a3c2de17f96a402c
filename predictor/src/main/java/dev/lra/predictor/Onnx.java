package dev.lra.predictor;

import dev.lra.data.AtomicFile;
import dev.lra.data.DataException;
import dev.lra.data.OutputFile;
import dev.lra.model.ModelFile;
import dev.lra.numeric.Mention;
import dev.lra.numeric.Sentence;
import dev.lra.onnx.OnnxModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Exports a model for ONNX Runtime 1.18 or later, which then needs no Java. */
public final class Onnx {
  private static final Mention OVERWRITE = Mention.of("overwrite", "Onnx.overwrite");

  private Onnx() {}

  /**
   * Writes a file that takes raw cells, pixels or symbols, and gives probabilities or values. Its
   * folder is made if need be.
   *
   * @return lines for the user that list the file's inputs and outputs
   * @throws IllegalArgumentException if the model has a random gate or a part that does not
   *     describe its operations
   * @throws DataException if the file holds anything but an earlier export, or cannot be written
   */
  public static List<String> write(Predictor predictor, Path file) {
    return write(predictor, file, Onnx::requireExport);
  }

  /** Does the same, and replaces whatever the file holds, unless that is a model of lra's own. */
  public static List<String> overwrite(Predictor predictor, Path file) {
    return write(predictor, file, taken -> !ModelFile.isIn(taken));
  }

  private static List<String> write(Predictor predictor, Path file, OutputFile.Kind replaced) {
    OnnxModel onnx = new OnnxModel(predictor.model());
    OutputFile.write(file, "an ONNX model", replaced, () -> AtomicFile.write(file, onnx::writeTo));
    return onnx.summary();
  }

  private static boolean requireExport(Path file) throws IOException {
    if (!OnnxModel.isIn(file)) {
      throw new DataException(
          Sentence.of(
              "%s holds something other than an ONNX model from lra; choose another file, or use %s.",
              file, OVERWRITE));
    }
    return true;
  }
}
