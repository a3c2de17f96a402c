package dev.lra.tools.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.lra.verdict.Tabulation;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/** CSV that a spreadsheet shows as it was meant. */
public final class Csv {
  private Csv() {}

  /** Returns the text of a file with these rows, in which no cell is a formula. */
  public static String of(List<List<String>> rows) {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      rows.forEach(row -> csv.writeRecord(row.stream().map(Csv::asText).toList()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Returns the same for a table, under its header. */
  public static String of(Tabulation table) {
    return of(Stream.concat(Stream.of(table.header()), table.rows().stream()).toList());
  }

  /** A spreadsheet would run a label such as =A1 as a formula; an apostrophe keeps it text. */
  public static String asText(String label) {
    boolean formula =
        label.matches("(?s)[=+@\\t\\r-].+") && !label.matches("[+-][0-9.]+(E[+-]?[0-9]+)?");
    return formula ? "'" + label : label;
  }
}
