package dev.lra.verdict;

import dev.lra.data.Encoding;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Tensor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A verdict as a safetensors file. It keeps the answers, and each figure is worked out from them.
 */
final class VerdictFormat {
  private static final String FORMAT = "1";

  private VerdictFormat() {}

  static NamedTensors write(Verdict verdict) {
    Map<String, Tensor> tensors = new HashMap<>();
    tensors.put("verdict.truth", Tensor.of(verdict.answers().truth().toMatrix()));
    tensors.put("verdict.model", Tensor.of(verdict.answers().said().toMatrix()));
    verdict
        .linear()
        .ifPresent(linear -> tensors.put("verdict.linear", Tensor.of(linear.said().toMatrix())));
    put(tensors, "verdict.rises", verdict.rises());
    put(tensors, "verdict.groups", verdict.groups());
    Map<String, String> metadata =
        Map.of(
            "verdict.format", FORMAT,
            "verdict.rows", verdict.rows(),
            "verdict.balanced", Boolean.toString(verdict.balanced()));
    return new NamedTensors(tensors, metadata).with(verdict.encoding().toTensors());
  }

  static Verdict read(NamedTensors stored) {
    if (!stored.text("verdict.format").equals(FORMAT)) {
      throw new BadInputException("It is of a newer release");
    }
    Matrix truth = stored.tensor("verdict.truth").toMatrix();
    Verdict verdict =
        new Verdict(
            Encoding.from(stored),
            stored.text("verdict.rows"),
            new Answers(truth, stored.tensor("verdict.model").toMatrix()),
            find(stored, "verdict.linear").map(said -> new Answers(truth, said)),
            Boolean.parseBoolean(stored.text("verdict.balanced")),
            list(stored, "verdict.rises"),
            list(stored, "verdict.groups").stream().map(Float::intValue).toList());
    // Parts that do not fit together fail here, and not when a figure is asked for.
    verdict.summary();
    verdict.columnTable();
    return verdict;
  }

  /** Stores a list as a row, unless it is empty. */
  private static void put(Map<String, Tensor> tensors, String name, List<? extends Number> list) {
    if (!list.isEmpty()) {
      Matrix row = new Matrix(1, list.size());
      IntStream.range(0, list.size()).forEach(i -> row.set(0, i, list.get(i).floatValue()));
      tensors.put(name, Tensor.of(row));
    }
  }

  private static List<Float> list(NamedTensors stored, String name) {
    return find(stored, name).stream()
        .flatMap(row -> IntStream.range(0, row.columns()).mapToObj(i -> row.get(0, i)))
        .toList();
  }

  private static Optional<Matrix> find(NamedTensors stored, String name) {
    return Optional.ofNullable(stored.tensors().get(name)).map(Tensor::toMatrix);
  }
}
