package dev.lra.onnx;

import dev.lra.model.Model;
import dev.lra.model.SeriesModel;
import dev.lra.model.TextModel;
import dev.lra.model.TrainedModel;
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

/** A model in ONNX, from raw cells, pixels or symbols to its answers: a {@code ModelProto}. */
public final class OnnxModel {
  /** The first set of operators with regular expressions, and the version of the file for it. */
  private static final int OPERATOR_SET = 20;

  private static final int FILE_VERSION = 9;

  private final Graph graph = new Graph();

  /** Translates a model, or throws {@link IllegalArgumentException} with what cannot be. */
  public OnnxModel(TrainedModel model) {
    if (model instanceof TextModel text) {
      new NextSteps(graph, text.network()).add(text.alphabet());
    } else if (model instanceof SeriesModel series) {
      new NextSteps(graph, series.network()).add(series);
    } else {
      new RowNodes(graph, (Model) model).add();
    }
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
    List<String> lines = new ArrayList<>(Port.table("It takes, for a batch of N:", graph.inputs));
    lines.addAll(Port.table("It gives:", graph.outputs));
    return lines;
  }

  /** Writes the file's bytes. */
  public void writeTo(OutputStream out) throws IOException {
    Message model =
        start()
            .text(/* producer_version */ 3, Provenance.version())
            .nested(/* graph */ 7, graph.toMessage())
            .nested(
                /* opset_import */ 8,
                new Message().text(/* domain */ 1, "").whole(/* version */ 2, OPERATOR_SET));
    for (Map.Entry<String, String> entry : graph.metadata.entrySet()) {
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
    return new Message().whole(/* ir_version */ 1, FILE_VERSION).text(/* producer_name */ 2, "lra");
  }
}
