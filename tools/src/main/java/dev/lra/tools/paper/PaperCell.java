package dev.lra.tools.paper;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.lra.network.Activation;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Rule;
import dev.lra.recipe.Rules;
import dev.lra.sweep.PlannedRun;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * One figure in a table of the paper.
 *
 * @param table such as "table1"
 * @param data {@code mnist} or {@code fashion}
 * @param row the rule, or in Table 2 the kind of unit
 * @param column such as {@code tanh/0.05} or {@code best}
 * @param printed the paper's error in percent; empty where it has an X
 */
public record PaperCell(String table, String data, String row, String column, String printed) {
  private static final int LRA_SEEDS = 3;

  /** Returns all cells, in the paper's order. */
  public static List<PaperCell> all() {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder().ofCsvRecord(PaperCell.class.getResourceAsStream("results.csv"))) {
      return csv.stream()
          .skip(1)
          .map(CsvRecord::getFields)
          .map(row -> new PaperCell(row.get(0), row.get(1), row.get(2), row.get(3), row.get(4)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the name by which {@code reproduce} knows the cell. */
  public String name() {
    return String.join("/", table, data, row, column);
  }

  /** Returns the paper's error in percent. */
  public OptionalDouble paperError() {
    return printed.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Double.parseDouble(printed));
  }

  /** Returns the runs behind the cell, one for each seed. */
  public List<PlannedRun> runs(Experiments of) {
    return switch (table) {
      case "table1" -> {
        Start start = Start.normal(Double.parseDouble(deviation()));
        yield IntStream.rangeClosed(1, rule().equals(Rules.LRA_FDBK) ? LRA_SEEDS : 1)
            .mapToObj(seed -> of.table1(data, rule(), Activation.named(unit()), start, seed))
            .toList();
      }
      case "table2" -> List.of(of.table2(data, row));
      case "table3" -> List.of(of.table3(data, rule()));
      default -> List.of(isPretrained() ? of.pretrained(rule()) : of.finetuned(rule()));
    };
  }

  /** Returns how the paper reads the cell from a run. */
  public Protocol protocol() {
    return switch (table) {
      case "table1" -> Protocol.BEST_TEST;
      case "table2" ->
          column.equals("best")
              ? Protocol.BEST_TEST
              : Protocol.valueOf(column.toUpperCase(Locale.ROOT));
      case "table3" -> Protocol.BEST_VALIDATION;
      default -> isPretrained() ? Protocol.LAST : Protocol.BEST_VALIDATION;
    };
  }

  /** Returns the rows on which the error is measured: train, valid or test. */
  public String split() {
    return table.equals("table4") ? column : "test";
  }

  /** Returns the units of a cell of Table 1. */
  public String unit() {
    return first(column);
  }

  /** Returns the deviation of its starting weights. */
  public String deviation() {
    return last(column);
  }

  private Rule rule() {
    return Rules.ALL.read(first(row), Plugins.NONE);
  }

  private boolean isPretrained() {
    return last(row).equals("pretrained");
  }

  private static String first(String pair) {
    return pair.replaceFirst("/.*", "");
  }

  private static String last(String pair) {
    return pair.substring(pair.indexOf('/') + 1);
  }
}
