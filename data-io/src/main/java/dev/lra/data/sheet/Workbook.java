package dev.lra.data.sheet;

import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.io.TextEncoding;
import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Chooses the worksheet of an Excel workbook that holds the table. */
public final class Workbook {
  private static final int MOST_NAMED = 20;

  private Workbook() {}

  /**
   * Opens the worksheet that has the {@code wanted} name, or else that number, from 1. Without one
   * it is the first visible worksheet with a table, and a note says so if there are others.
   */
  public static Sheet open(Source source, Optional<String> wanted) {
    WorkbookFile file = new WorkbookFile(source);
    List<Tab> tabs = tabs(file);
    if (wanted.isPresent()) {
      return new Worksheet(source.name(), file, find(source, tabs, wanted.get()).index, List.of());
    }
    List<Tab> visible = tabs.stream().filter(Tab::visible).toList();
    // A cover sheet has a title or some lines of text, so a sheet with several columns comes first.
    Tab chosen =
        firstWith(2, source, file, visible)
            .or(() -> firstWith(1, source, file, visible))
            .orElseThrow(
                () ->
                    Refusal.of(
                        "%s has no visible worksheet with data, among %s; check the file, or name a"
                            + " hidden one with %s.",
                        source.name(), names(tabs), Mentions.WORKSHEET));
    Sentence note =
        Sentence.of(
            "%s has the worksheets %s. The rows are those of %s; %s chooses another.",
            source.name(), names(tabs), Refusal.quote(chosen.name), Mentions.WORKSHEET);
    return new Worksheet(
        source.name(), file, chosen.index, tabs.size() > 1 ? List.of(note) : List.of());
  }

  private record Tab(int index, String name, boolean visible) {}

  private static List<Tab> tabs(WorkbookFile file) {
    try (ReadableWorkbook book = file.open()) {
      return book.getSheets()
          .map(
              sheet ->
                  new Tab(
                      sheet.getIndex(),
                      TextEncoding.composed(sheet.getName()).strip(),
                      sheet.getVisibility() == SheetVisibility.VISIBLE))
          .toList();
    } catch (IOException | RuntimeException e) {
      throw file.damaged(e);
    }
  }

  private static Tab find(Source source, List<Tab> tabs, String wanted) {
    String name = TextEncoding.composed(wanted).strip();
    return tabs.stream()
        .filter(tab -> tab.name.equalsIgnoreCase(name))
        .findFirst()
        .or(
            () ->
                tabs.stream().filter(tab -> name.equals(Integer.toString(tab.index + 1))).findAny())
        .orElseThrow(
            () ->
                Refusal.of(
                    "%s has no worksheet %s; give %s one of %s, or its number from 1.",
                    source.name(), Refusal.quote(wanted), Mentions.WORKSHEET, names(tabs)));
  }

  /** Returns the first sheet in which that many rows have that many cells. */
  private static Optional<Tab> firstWith(
      int least, Source source, WorkbookFile file, List<Tab> tabs) {
    for (Tab tab : tabs) {
      int[] rows = {0};
      new Worksheet(source.name(), file, tab.index, List.of())
          .read(row -> row.filled() < least || ++rows[0] < least);
      if (rows[0] == least) {
        return Optional.of(tab);
      }
    }
    return Optional.empty();
  }

  private static String names(List<Tab> tabs) {
    return tabs.stream()
        .limit(MOST_NAMED)
        .map(tab -> Refusal.quote(tab.name) + (tab.visible ? "" : " (hidden)"))
        .collect(Collectors.joining(", ", "", tabs.size() > MOST_NAMED ? " and more" : ""));
  }
}
