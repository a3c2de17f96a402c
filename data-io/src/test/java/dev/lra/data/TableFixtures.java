package dev.lra.data;

import static dev.lra.data.Fixtures.put;

import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** Reads tables that a test spells out, for training and for a model. */
abstract class TableFixtures {
  @TempDir Path folder;

  DataSet read(String text) throws IOException {
    return read(text, Hints.NONE);
  }

  DataSet read(String text, Hints hints) throws IOException {
    return DataSet.load(source(text), hints);
  }

  DataSet readFor(Encoding model, String text) throws IOException {
    return DataSet.load(source(text), model);
  }

  DataSource source(String text) throws IOException {
    return DataSource.of(put(folder, "a.csv", text).toString());
  }

  /** Returns the encoding as it comes back from a model file. */
  static Encoding model(DataSet data) {
    return Encoding.from(Encoding.fit(data, Scaling.AUTO).toTensors());
  }

  static float[] inputs(Encoding model, DataSet data) {
    return model.features(data.train(), 0, data.train().size()).toArray();
  }

  static String roles(DataSet data) {
    return data.train().columns().stream()
        .map(column -> column.role().toString())
        .collect(Collectors.joining(" "));
  }

  static String notes(DataSet data) {
    return data.notes().stream().map(Sentence::toString).collect(Collectors.joining("\n"));
  }

  /** Returns the header, if there is one, and a line for each number below {@code rows}. */
  static String table(String header, int rows, IntFunction<String> line) {
    return IntStream.range(0, rows)
        .mapToObj(line)
        .collect(Collectors.joining("\n", header.isEmpty() ? "" : header + "\n", "\n"));
  }

  /** Returns a measurement and a class, with a comma before each. */
  static String measured(int row) {
    return "," + (row * 7 % 11) + ".5," + (row % 2 == 0 ? "ash" : "elm");
  }
}
