package dev.lra.data.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import dev.lra.data.DataException;
import dev.lra.data.io.Input;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.io.TextEncoding;
import dev.lra.data.sheet.Row;
import dev.lra.data.sheet.Sheet;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A text table, split at one separator. Rows are numbered as a spreadsheet would show them. */
record CsvSheet(Source source, char separator) implements Sheet {
  /** In order of preference: a comma may be a decimal mark, and a space part of a name. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');

  private static final int MOST_COLUMNS = 1 << 20;
  private static final Pattern CUT_QUOTE = Pattern.compile("[,;\\t|] *\"");

  /** A label and then index:value, at least twice. */
  private static final Pattern SPARSE_ROW =
      Pattern.compile("(?m)\\A(#.*\\R)*[-+.,\\d]+([ \\t]+(qid|\\d+):[-+.\\deE]+){2}");

  /** Finds the separator that splits most of the first rows into the same number of cells. */
  static CsvSheet of(Source source) {
    requireNotSparse(source);
    for (char separator : SEPARATORS) {
      CsvSheet rows = new CsvSheet(source, separator);
      List<Row> sample = TopRows.sample(rows);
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

  /** Split at its spaces, LIBSVM's format would pass for a table of words. */
  private static void requireNotSparse(Source source) {
    try (Input input = Input.open(source)) {
      if (SPARSE_ROW.matcher(new String(input.head(), StandardCharsets.ISO_8859_1)).lookingAt()) {
        throw Refusal.of(
            "%s is in LIBSVM's sparse format; convert it to CSV, sparse ARFF or a NumPy array.",
            source.name());
      }
    }
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public void read(Predicate<Row> visitor) {
    try (Input input = Input.open(source);
        CsvReader<CsvRecord> records = parser(TextEncoding.reader(input))) {
      long breaksInCells = 0;
      for (CsvRecord record : records) {
        Row row = trimmed(record, record.getStartingLineNumber() - breaksInCells);
        breaksInCells += breaksIn(record);
        boolean blank = row.cell(0).isEmpty() && row.filled() == 0 && !isLoneQuotes(record);
        if (!blank && !visitor.test(row)) {
          return;
        }
      }
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      throw explain(e);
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

  private Row trimmed(CsvRecord record, long number) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount(); i++) {
      String cell = trim(record.getField(i));
      if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    return new Row(number, cells);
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

  private static long breaksIn(CsvRecord record) {
    long breaks = 0;
    for (int i = 0; i < record.getFieldCount(); i++) {
      String field = record.getField(i);
      if (field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0) {
        breaks += (field + ".").lines().count() - 1;
      }
    }
    return breaks;
  }

  /** A lone {@code ""} is not blank: it is how pandas writes a missing value in one column. */
  private static boolean isLoneQuotes(CsvRecord record) {
    return record.getFieldCount() == 1 && record.getField(0).isEmpty();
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
          source.name(),
          Refusal.quote(body.stream().max(Comparator.comparing(String::length)).orElse("")));
    }
    return false;
  }

  private DataException explain(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof DataException ours) {
        return ours;
      } else if (cause instanceof CharacterCodingException) {
        return TextEncoding.undecodable(source);
      } else if (cause instanceof IOException io) {
        return Refusal.unreadable(source.name(), io);
      } else if (cause instanceof OutOfMemoryError error) {
        throw error;
      }
    }
    return new DataException(
        source.name() + " has a row too long for a table; check it for a quote that is not closed.",
        failure);
  }
}
