package dev.lra.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.model.Model;
import dev.lra.model.TrainedModel;
import dev.lra.network.Network;
import dev.lra.training.Evaluator;
import dev.lra.training.Prediction;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** An exported model in ONNX Runtime. */
final class Exported implements AutoCloseable {
  static final double TOLERANCE = 1e-4;

  private static final OrtEnvironment RUNTIME = OrtEnvironment.getEnvironment();

  private final OrtSession session;

  Exported(Path file) throws IOException, OrtException {
    this(Files.readAllBytes(file));
  }

  Exported(Encoding encoding, Network network) throws IOException, OrtException {
    this(Model.of(network, encoding));
  }

  Exported(TrainedModel model) throws IOException, OrtException {
    this(bytes(new OnnxModel(model)));
  }

  private Exported(byte[] model) throws OrtException {
    RUNTIME.setTelemetry(false);
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(1);
      session = RUNTIME.createSession(model, options);
    }
  }

  Map<String, NodeInfo> inputs() throws OrtException {
    return session.getInputInfo();
  }

  Map<String, String> metadata() throws OrtException {
    return session.getMetadata().getCustomMetadata();
  }

  /** Takes a Java array for each input, and returns one for each output. */
  Map<String, Object> run(Map<String, ?> inputs) throws OrtException {
    Map<String, OnnxTensor> tensors = new HashMap<>();
    Map<String, Object> outputs = new HashMap<>();
    for (Map.Entry<String, ?> input : inputs.entrySet()) {
      tensors.put(input.getKey(), OnnxTensor.createTensor(RUNTIME, input.getValue()));
    }
    try (OrtSession.Result result = session.run(tensors)) {
      for (String name : session.getOutputNames()) {
        outputs.put(name, result.get(name).orElseThrow().getValue());
      }
    } finally {
      tensors.values().forEach(OnnxTensor::close);
    }
    return outputs;
  }

  /** Asserts that it answers {@code inputs} as lra answers the same {@code rows}. */
  void assertAgrees(Map<String, ?> inputs, Encoding encoding, Network network, Examples rows)
      throws OrtException {
    Prediction expected = new Evaluator(network).predict(encoding.unlabelled(rows));
    Map<String, Object> found = run(inputs);
    assertThat(found.keySet()).hasSize(encoding.classes().isEmpty() ? 1 : 2);
    for (int row = 0; row < rows.size(); row++) {
      for (int i = 0; i < encoding.targets().size(); i++) {
        assertThat(((double[][]) found.get("value"))[row][i])
            .as("row %d", row)
            .isCloseTo(
                encoding.targets().get(i).value(expected.values().get(row, i)), within(TOLERANCE));
      }
      for (int i = 0; i < encoding.classes().size(); i++) {
        assertThat(((float[][]) found.get("probabilities"))[row][i])
            .as("row %d", row)
            .isCloseTo(expected.probabilities().get(row, i), within((float) TOLERANCE));
        assertThat(((String[]) found.get("class"))[row])
            .isEqualTo(encoding.classes().get(expected.label(row)));
      }
    }
  }

  @Override
  public void close() throws OrtException {
    session.close();
  }

  private static byte[] bytes(OnnxModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    model.writeTo(out);
    return out.toByteArray();
  }
}
