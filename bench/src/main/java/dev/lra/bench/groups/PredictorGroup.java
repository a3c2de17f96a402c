package dev.lra.bench.groups;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Work;
import dev.lra.bench.workload.Peers;
import dev.lra.data.Column;
import dev.lra.data.DataSet;
import dev.lra.data.Feature;
import dev.lra.data.TextFile;
import dev.lra.predictor.Answer;
import dev.lra.predictor.Onnx;
import dev.lra.predictor.Predictor;
import dev.lra.recipe.Recipe;
import dev.lra.recipe.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The model of a fit in {@link Predictor}, against its export in ONNX Runtime. */
final class PredictorGroup {
  static final Group GROUP =
      new Group(
          "predictor",
          "A briefly trained `fit` of the classes in the table that `LRA_BENCH_TABLE` names, on one"
              + " thread. `Predictor` takes a map of doubles and strings for each row, and gives"
              + " answers. ONNX Runtime takes a Java array for each column, and gives Java arrays.",
          15,
          PredictorGroup::fillIn);

  private PredictorGroup() {}

  private static void fillIn(Sheet sheet) {
    boolean given = FitGroup.TABLE.isPresent();
    Duration warmUp = Duration.ofSeconds(BenchOptions.size(4, 0));
    for (int rows : List.of(1, 10_000)) {
      Readings ours =
          sheet.timeIf(
              given, new Contender(rows + " by us", () -> Peers.warmed(ours(rows), warmUp)));
      Readings theirs =
          sheet.timeIf(
              given && BenchOptions.hasPeers(),
              new Contender(
                  rows + " by ONNX Runtime", () -> Peers.warmed(Peer.work(rows), warmUp)));
      sheet.add(Finding.speedUp(rows + " row(s)", ours, theirs).atLeast(rows == 1 ? 1 : 1.2));
    }
  }

  private static Work ours(int count) {
    List<Map<String, Object>> rows = rows(count);
    return () -> Fitted.PREDICTOR.predict(rows).forEach(Answer::label);
  }

  /** Returns the table's last rows. */
  private static List<Map<String, Object>> rows(int count) {
    List<CsvRecord> all =
        CsvReader.builder()
            .ofCsvRecord(TextFile.read(Path.of(FitGroup.TABLE.orElseThrow())))
            .stream()
            .toList();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (CsvRecord line : all.subList(Math.max(1, all.size() - count), all.size())) {
      Map<String, Object> row = new LinkedHashMap<>();
      for (Feature feature : Fitted.PREDICTOR.encoding().inputs()) {
        Column column = feature.column();
        String cell = line.getField(column.number() - 1).strip();
        String name = column.heading().isEmpty() ? "column_" + column.number() : column.heading();
        row.put(name, feature instanceof Feature.Numeric ? Double.valueOf(cell) : cell);
      }
      rows.add(row);
    }
    return rows;
  }

  /**
   * Is trained when it is first asked for. Fewer steps change the weights, and not their number.
   */
  private static final class Fitted {
    static final Predictor PREDICTOR =
        FitGroup.fit(
                DataSet.load(FitGroup.TABLE.orElseThrow()), Recipe.NONE.with(Settings.STEPS, 20))
            .predictor();
  }

  /** Is loaded only if there are peers. */
  private record Peer(OrtSession session, Map<String, Object[]> columns) implements Work {
    static Work work(int count) {
      List<Map<String, Object>> rows = rows(count);
      Map<String, Object[]> columns = new HashMap<>();
      rows.get(0)
          .forEach(
              (name, first) ->
                  columns.put(
                      name,
                      first instanceof Double
                          ? rows.stream()
                              .map(row -> new double[] {(Double) row.get(name)})
                              .toArray(double[][]::new)
                          : rows.stream()
                              .map(row -> new String[] {(String) row.get(name)})
                              .toArray(String[][]::new)));
      try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
        Path file = Files.createTempFile("lra", ".onnx");
        Onnx.overwrite(Fitted.PREDICTOR, file);
        options.setIntraOpNumThreads(1);
        OrtEnvironment.getEnvironment().setTelemetry(false);
        Peer peer =
            new Peer(
                OrtEnvironment.getEnvironment().createSession(file.toString(), options), columns);
        Files.delete(file);
        if (!peer.classes()
            .equals(Fitted.PREDICTOR.predict(rows).stream().map(Answer::label).toList())) {
          throw new IllegalStateException("ONNX Runtime gives other classes.");
        }
        return peer;
      } catch (IOException | OrtException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public void run() {
      classes();
    }

    private List<String> classes() {
      Map<String, OnnxTensor> inputs = new HashMap<>();
      try {
        for (Map.Entry<String, Object[]> column : columns.entrySet()) {
          inputs.put(
              column.getKey(),
              OnnxTensor.createTensor(OrtEnvironment.getEnvironment(), column.getValue()));
        }
        try (OrtSession.Result result = session.run(inputs)) {
          result.get(1).getValue();
          return List.of((String[]) result.get(0).getValue());
        }
      } catch (OrtException e) {
        throw new IllegalStateException(e);
      } finally {
        inputs.values().forEach(OnnxTensor::close);
      }
    }
  }
}
