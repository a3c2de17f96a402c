package dev.lra.data.sheet;

import dev.lra.data.cell.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** The merged cells of a workbook, which the library does not report. */
final class Merges {
  private static final Pattern MERGE =
      Pattern.compile("<(?:\\w+:)?mergeCell\\s+ref=.([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})");
  private static final Pattern LINK =
      Pattern.compile(
          "<(?:\\w+:)?Relationship(?=[^<>]*\\sId=.([^'\"]*))(?=[^<>]*\\sTarget=.([^'\"]*))");

  private final Map<String, List<CellRangeAddress>> ofPart = new HashMap<>();
  private final Map<String, String> partOfSheet = new HashMap<>();

  /** Looks through a piece of a part, whose name is in lower case. */
  void gather(String part, String xml) {
    if (part.endsWith("workbook.xml.rels")) {
      LINK.matcher(xml)
          .results()
          .forEach(link -> partOfSheet.put(link.group(1), link.group(2).toLowerCase(Locale.ROOT)));
    } else if (xml.contains("mergeCell")) {
      List<CellRangeAddress> ranges = ofPart.computeIfAbsent(part, name -> new ArrayList<>());
      MERGE
          .matcher(xml)
          .results()
          .forEach(merge -> ranges.add(CellRangeAddress.valueOf(merge.group(1))));
    }
  }

  /** Starts one pass over the sheet with that id. */
  Filler filler(String sheet) {
    String target = partOfSheet.getOrDefault(sheet, "");
    return new Filler(
        ofPart.getOrDefault(
            target.startsWith("/") ? target.substring(1) : "xl/" + target, List.of()));
  }

  /**
   * Repeats a merged cell's value in each of its rows. A number among other cells is also repeated
   * in each of its columns, but a text is not, since it is then a title or heads a group.
   */
  static final class Filler {
    private final Map<Integer, List<CellRangeAddress>> startingIn;
    private final Map<CellRangeAddress, String> open = new LinkedHashMap<>();

    private Filler(List<CellRangeAddress> ranges) {
      startingIn = ranges.stream().collect(Collectors.groupingBy(CellRangeAddress::getFirstRow));
    }

    /** Fills the next row that is not blank, and returns its length. */
    int fill(Row row) {
      int index = (int) row.line() - 1;
      boolean alone = row.filled() == 1;
      startingIn
          .getOrDefault(index, List.of())
          .forEach(range -> open.put(range, row.cell(range.getFirstColumn())));
      open.entrySet()
          .removeIf(merge -> merge.getKey().getLastRow() < index || merge.getValue().isEmpty());
      open.forEach(
          (range, value) -> {
            boolean across = !(alone && range.getFirstRow() == index) && Spelling.isNumber(value);
            int last = across ? range.getLastColumn() : range.getFirstColumn();
            Worksheet.padTo(last + 1, row.cells());
            Collections.fill(row.cells().subList(range.getFirstColumn(), last + 1), value);
          });
      return row.cells().size();
    }
  }
}
