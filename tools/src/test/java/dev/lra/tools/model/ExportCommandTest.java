package dev.lra.tools.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.Safetensors;
import dev.lra.model.ModelFile;
import dev.lra.predictor.Onnx;
import dev.lra.predictor.Predictor;
import dev.lra.tools.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code lra export}, as a user runs it. */
class ExportCommandTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir Path folder;

  @Test
  void theCommandWritesWhatTheLibraryDoesAndListsItsPorts() throws Exception {
    Path data = Cli.clouds(folder.resolve("clouds.csv"), 1, "ash", "elm", "oak");
    Path run = folder.resolve("run");
    Path onnx = folder.resolve("model.onnx");
    Cli.done("train --epochs 2 --hidden 8+batchnorm,8+skip --data", data, "--out", run);
    assertThat(Cli.done("export --model", run, "--onnx", onnx).err())
        .contains(
            "b  float64  N x 1  a number, or NaN", "probabilities  float32  N x 3  ash, elm, oak");
    Path same = folder.resolve("same.onnx");
    Onnx.write(Predictor.load(run), same);
    assertThat(onnx).hasSameBinaryContentAs(same);
  }

  @Test
  void randomGatesAreRefusedByName() {
    Path onnx = folder.resolve("model.onnx");
    assertThat(Cli.refusal("export", RELEASED.resolve("bernoulli"), "--onnx", onnx))
        .contains("layer 1", "random gate bernoulli");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aNetworkThatDoesNotFitItsSchemaIsRefused() throws IOException {
    Path mixed = folder.resolve("mixed.safetensors");
    Safetensors.write(
        ModelFile.read(RELEASED.resolve("adam"))
            .network()
            .toTensors()
            .with(ModelFile.read(RELEASED.resolve("pictures")).encoding().toTensors()),
        mixed);
    assertThat(Cli.refusal("export", mixed, "--onnx", folder.resolve("model.onnx")))
        .contains("has 3 inputs");
    assertThat(folder.resolve("model.onnx")).doesNotExist();
  }

  @Test
  void onlyAnEarlierExportIsReplacedUnasked() throws IOException {
    Path run = RELEASED.resolve("adam");
    Path onnx = Files.createFile(folder.resolve("model.onnx"));
    Cli.done("export", run, "--onnx", onnx);
    byte[] first = Files.readAllBytes(onnx);
    Cli.done("export", RELEASED.resolve("pictures"), "--onnx", onnx);
    assertThat(Files.readAllBytes(onnx)).isNotEqualTo(first);
    Cli.done("export", run, "--onnx", onnx);
    assertThat(onnx).hasBinaryContent(first);

    for (byte[] other :
        List.of(
            Files.readAllBytes(run.resolve("model.safetensors")),
            Files.readAllBytes(RELEASED.resolve("table.csv")),
            new String(first, ISO_8859_1).replaceFirst("lra", "tf2").getBytes(ISO_8859_1),
            new byte[] {8, 9})) {
      Files.write(onnx, other);
      assertThat(Cli.refusal("export", run, "--onnx", onnx)).contains("other than an ONNX model");
      assertThat(onnx).hasBinaryContent(other);
    }
    Cli.done("export", run, "--overwrite --onnx", onnx);
    assertThat(onnx).hasBinaryContent(first);
    Path model = Files.copy(run.resolve("model.safetensors"), folder.resolve("model.safetensors"));
    assertThat(Cli.refusal("export", model, "--overwrite --onnx", model)).contains("other than");
    assertThat(Cli.refusal("export", run, "--onnx", folder)).contains("is a folder");
  }
}
