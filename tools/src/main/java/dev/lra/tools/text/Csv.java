package dev.lra.tools.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.lra.verdict.Tabulation;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.stream.Stream;

/** CSV that a spreadsheet shows as it was meant. */
public final class Csv {
  private Csv() {}

  /** Returns the text of a file with a table, in which no cell is a formula. */
  public static String of(Tabulation table) {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = writer(text)) {
      Stream.concat(Stream.of(table.header()), table.rows().stream())
          .forEach(row -> csv.writeRecord(row.stream().map(Csv::asText).toList()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Returns a writer that takes its cells as they are. */
  public static CsvWriter writer(Writer out) {
    return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
  }

  /** A spreadsheet would run a label such as =A1 as a formula; an apostrophe keeps it text. */
  public static String asText(String label) {
    boolean formula =
        label.matches("(?s)[=+@\\t\\r-].+") && !label.matches("[+-][0-9.]+(E[+-]?[0-9]+)?");
    return formula ? "'" + label : label;
  }
}
