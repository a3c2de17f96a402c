package dev.lra.data.sheet;

import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;

/**
 * One sheet of a workbook, hidden rows and columns included. A row ends with its last filled cell,
 * or is as long as the longest row above it. A merged cell's value holds for each of its rows, and
 * a duration is a number of days.
 */
final class Worksheet implements Sheet {
  private static final int MOST_COLUMNS = 16_384;

  private final String name;
  private final WorkbookFile file;
  private final int index;
  private final List<Sentence> choice;
  private Optional<String> uncalculated = Optional.empty();

  /** Makes the sheet at {@code index}, with the notes on how it was chosen. */
  Worksheet(String name, WorkbookFile file, int index, List<Sentence> choice) {
    this.name = name;
    this.file = file;
    this.index = index;
    this.choice = choice;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void read(Predicate<Row> visitor) {
    try (Cursor cursor = new Cursor()) {
      Optional<Row> row = cursor.next();
      while (row.isPresent() && visitor.test(row.get())) {
        row = cursor.next();
      }
    } catch (IOException e) {
      throw file.damaged(e);
    }
  }

  @Override
  public List<Sentence> notes() {
    List<Sentence> notes = new ArrayList<>(choice);
    uncalculated.ifPresent(
        cell ->
            notes.add(
                Sentence.of(
                    "%s has formulas with no saved result, first in %s, which count as missing. If"
                        + " they should have one, save the file again from a spreadsheet program.",
                    name, cell)));
    return notes;
  }

  /** One pass. It keeps the library's failures apart from those of the visitor. */
  private final class Cursor implements AutoCloseable {
    private final ReadableWorkbook book;
    private final WorkbookCells spelling;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final Merges.Filler merged;
    private long line;
    private int width;

    Cursor() throws IOException {
      try {
        book = file.open();
        spelling = new WorkbookCells(book.isDate1904());
        merged = file.merges().filler(book.getSheet(index).orElseThrow().getId());
        rows = book.getSheet(index).orElseThrow().openStream().iterator();
      } catch (RuntimeException e) {
        throw new IOException(e.getMessage(), e);
      }
    }

    Optional<Row> next() throws IOException {
      try {
        while (rows.hasNext()) {
          org.dhatim.fastexcel.reader.Row row = rows.next();
          line = Math.max(line + 1, row.getRowNum()); // A row need not state its number.
          List<String> cells = cells(row);
          if (!cells.isEmpty()) {
            merged.fill(new Row(line, cells));
            width = Math.max(width, cells.size());
            padTo(width, cells);
            return Optional.of(new Row(line, cells));
          }
        }
        return Optional.empty();
      } catch (RuntimeException e) {
        throw new IOException(e.getMessage(), e);
      }
    }

    private List<String> cells(org.dhatim.fastexcel.reader.Row row) throws IOException {
      if (row.getCellCount() > MOST_COLUMNS) {
        throw new IOException("A cell lies beyond the last column of a worksheet");
      }
      List<String> cells = new ArrayList<>(width);
      for (Cell cell : row) {
        String text = cell == null ? "" : spelling.text(cell);
        if (cell != null && !text.isEmpty()) {
          padTo(cell.getColumnIndex(), cells);
          cells.add(text);
        } else if (cell != null
            && cell.getType() == CellType.FORMULA
            && cell.getValue() == null
            && uncalculated.isEmpty()) {
          uncalculated = Optional.of(cell.getAddress().toString());
        }
      }
      return cells;
    }

    @Override
    public void close() throws IOException {
      book.close();
    }
  }

  static void padTo(int size, List<String> cells) {
    while (cells.size() < size) {
      cells.add("");
    }
  }
}
