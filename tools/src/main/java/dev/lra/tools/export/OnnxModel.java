package dev.lra.tools.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.lra.data.Encoding;
import dev.lra.network.Layer;
import dev.lra.network.Network;
import dev.lra.numeric.Extent;
import dev.lra.predictor.Predictor;
import dev.lra.tools.run.Provenance;
import dev.lra.tools.settings.Values;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A model in ONNX, from the cells of a row to its answer: a {@code ModelProto}. */
final class OnnxModel {
  /** The first set of operators with regular expressions, and the version of the file for it. */
  private static final int OPERATOR_SET = 20;

  private static final int FILE_VERSION = 9;

  private static final int IR_VERSION = 1;
  private static final int GRAPH = 7;
  private static final int OPSET_IMPORT = 8;

  private final Graph graph = new Graph();
  private final Encoding encoding;
  private final Outputs outputs;
  private final Inputs inputs;

  /** Translates a model, or throws {@link IllegalArgumentException} with what cannot be. */
  OnnxModel(Predictor model) {
    this.encoding = model.encoding();
    this.outputs = new Outputs(graph, encoding);
    this.inputs = new Inputs(graph, encoding);
    String rows = inputs.encode();
    outputs.set(rows, answer(model.network(), rows));
  }

  /** Returns whether a file is an ONNX model, by whomever it was written. */
  static boolean isIn(Path file) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return Message.fieldsIn(in, Files.size(file))
          .containsAll(Set.of((long) IR_VERSION, (long) GRAPH, (long) OPSET_IMPORT));
    }
  }

  List<Port> inputs() {
    return inputs.ports();
  }

  List<Port> outputs() {
    return outputs.ports();
  }

  void writeTo(OutputStream out) throws IOException {
    Message model =
        new Message()
            .whole(IR_VERSION, FILE_VERSION)
            .text(/* producer_name */ 2, "lra")
            .text(/* producer_version */ 3, Provenance.version())
            .nested(GRAPH, graph.toMessage())
            .nested(
                OPSET_IMPORT,
                new Message().text(/* domain */ 1, "").whole(/* version */ 2, OPERATOR_SET));
    for (Map.Entry<String, String> entry : metadata().entrySet()) {
      model.nested(
          /* metadata_props */ 14,
          new Message().text(/* key */ 1, entry.getKey()).text(/* value */ 2, entry.getValue()));
    }
    Values.require(
        model.size() < Integer.MAX_VALUE,
        "The model cannot be exported, because an ONNX file holds at most 2 GB; use lra predict");
    model.writeTo(out);
  }

  private String answer(Network network, String rows) {
    Signal signal = new Signal(graph, rows, Extent.flat(encoding.features()));
    for (Layer layer : network.layers()) {
      signal = new LayerNodes(graph, layer).apply(signal);
    }
    return signal.name();
  }

  /** The schema as the model's own file has it, and the heading that each input stands for. */
  private Map<String, String> metadata() throws IOException {
    Map<String, String> metadata = new TreeMap<>(encoding.toTensors().metadata());
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      for (Map.Entry<String, String> input : inputs.headings().entrySet()) {
        json.writeStringField(input.getKey(), input.getValue());
      }
      json.writeEndObject();
    }
    metadata.put("headings", text.toString());
    return metadata;
  }
}
