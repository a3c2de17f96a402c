package dev.lra.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes small workbooks from the XML of their rows. */
final class Workbooks {
  private static final String MAIN =
      " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private final Map<String, String> parts = new LinkedHashMap<>();
  private final StringBuilder sheets = new StringBuilder();
  private final StringBuilder links = new StringBuilder();
  private final StringBuilder types = new StringBuilder();
  private String properties = "";
  private String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private int count;

  /** Returns the XML of rows that are given as lines of cells between commas. */
  static String rows(String... lines) {
    StringBuilder xml = new StringBuilder();
    for (String line : lines) {
      xml.append("<row>");
      for (String cell : line.split(",", -1)) {
        xml.append(
            cell.matches("[-\\d.]*")
                ? "<c><v>" + cell + "</v></c>"
                : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>");
      }
      xml.append("</row>");
    }
    return xml.toString();
  }

  Workbooks sheet(String name, String rows) {
    return sheet(name, "visible", rows);
  }

  Workbooks sheet(String name, String state, String rows) {
    int id = ++count;
    sheets.append("<sheet name='%s' state='%s' r:id='r%s'/>".formatted(name, state, id));
    links.append("<Relationship Id='r%s' Target='worksheets/sheet%s.xml'/>".formatted(id, id));
    parts.put(
        "xl/worksheets/sheet" + id + ".xml",
        "<worksheet" + MAIN + "><sheetData>" + rows + "</sheetData></worksheet>");
    return this;
  }

  Workbooks strings(String items) {
    return part("sharedStrings", "<sst" + MAIN + ">" + items + "</sst>");
  }

  /** Gives style 1 a number format: a built-in one by its number, or else a code. */
  Workbooks format(String format) {
    boolean builtIn = format.matches("[1-9]\\d*");
    return part(
        "styles",
        "<styleSheet%s><numFmts>%s</numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='%s'/></cellXfs></styleSheet>"
            .formatted(
                MAIN,
                builtIn ? "" : "<numFmt numFmtId='164' formatCode='" + format + "'/>",
                builtIn ? format : "164"));
  }

  /** Merges cells of the last sheet. */
  Workbooks merge(String... ranges) {
    String xml =
        Stream.of(ranges).map("<mergeCell ref='%s'/>"::formatted).collect(Collectors.joining());
    parts.computeIfPresent(
        "xl/worksheets/sheet" + count + ".xml",
        (name, sheet) ->
            sheet.replace("</sheetData>", "</sheetData><mergeCells>" + xml + "</mergeCells>"));
    return this;
  }

  /** Adds a conditional style that reuses the number of the format. */
  Workbooks conditional(String format) {
    String xml =
        "<dxfs count='1'><dxf><numFmt numFmtId='164' formatCode='" + format + "'/></dxf></dxfs>";
    parts.computeIfPresent(
        "xl/styles.xml", (name, styles) -> styles.replace("</cellXfs>", "</cellXfs>" + xml));
    return this;
  }

  Workbooks from1904() {
    properties = "<workbookPr date1904='1'/>";
    return this;
  }

  Workbooks strict() {
    relations = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    return this;
  }

  byte[] bytes() {
    Map<String, String> all = new LinkedHashMap<>(parts);
    all.put(
        "xl/workbook.xml",
        "<workbook%s xmlns:r=\"%s\">%s<sheets>%s</sheets></workbook>"
            .formatted(MAIN, relations, properties, sheets));
    all.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    all.put("[Content_Types].xml", "<Types>" + types + "</Types>");
    Map<String, byte[]> entries = new LinkedHashMap<>();
    all.forEach((name, xml) -> entries.put(name, xml.getBytes(UTF_8)));
    try {
      return Fixtures.zip(entries);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Workbooks part(String kind, String xml) {
    parts.put("xl/" + kind + ".xml", xml);
    types.append(
        "<Override PartName='/xl/%s.xml' ContentType='%s%s+xml'/>".formatted(kind, TYPE, kind));
    return this;
  }
}
