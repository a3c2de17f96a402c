package dev.lra.tools.paper;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.lra.data.KnownSet;
import dev.lra.recipe.Plugins;
import dev.lra.recipe.Rule;
import dev.lra.recipe.Rules;
import dev.lra.run.Columns;
import dev.lra.sweep.Outcome;
import dev.lra.tools.figuredata.Extras;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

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

  /** The epoch from which a table takes its figure. */
  public enum Protocol {
    /** The lowest test error of any epoch, which selects on the test set. */
    BEST_TEST,
    /** The first epoch with the lowest validation error. */
    BEST_VALIDATION,
    /** The last epoch. */
    LAST,
    /** The first epoch. */
    EPOCH1,
    /** The fiftieth. */
    EPOCH50,
    /** The hundredth. */
    EPOCH100;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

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

  /** Returns the units of a cell of Table 1. */
  public String unit() {
    return first(column);
  }

  /** Returns the deviation of its starting weights. */
  public String deviation() {
    return last(column);
  }

  /** Returns a run's error in an epoch. Only Table 4 has errors on other rows than the test's. */
  public OptionalDouble error(Outcome run, Protocol epoch) {
    if (column.equals("train")) {
      return Extras.trainingError(run.folder());
    }
    String metric = column.equals("valid") ? Columns.VALID_ERROR : Columns.TEST_ERROR;
    return switch (epoch) {
      case BEST_TEST -> run.at(run.metrics().bestEpoch(Columns.TEST_ERROR).orElse(0), metric);
      case BEST_VALIDATION -> run.atBest(metric);
      case LAST -> run.at(run.epochs(), metric);
      case EPOCH1 -> run.at(1, metric);
      case EPOCH50 -> run.at(50, metric);
      case EPOCH100 -> run.at(100, metric);
    };
  }

  /** Returns how the paper writes the name of a data set. */
  public static String title(String data) {
    return KnownSet.named(data).orElseThrow().title();
  }

  Rule rule() {
    return Rules.ALL.read(first(row), Plugins.NONE);
  }

  boolean isPretrained() {
    return last(row).equals("pretrained");
  }

  private static String first(String pair) {
    return pair.replaceFirst("/.*", "");
  }

  private static String last(String pair) {
    return pair.substring(pair.indexOf('/') + 1);
  }
}
