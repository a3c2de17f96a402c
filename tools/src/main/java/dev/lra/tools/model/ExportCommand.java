package dev.lra.tools.model;

import dev.lra.predictor.Onnx;
import dev.lra.predictor.Predictor;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lra export}. */
@Command(
    name = "export",
    description = "Write a model as an ONNX file that takes raw cells, pixels or symbols.",
    footer = {"", "Example:", "  lra export runs/penguins --onnx penguins.onnx"})
public final class ExportCommand extends ModelCommand {

  @Option(names = "--onnx", required = true, paramLabel = "FILE", description = "Where to write.")
  private Path target = Path.of("");

  @Option(names = "--overwrite", description = "Replace a file that is no earlier export.")
  private boolean overwrite;

  @Override
  protected void run() {
    Predictor predictor = load();
    List<String> summary =
        overwrite ? Onnx.overwrite(predictor, target) : Onnx.write(predictor, target);
    // The model itself may have gone to standard output.
    err().println("Wrote " + target + ".");
    summary.forEach(err()::println);
  }
}
