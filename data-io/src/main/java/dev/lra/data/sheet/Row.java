package dev.lra.data.sheet;

import java.util.List;

/**
 * The trimmed cells of one record.
 *
 * @param line where it starts in the file, from 1
 */
public record Row(long line, List<String> cells) {
  /** Returns a cell, which is empty beyond the end of the row. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public boolean isBlank() {
    return cell(0).isEmpty() && filled() == 0;
  }

  public long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
