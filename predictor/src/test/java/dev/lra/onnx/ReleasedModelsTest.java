package dev.lra.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.predictor.Onnx;
import dev.lra.predictor.Predictor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models that an earlier release stored, in ONNX Runtime. */
class ReleasedModelsTest {
  private static final Path RELEASED = Path.of("../tools/src/test/resources/released");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"adam, table.csv", "dtp, table.csv", "lra-diff, table.csv", "counts, counts.csv"})
  void aReleasedModelPredictsInOnnxRuntimeWhatTheReleasePredicted(String run, String table)
      throws Exception {
    Path onnx = folder.resolve("new/folder/model.onnx");
    Onnx.write(Predictor.load(RELEASED.resolve(run)), onnx);
    assertPredicts(
        onnx,
        RELEASED.resolve(table),
        Files.readString(RELEASED.resolve(run + "/predictions.csv")));
  }

  private static void assertPredicts(Path onnx, Path table, String predictions) throws Exception {
    List<List<String>> cells = cells(Files.readString(table));
    List<List<String>> expected = cells(predictions);
    try (Exported model = new Exported(onnx)) {
      Map<String, double[][]> inputs = new HashMap<>();
      for (String name : model.inputs().keySet()) {
        int column = cells.get(0).indexOf(name);
        inputs.put(
            name,
            cells.stream()
                .skip(1)
                .map(row -> new double[] {Double.parseDouble(row.get(column))})
                .toArray(double[][]::new));
      }
      Map<String, Object> found = model.run(inputs);
      assertThat((String[]) found.get("class"))
          .containsExactlyElementsOf(expected.stream().skip(1).map(row -> row.get(1)).toList());
      float[][] probabilities = (float[][]) found.get("probabilities");
      for (int row = 0; row < probabilities.length; row++) {
        for (int i = 0; i < probabilities[row].length; i++) {
          assertThat(Double.parseDouble(expected.get(row + 1).get(i + 2)))
              .isCloseTo(probabilities[row][i], within(Exported.TOLERANCE));
        }
      }
    }
  }

  private static List<List<String>> cells(String csv) {
    return csv.lines().map(line -> List.of(line.split(","))).toList();
  }
}
