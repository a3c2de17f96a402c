package dev.lra.data.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import dev.lra.data.DataException;
import dev.lra.data.cell.Numbers;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import dev.lra.data.source.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A text table, split at one separator. Rows are numbered as a spreadsheet would show them. */
public record CsvSheet(Source source, char separator) implements Sheet {
  /** In order of preference: a comma may be a decimal mark, and a space part of a name. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');

  private static final int MOST_COLUMNS = 1 << 20;
  private static final Pattern CUT_QUOTE = Pattern.compile("[,;\\t|] *\"");

  /** A label and then index:value, at least twice. */
  private static final Pattern SPARSE_ROW =
      Pattern.compile("(?m)\\A(#.*\\R)*[-+.,\\d]+([ \\t]+(qid|\\d+):[-+.\\deE]+){2}");

  /** Finds the separator that splits most of the first rows into the same number of cells. */
  static CsvSheet of(Source source) {
    // Split at its spaces, LIBSVM's format would pass for a table of words.
    if (SPARSE_ROW.matcher(Input.startOf(source)).lookingAt()) {
      throw Refusal.of(
          "%s is in LIBSVM's sparse format; convert it to CSV, sparse ARFF or a NumPy array.",
          source);
    }
    for (char separator : SEPARATORS) {
      CsvSheet rows = new CsvSheet(source, separator);
      List<Row> sample = rows.sample();
      if (separator == ',' && rows.isOneColumnOfDecimals(sample)) {
        return new CsvSheet(source, ';');
      }
      List<Row> split = sample.stream().filter(row -> row.cells().size() > 1).toList();
      if (2 * split.size() > sample.size() && rows.isSound(split)) {
        return rows;
      }
    }
    return new CsvSheet(source, ',');
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public void read(Predicate<Row> visitor) {
    Text.read(source, text -> read(text, visitor));
  }

  private boolean read(Reader text, Predicate<Row> visitor) throws IOException {
    try (CsvReader<CsvRecord> records = parser(text)) {
      long breaksInCells = 0;
      for (CsvRecord record : records) {
        List<String> fields = record.getFields();
        Row row = new Row(record.getStartingLineNumber() - breaksInCells, trimmed(fields));
        breaksInCells += breaksIn(fields);
        // A lone "" is not blank: it is how pandas writes a missing value in one column.
        if ((!row.isBlank() || fields.equals(List.of(""))) && !visitor.test(row)) {
          return false;
        }
      }
      return true;
    } catch (CsvParseException e) {
      if (e.getCause() instanceof DataException ours) {
        throw ours;
      } else if (e.getCause() instanceof OutOfMemoryError error) {
        throw error;
      }
      throw new DataException(
          source + " has a row too long for a table; check it for a quote that is not closed.", e);
    }
  }

  /** Returns whether the separator splits these rows between their cells, and not inside one. */
  private boolean isSound(List<Row> split) {
    if (separator == ' ') {
      return split.stream().anyMatch(CsvSheet::mostlyNumbers);
    }
    // A cut through a quoted cell leaves half of its quotes on either side.
    return 2 * split.stream().filter(CsvSheet::opensAQuote).count() <= split.size();
  }

  private static boolean opensAQuote(Row row) {
    return row.cells().stream()
        .anyMatch(
            cell ->
                CUT_QUOTE.matcher(cell).find()
                    && cell.chars().filter(c -> c == '"').count() % 2 == 1);
  }

  private CsvReader<CsvRecord> parser(Reader text) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true)
        .build(CsvRecordHandler.of(limits -> limits.maxFields(MOST_COLUMNS)), text);
  }

  private List<String> trimmed(List<String> fields) {
    List<String> cells = new ArrayList<>(fields);
    cells.replaceAll(CsvSheet::trim);
    if (separator == ' ') {
      cells.removeIf(String::isEmpty);
    }
    return cells;
  }

  /** Drops white space of any kind, and quotes that it hid from the parser. */
  private static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    if (start > 0 && end - start > 1 && cell.charAt(start) == '"' && cell.charAt(end - 1) == '"') {
      return cell.substring(start + 1, end - 1).strip();
    }
    return cell.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > 0x7F && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  private static long breaksIn(List<String> fields) {
    long breaks = 0;
    for (String field : fields) {
      if (field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0) {
        breaks += (field + ".").lines().count() - 1;
      }
    }
    return breaks;
  }

  private static boolean mostlyNumbers(Row row) {
    return 2 * row.cells().stream().filter(Numbers::isNumber).count() > row.cells().size();
  }

  /** Tells {@code 1,5} as one number from {@code 1,5} as two, or refuses to. */
  private boolean isOneColumnOfDecimals(List<Row> sample) {
    List<String> lines = sample.stream().map(row -> String.join(",", row.cells())).toList();
    int words = (int) lines.stream().takeWhile(line -> !Numbers.isNumber(line)).count();
    List<String> body = lines.subList(words, lines.size());
    if (sample.stream().skip(words).noneMatch(row -> row.cells().size() == 2)
        || !body.stream().allMatch(line -> line.matches("-?\\d+(,\\d+)?([eE][-+]?\\d+)?"))
        || (words > 0 && sample.get(words - 1).cells().size() > 1)) {
      return false;
    }
    if (body.stream().anyMatch(line -> line.matches("-0,.*|.*,0\\d.*"))) {
      return true;
    }
    if (words > 0 || body.stream().anyMatch(line -> !line.contains(","))) {
      throw Refusal.of(
          "%s has %s, which could be one number or two; save it with decimal"
              + " points, or give two columns a header.",
          source,
          Refusal.quote(body.stream().max(Comparator.comparing(String::length)).orElse("")));
    }
    return false;
  }
}
