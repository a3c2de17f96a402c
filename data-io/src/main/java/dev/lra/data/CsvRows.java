package dev.lra.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import dev.lra.data.io.Input;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.io.TextEncoding;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The rows of a text table that are not blank, split at one separator. */
record CsvRows(Source source, char separator) {
  /** In order of preference: a comma may be a decimal mark, and a space part of a name. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');

  private static final int MOST_COLUMNS = 1 << 20;
  private static final int SAMPLE_ROWS = 500;
  private static final int SAMPLE_CHARACTERS = 1 << 17;
  private static final int FEWEST_SAMPLE_ROWS = 8;

  /** Finds the separator that splits most of the first rows into the same number of cells. */
  static CsvRows of(Source source) {
    Input.requireTextWithinLimit(source);
    for (char separator : SEPARATORS) {
      CsvRows rows = new CsvRows(source, separator);
      List<CsvRow> sample = rows.sample();
      if (separator == ',' && rows.isOneColumnOfDecimals(sample)) {
        return new CsvRows(source, ';');
      }
      List<CsvRow> split = sample.stream().filter(row -> row.cells().size() > 1).toList();
      if (2 * split.size() > sample.size()
          && (separator != ' ' || split.stream().anyMatch(CsvRows::mostlyNumbers))) {
        return rows;
      }
    }
    return new CsvRows(source, ',');
  }

  /** Returns the most common number of cells. */
  static int width(List<CsvRow> rows) {
    return rows.stream()
        .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry::getKey))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** Returns the first rows, enough to judge the layout by. */
  List<CsvRow> sample() {
    List<CsvRow> sample = new ArrayList<>();
    long[] characters = {0};
    read(
        row -> {
          sample.add(row);
          row.cells().forEach(cell -> characters[0] += cell.length() + 1);
          return sample.size() < FEWEST_SAMPLE_ROWS
              || (sample.size() < SAMPLE_ROWS && characters[0] < SAMPLE_CHARACTERS);
        });
    return sample;
  }

  /** Gives each row to {@code visitor}, for as long as it returns true. */
  void read(Predicate<CsvRow> visitor) {
    try (Input input = Input.open(source);
        CsvReader<CsvRecord> records = parser(TextEncoding.reader(input))) {
      for (CsvRecord record : records) {
        CsvRow row = trimmed(record);
        if (!isBlank(record, row) && !visitor.test(row)) {
          return;
        }
      }
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      throw explain(e);
    }
  }

  private CsvReader<CsvRecord> parser(Reader text) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true)
        .build(CsvRecordHandler.of(limits -> limits.maxFields(MOST_COLUMNS)), text);
  }

  private CsvRow trimmed(CsvRecord record) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount(); i++) {
      String cell = trim(record.getField(i));
      if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    return new CsvRow(record.getStartingLineNumber(), cells);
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

  /** A lone {@code ""} is not blank: it is how pandas writes a missing value in one column. */
  private static boolean isBlank(CsvRecord record, CsvRow row) {
    boolean loneQuotes = record.getFieldCount() == 1 && record.getField(0).isEmpty();
    return !loneQuotes && row.cell(0).isEmpty() && row.filled() == 0;
  }

  private static boolean mostlyNumbers(CsvRow row) {
    return 2 * row.cells().stream().filter(Numbers::isNumber).count() > row.cells().size();
  }

  /** Tells {@code 1,5} as one number from {@code 1,5} as two, or refuses to. */
  private boolean isOneColumnOfDecimals(List<CsvRow> sample) {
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
