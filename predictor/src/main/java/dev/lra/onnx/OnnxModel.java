package dev.lra.onnx;

import dev.lra.data.Encoding;
import dev.lra.data.Json;
import dev.lra.model.Model;
import dev.lra.model.TrainedModel;
import dev.lra.network.Network;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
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

/** A model in ONNX, from the cells of a row to its answer: a {@code ModelProto}. */
public final class OnnxModel {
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

  private OnnxModel(Model model) {
    this.encoding = model.encoding();
    this.outputs = new Outputs(graph, model);
    this.inputs = new Inputs(graph, encoding);
    String rows = inputs.encode();
    outputs.set(rows, meanOfTopH(model.networks(), rows));
  }

  /** Translates a model, or throws {@link IllegalArgumentException} with what cannot be. */
  public static OnnxModel of(TrainedModel model) {
    if (model instanceof Model ofRows
        && ofRows.networks().stream().noneMatch(Network::readsSteps)) {
      return new OnnxModel(ofRows);
    }
    throw refusal("it is a recurrent network");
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
    List<String> lines = new ArrayList<>(Port.table("It takes N rows:", inputs.ports()));
    lines.addAll(Port.table("It gives:", outputs.ports()));
    return lines;
  }

  /** Writes the file's bytes. */
  public void writeTo(OutputStream out) throws IOException {
    Message model =
        start()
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

  private String meanOfTopH(List<Network> networks, String rows) {
    Signal input = new Signal(graph, rows, Extent.flat(encoding.features()));
    String[] each =
        networks.stream()
            .flatMap(
                network ->
                    views(network, input.as(network.input()))
                        .map(x -> network.describe(new NetworkNodes(graph), x)))
            .map(Signal::name)
            .toArray(String[]::new);
    return each.length == 1 ? each[0] : graph.apply("Mean", each);
  }

  private static Stream<Signal> views(Network network, Signal input) {
    return network.averagesMirrors() ? Stream.of(input, input.mirrored()) : Stream.of(input);
  }

  /** The schema as the model's own file has it, and the heading that each input stands for. */
  private Map<String, String> metadata() {
    Map<String, String> metadata = new TreeMap<>(encoding.toTensors().metadata());
    metadata.put("headings", Json.write(inputs.headings()));
    return metadata;
  }
}
