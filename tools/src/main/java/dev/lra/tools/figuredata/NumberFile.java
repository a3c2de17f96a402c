package dev.lra.tools.figuredata;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.lra.data.AtomicFile;
import dev.lra.data.DataException;
import dev.lra.recipe.Numbers;
import dev.lra.tools.text.Csv;
import dev.lra.verdict.Tabulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The CSV files behind the figures: a header, and then only numbers. */
final class NumberFile {
  private NumberFile() {}

  static void write(Path file, List<String> header, List<double[]> rows) throws IOException {
    List<List<String>> cells =
        rows.stream().map(row -> Arrays.stream(row).mapToObj(Numbers::text).toList()).toList();
    AtomicFile.write(file, Csv.of(new Tabulation("", "", header, cells)));
  }

  /** Returns the rows, each of at least {@code columns} numbers; none if there is no such file. */
  static List<double[]> read(Path file, int columns) {
    if (!Files.exists(file)) {
      return List.of();
    }
    try (CsvReader<CsvRecord> lines = CsvReader.builder().ofCsvRecord(file)) {
      List<double[]> rows =
          lines.stream()
              .skip(1)
              .map(line -> line.getFields().stream().mapToDouble(Double::parseDouble).toArray())
              .toList();
      if (rows.stream().anyMatch(row -> row.length < columns)) {
        throw new IOException("A row is cut short");
      }
      return rows;
    } catch (IOException | CsvParseException | NumberFormatException e) {
      throw damaged(file, e);
    }
  }

  static DataException damaged(Path file, Exception cause) {
    return new DataException(file + " is damaged; remove it, and reproduce makes it again.", cause);
  }
}
