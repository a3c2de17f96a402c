package dev.lra.run;

import static dev.lra.numeric.BadInputException.require;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.lra.data.DataException;
import dev.lra.data.FileProblems;
import dev.lra.recipe.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;

/** A table of numbers with a row for each epoch, such as metrics.csv. Immutable. */
public final class Metrics {
  /** The column that counts the epochs, from 1. */
  public static final String EPOCH = "epoch";

  /** The column of the time spent training, without evaluation. */
  public static final String SECONDS = "train_seconds";

  private final List<String> columns;
  private final List<List<String>> rows;

  private Metrics(List<String> columns, List<List<String>> rows) {
    this.columns = List.copyOf(columns);
    this.rows = List.copyOf(rows);
  }

  /** Returns a table without rows. */
  public static Metrics empty(List<String> columns) {
    return new Metrics(columns, List.of());
  }

  /** Reads a file, or throws {@link DataException}. */
  public static Metrics read(Path file) {
    try {
      return parse(Files.readString(file));
    } catch (IOException e) {
      throw new DataException(FileProblems.sentence(file, e), e);
    } catch (IllegalArgumentException | CsvParseException e) {
      throw new DataException(
          file + " is no table of epochs (" + e.getMessage() + "); use the file that lra wrote.",
          e);
    }
  }

  /** Reads the text of a file, or throws {@link IllegalArgumentException}. */
  public static Metrics parse(String csv) {
    List<List<String>> lines =
        CsvReader.builder().ofCsvRecord(csv.replace("\uFEFF", "")).stream()
            .map(CsvRecord::getFields)
            .toList();
    require(!lines.isEmpty() && lines.get(0).get(0).equals(EPOCH), "it lacks the header");
    Metrics metrics = new Metrics(lines.get(0), lines.subList(1, lines.size()));
    for (int epoch = 1; epoch <= metrics.epochs(); epoch++) {
      require(lines.get(epoch).get(0).equals(Integer.toString(epoch)), "it lacks epoch %s", epoch);
      for (String column : metrics.columns) {
        require(Double.isFinite(metrics.value(epoch, column).orElse(0)), "a value is not finite");
      }
    }
    return metrics;
  }

  /** Returns the names of the columns. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the number of rows, which is the number of the last epoch. */
  public int epochs() {
    return rows.size();
  }

  /** Returns the value in an epoch, from 1, unless the table has no such epoch, column or value. */
  public OptionalDouble value(int epoch, String column) {
    int index = columns.indexOf(column);
    String cell = index < 0 || epoch < 1 || epoch > epochs() ? "" : rows.get(epoch - 1).get(index);
    return cell.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(cell));
  }

  /** Returns a column's value in each epoch that has one. */
  public Map<Integer, Double> curve(String column) {
    Map<Integer, Double> curve = new TreeMap<>();
    for (int epoch = 1; epoch <= epochs(); epoch++) {
      OptionalDouble value = value(epoch, column);
      if (value.isPresent()) {
        curve.put(epoch, value.getAsDouble());
      }
    }
    return curve;
  }

  /** Returns the column by which epochs and runs are compared: the first of held-out data. */
  public String criterion() {
    return columns.stream()
        .filter(column -> column.startsWith("valid_"))
        .findFirst()
        .orElse(Columns.VALID_ERROR);
  }

  /** Returns the first epoch with the lowest value of a column, if it has any value. */
  public OptionalInt bestEpoch(String column) {
    return curve(column).entrySet().stream()
        .min(Map.Entry.comparingByValue())
        .map(best -> OptionalInt.of(best.getKey()))
        .orElse(OptionalInt.empty());
  }

  /**
   * Returns this table with the next epoch, whose row takes its own columns from {@code values}.
   */
  Metrics withEpoch(Map<String, Double> values) {
    List<String> row = new ArrayList<>();
    for (String column : columns) {
      double value = column.equals(EPOCH) ? epochs() + 1 : values.getOrDefault(column, Double.NaN);
      row.add(Double.isFinite(value) ? Numbers.text(value) : "");
    }
    List<List<String>> longer = new ArrayList<>(rows);
    longer.add(row);
    return new Metrics(columns, longer);
  }

  /** Returns the text of the file. */
  public String toCsv() {
    StringBuilder csv = new StringBuilder(String.join(",", columns)).append('\n');
    rows.forEach(row -> csv.append(String.join(",", row)).append('\n'));
    return csv.toString();
  }
}
