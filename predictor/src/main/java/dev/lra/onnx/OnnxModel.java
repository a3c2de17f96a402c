package dev.lra.onnx;

import dev.lra.data.Json;
import dev.lra.model.Model;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.model.TrainedModel;
import dev.lra.network.Network;
import dev.lra.numeric.BadInputException;
import dev.lra.run.Provenance;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A model in ONNX, from raw cells, pixels or symbols to its answers: a {@code ModelProto}. */
public final class OnnxModel {
  /** The first set of operators with regular expressions, and the version of the file for it. */
  private static final int OPERATOR_SET = 20;

  private static final int FILE_VERSION = 9;

  private static final int IR_VERSION = 1;
  private static final int GRAPH = 7;
  private static final int OPSET_IMPORT = 8;

  private final Signature signature;
  private final Message graph;

  private OnnxModel(Graph graph, Signature signature) {
    this.signature = signature;
    this.graph = graph.toMessage(signature);
  }

  /** Translates a model, or throws {@link IllegalArgumentException} with what cannot be. */
  public static OnnxModel of(TrainedModel model) {
    Graph graph = new Graph();
    if (model instanceof TextModel text) {
      return new OnnxModel(graph, NextSteps.of(graph, text));
    } else if (model instanceof SeriesModel series) {
      return new OnnxModel(graph, NextSteps.of(graph, series));
    }
    return new OnnxModel(graph, ofRows(graph, (Model) model));
  }

  /** Returns whether a file is an ONNX model that lra wrote. */
  public static boolean isIn(Path file) throws IOException {
    ByteArrayOutputStream ours = new ByteArrayOutputStream();
    start().writeTo(ours);
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(ours.size()), ours.toByteArray());
    }
  }

  /** Returns lines that list the inputs and the outputs. */
  public List<String> summary() {
    List<String> lines =
        new ArrayList<>(Port.table("It takes, for a batch of N:", signature.inputs()));
    lines.addAll(Port.table("It gives:", signature.outputs()));
    return lines;
  }

  /** Writes the file's bytes. */
  public void writeTo(OutputStream out) throws IOException {
    Message model =
        start()
            .text(/* producer_version */ 3, Provenance.version())
            .nested(GRAPH, graph)
            .nested(
                OPSET_IMPORT,
                new Message().text(/* domain */ 1, "").whole(/* version */ 2, OPERATOR_SET));
    for (Map.Entry<String, String> entry : signature.metadata().entrySet()) {
      model.nested(
          /* metadata_props */ 14,
          new Message().text(/* key */ 1, entry.getKey()).text(/* value */ 2, entry.getValue()));
    }
    if (model.size() >= Integer.MAX_VALUE) {
      throw refusal("an ONNX file holds at most 2 GB");
    }
    model.writeTo(out);
  }

  static BadInputException refusal(String cause) {
    return new BadInputException(
        "The model cannot be exported, because " + cause + "; predict with its own file");
  }

  private static Message start() {
    return new Message().whole(IR_VERSION, FILE_VERSION).text(/* producer_name */ 2, "lra");
  }

  private static Stream<Signal> views(Network network, Signal input) {
    return network.averagesMirrors() ? Stream.of(input, input.mirrored()) : Stream.of(input);
  }

  /** The metadata has the schema as the model's own file does, and each input's heading. */
  private static Signature ofRows(Graph graph, Model model) {
    Outputs outputs = new Outputs(graph, model);
    Inputs inputs = new Inputs(graph, model.encoding());
    Signal rows = inputs.encode();
    String[] each =
        model.networks().stream()
            .flatMap(
                network ->
                    views(network, rows.as(network.input()))
                        .map(x -> network.describe(new NetworkNodes(graph), x)))
            .map(Signal::name)
            .toArray(String[]::new);
    outputs.set(rows, each.length == 1 ? each[0] : graph.apply("Mean", each));
    Map<String, String> metadata = new TreeMap<>(model.encoding().toTensors().metadata());
    metadata.put("headings", Json.write(inputs.headings()));
    return new Signature(inputs.ports(), outputs.ports(), metadata);
  }
}
