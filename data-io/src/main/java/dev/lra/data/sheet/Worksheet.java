package dev.lra.data.sheet;

import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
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

  private final Workbook file;
  private final int index;
  private final Notes choice;

  /** The address of the first formula that has no saved result, if there is one. */
  private String uncalculated = "";

  /** Makes the sheet at {@code index}, with the notes on how it was chosen. */
  Worksheet(Workbook file, int index, Notes choice) {
    this.file = file;
    this.index = index;
    this.choice = choice;
  }

  @Override
  public String name() {
    return file.name;
  }

  /** The failures of the library are kept apart from those of the visitor. */
  @Override
  public void read(Predicate<Row> visitor) {
    try (ReadableWorkbook book = file.guarded(file::open)) {
      org.dhatim.fastexcel.reader.Sheet sheet = file.guarded(book.getSheet(index)::orElseThrow);
      Iterator<org.dhatim.fastexcel.reader.Row> rows =
          file.guarded(() -> sheet.openStream().iterator());
      WorkbookCells spelling = new WorkbookCells(book.isDate1904());
      Merges.Filler merged = file.guarded(() -> file.merges.filler(sheet.getId()));
      long line = 0;
      int width = 0;
      for (boolean wanted = true; wanted && file.guarded(rows::hasNext); ) {
        org.dhatim.fastexcel.reader.Row stored = file.guarded(rows::next);
        line = Math.max(line + 1, stored.getRowNum()); // A row need not state its number.
        Row row = new Row(line, file.guarded(() -> cells(stored, spelling)));
        if (!row.cells().isEmpty()) {
          width = Math.max(width, file.guarded(() -> merged.fill(row)));
          padTo(width, row.cells());
          wanted = visitor.test(row);
        }
      }
    } catch (IOException e) {
      throw Refusal.unreadable(file.name, e);
    }
  }

  @Override
  public void report(Notes notes) {
    notes.addAll(choice);
    if (!uncalculated.isEmpty()) {
      notes.add(
          "%s has formulas with no saved result, first in %s, which count as missing. If"
              + " they should have one, save the file again from a spreadsheet program.",
          file.name, uncalculated);
    }
  }

  private List<String> cells(org.dhatim.fastexcel.reader.Row row, WorkbookCells spelling)
      throws IOException {
    if (row.getCellCount() > MOST_COLUMNS) {
      throw new IOException("A cell lies beyond the last column of a worksheet");
    }
    List<String> cells = new ArrayList<>();
    for (Cell cell : row.stream().filter(Objects::nonNull).toList()) {
      String text = spelling.text(cell);
      if (!text.isEmpty()) {
        padTo(cell.getColumnIndex(), cells);
        cells.add(text);
      } else if (cell.getType() == CellType.FORMULA
          && cell.getValue() == null
          && uncalculated.isEmpty()) {
        uncalculated = cell.getAddress().toString();
      }
    }
    return cells;
  }

  static void padTo(int size, List<String> cells) {
    while (cells.size() < size) {
      cells.add("");
    }
  }
}
