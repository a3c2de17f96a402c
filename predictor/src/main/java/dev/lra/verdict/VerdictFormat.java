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
    tensors.put("verdict.truth", Tensor.of(verdict.answers().truth()));
    tensors.put("verdict.model", Tensor.of(verdict.answers().said()));
    verdict.linear().ifPresent(linear -> tensors.put("verdict.linear", Tensor.of(linear.said())));
    if (!verdict.rises().isEmpty()) {
      Matrix rises = new Matrix(1, verdict.rises().size());
      for (int i = 0; i < rises.columns(); i++) {
        rises.set(0, i, verdict.rises().get(i));
      }
      tensors.put("verdict.rises", Tensor.of(rises));
    }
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
    List<Float> rises =
        find(stored, "verdict.rises").stream()
            .flatMap(row -> IntStream.range(0, row.columns()).mapToObj(i -> row.get(0, i)))
            .toList();
    Verdict verdict =
        new Verdict(
            Encoding.from(stored),
            stored.text("verdict.rows"),
            new Answers(truth, stored.tensor("verdict.model").toMatrix()),
            find(stored, "verdict.linear").map(said -> new Answers(truth, said)),
            Boolean.parseBoolean(stored.text("verdict.balanced")),
            rises);
    // Parts that do not fit together fail here, and not when a figure is asked for.
    verdict.summary();
    verdict.columnTable();
    return verdict;
  }

  private static Optional<Matrix> find(NamedTensors stored, String name) {
    return Optional.ofNullable(stored.tensors().get(name)).map(Tensor::toMatrix);
  }
}
