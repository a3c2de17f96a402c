package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.zip;
import static dev.lra.data.Workbooks.rows;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.message.Notes;
import dev.lra.data.sheet.Row;
import dev.lra.data.sheet.Sheet;
import dev.lra.data.sheet.Sheets;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  private static final String TABLE = rows("a,b", "1,ash", "2,elm");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <c><v>39.100000000000001</v></c>                        | 39.1
          <c><v>0.30000000000000004</v></c>                       | 0.30000000000000004
          <c><v>1.0000000000000001E-5</v></c>                     | 0.00001
          <c><v>9007199254740993</v></c>                          | 9007199254740993
          <c><v>3750.0</v></c>                                    | 3750
          <c><v>1E+300</v></c>                                    | 1E+300
          <c t='b'><v>1</v></c>                                   | TRUE
          <c t='b'><f>1=2</f><v>0</v></c>                         | FALSE
          <c><f>2*3.5</f><v>7</v></c>                             | 7
          <c t='str'><f>B1</f><v>oak</v></c>                      | oak
          <c t='e'><f>1/0</f><v>#DIV/0!</v></c>                   | #DIV/0!
          <c r="A1" t="d"><v>2024-02-29</v></c>                   | 2024-02-29
          <c t="str"><f>1</f><v>c t="d"</v></c>                   | c t="d"
          <c t='s'><v>1</v></c>                                   | red oak
          <c t='inlineStr'><is><t>a</t><rPh sb="0" eb="1"><t>b--</t></rPh></is></c> | a
          <c t='inlineStr'><is><t>&#160;007_x000D_</t></is></c>   | 007
          <c t='inlineStr'><is><t>a_x005F_x0031_</t></is></c>     | a_x0031_
          """)
  void cellIsSpeltByItsValue(String xml, String text) {
    String strings = "<si><t>ash</t></si><si><r><t>red</t></r><r><t> oak</t></r></si>";
    assertThat(onlyCell(new Workbooks().strings(strings), xml)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          14                  | 45351        | 2024-02-29
          31                  | 45351        | 2024-02-29
          22                  | 45351.520833333336 | 2024-02-29T12:30:00
          dd\\.mm\\.yyyy      | 1            | 1900-01-01
          [$-409]mmm yy;@     | 61           | 1900-03-01
          20                  | 0.75         | 18:00:00
          14                  | -3           | -3
          [h]:mm              | 1.5          | 1.5
          45                  | 0.25         | 0.25
          mm:ss.0             | 0.25         | 0.25
          h:mm:ss             | 0.25         | 06:00:00
          mmmm                | 61           | 1900-03-01
          10                  | 0.1234567    | 0.1234567
          0.0 "mm"            | 39.5         | 39.5
          0\\ \\m;[Red]0      | 4            | 4
          0.00E+00            | 1200         | 1200
          General             | 45351        | 45351
          """)
  void formatTellsADateFromANumber(String format, String value, String text) {
    assertThat(onlyCell(new Workbooks().format(format), "<c s='1'><v>" + value + "</v></c>"))
        .isEqualTo(text);
  }

  @Test
  void calendarOfOldMacsStartsIn1904() {
    assertThat(onlyCell(new Workbooks().format("14").from1904(), "<c s='1'><v>43889</v></c>"))
        .isEqualTo("2024-02-29");
  }

  @Property(seed = "1", tries = 200)
  void typedNumberComesBackFromItsSeventeenDigits(
      @ForAll int digits, @ForAll @IntRange(min = -5, max = 20) int scale) {
    BigDecimal typed = BigDecimal.valueOf(digits, scale);
    BigDecimal saved = new BigDecimal(typed.doubleValue()).round(new MathContext(17));
    assertThat(onlyCell(new Workbooks(), "<c><v>" + saved + "</v></c>"))
        .isEqualTo(typed.stripTrailingZeros().toPlainString());
  }

  @Test
  void cellsAndRowsKeepTheirPlaces() {
    String xml =
        "<row r='2'><c r='B2'><v>1</v></c><c r='D2'><v>2</v></c><c r='XFD2'/></row>"
            + "<row r='3'><c r='A3'/></row><row r='7' hidden='1'><c r='A7'><v>3</v></c></row>";
    assertThat(all(open(new Workbooks().sheet("s", xml).bytes())))
        .containsExactly(
            new Row(2, List.of("", "1", "", "2")), new Row(7, List.of("3", "", "", "")));
    assertThat(all(open(new Workbooks().sheet("s", rows("1", "", "2")).bytes())))
        .extracting(Row::line)
        .containsExactly(1L, 3L);
  }

  @Test
  void firstVisibleTableIsChosenAndNamed() {
    Sheet sheet = open(severalSheets());
    assertThat(all(sheet).get(1).cells()).containsExactly("1", "ash");
    assertThat(notes(sheet)).singleElement().asString().contains("those of 'Trees'", "'1'");
    assertThat(notes(open(new Workbooks().sheet("Only", TABLE).bytes()))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"' trees ',a", "3,old", "1,last", "About,Trees of the park"})
  void worksheetIsFoundByItsNameAndElseByItsNumber(String wanted, String firstCell) {
    Sheet sheet = Sheets.workbook(Source.of("book", severalSheets()), Optional.of(wanted));
    assertThat(all(sheet).get(0).cell(0)).isEqualTo(firstCell);
  }

  @Test
  void absentWorksheetIsRefusedWithThoseThatExist() {
    assertRefused(
        () -> Sheets.workbook(Source.of("book", severalSheets()), Optional.of("6")),
        "no worksheet '6'",
        "'Old' (hidden), 'Trees'");
    assertRefused(() -> open(new Workbooks().sheet("s", "").bytes()), "no visible worksheet");
  }

  @Test
  void formulaThatWasNeverCalculatedIsMissingWithANote() {
    String xml = "<row><c><v>1</v></c><c><f>A1</f><v/></c><c><v>3</v></c></row>";
    Sheet sheet = open(new Workbooks().sheet("s", xml).bytes());
    assertThat(all(sheet).get(0).cells()).containsExactly("1", "", "3");
    assertThat(notes(sheet)).singleElement().asString().contains("no saved result", "B1");
  }

  @Test
  void strictWorkbookIsRead() {
    assertThat(all(open(new Workbooks().strict().sheet("s", TABLE).bytes())))
        .isEqualTo(all(open(new Workbooks().sheet("s", TABLE).bytes())));
  }

  /** If the library knew the array, it would take the empty cell within it for a formula. */
  @Test
  void arrayFormulasAreHiddenFromTheLibraryWhereverABlockEnds() {
    String row = "<row><c><f t=\"array\" ref=\"A1:B9999\">1</f><v>7</v></c><c/></row>";
    Sheet sheet = open(new Workbooks().sheet("s", row.repeat(9999)).bytes());
    assertThat(all(sheet)).hasSize(9999).allMatch(read -> read.cells().equals(List.of("7")));
    assertThat(notes(sheet)).isEmpty();
  }

  @Test
  void otherKindsOfFileAreRefusedByName() throws IOException {
    String old = "\320\317\21\340\241\261\32\341";
    String stream = new String("EncryptedPackage".getBytes(UTF_16LE), ISO_8859_1);
    assertRefused(() -> open(old.getBytes(ISO_8859_1)), ".xls;", ".xlsx");
    assertRefused(() -> open((old + stream).getBytes(ISO_8859_1)), "encrypted");
    byte[] none = {};
    assertRefused(() -> open(zip(Map.of("content.xml", none))), ".ods");
    assertRefused(() -> open(zip(Map.of("xl/workbook.bin", none))), ".xlsb");
    assertRefused(() -> open(zip(Map.of("word/document.xml", none))), "no workbook");
  }

  @Test
  void workbookIsToldFromAnotherZipWhateverTheOrderOfItsParts() throws IOException {
    assertThat(isWorkbook(Source.of("book", severalSheets()))).isTrue();
    assertThat(isWorkbook(Source.of("zip", zip(Map.of("book.xlsx", severalSheets()))))).isFalse();
  }

  @Test
  void sizesPastTheLimitsAreRefusedBeforeAnythingIsUnpacked() {
    assertRefused(
        () ->
            Sheets.workbook(
                new Source("book", 600L << 20, 600L << 20, InputStream::nullInputStream),
                Optional.empty()),
        "600 MB",
        "512 MB");
    assertRefused(() -> open(withListed(24, 100 << 20)), "unpacks to 101 MB", "65 MB");
  }

  @Test
  void damagedWorkbookIsRefused() {
    assertRefused(() -> open(withListed(24, 10)), "damaged");
    assertRefused(() -> open(withListed(16, 10)), "damaged");
    assertRefused(() -> open(Arrays.copyOf(severalSheets(), 900)), "cut-off");
    assertRefused(() -> all(open(new Workbooks().sheet("s", TABLE + "<row>").bytes())), "damaged");
  }

  /** Changes a field of the first part in the zip's list: 16 is its CRC, and 24 its size. */
  private static byte[] withListed(int field, int value) {
    byte[] file = new Workbooks().sheet("s", TABLE).bytes();
    int list = new String(file, ISO_8859_1).indexOf("PK\1\2");
    return ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(list + field, value).array();
  }

  private static byte[] severalSheets() {
    return new Workbooks()
        .sheet("Empty", "")
        .sheet("About", rows("Trees of the park", "Measured in May"))
        .sheet("Old", "hidden", rows("old,b", "1,2"))
        .sheet("Trees", TABLE)
        .sheet("1", rows("last,b", "1,2"))
        .bytes();
  }

  private static String onlyCell(Workbooks book, String cell) {
    return all(open(book.sheet("s", "<row>" + cell + "</row>").bytes())).get(0).cell(0);
  }

  private static Sheet open(byte[] file) {
    return Sheets.workbook(Source.of("book", file), Optional.empty());
  }

  static List<Sentence> notes(Sheet sheet) {
    Notes notes = new Notes();
    sheet.report(notes);
    return notes.list();
  }

  static List<Row> all(Sheet sheet) {
    List<Row> rows = new ArrayList<>();
    sheet.read(rows::add);
    return rows;
  }

  private static boolean isWorkbook(Source source) {
    return Input.formatOf(source) == Format.WORKBOOK;
  }

  @Test
  void mergedCellHoldsForEachOfItsRowsAndATitleStaysOne() {
    byte[] file =
        new Workbooks()
            .sheet("Cover", rows("Trees"))
            .merge("A1:A9")
            .sheet("s", rows("Title,,", "site,a,b", "north,1,", ",2,3", ",4,5", "south,6,7"))
            .merge("A1:C1", "A3:A5", "B3:C3")
            .bytes();
    assertThat(all(open(file)))
        .map(row -> String.join(",", row.cells()))
        .containsExactly("Title", "site,a,b", "north,1,1", "north,2,3", "north,4,5", "south,6,7");
  }

  @Test
  void conditionalFormatDoesNotMakeADate() {
    assertThat(
            onlyCell(new Workbooks().format("0.0").conditional("yyyy"), "<c s='1'><v>400</v></c>"))
        .isEqualTo("400");
  }

  @Test
  void resultsOfSharedFormulasAreReadAndAnEmptyTextIsOne() {
    String xml =
        "<row><c><f t=\"shared\" ref=\"A1:B1\" si=\"0\">'US$'!A1</f><v>1</v></c><c><f t=\"shared\" si=\"0\"/><v>2</v></c>"
            + "<c t=\"str\"><f>\"\"</f><v></v></c><c><v>4</v></c></row>";
    Sheet sheet = open(new Workbooks().sheet("s", xml).bytes());
    assertThat(all(sheet).get(0).cells()).containsExactly("1", "2", "", "4");
    assertThat(notes(sheet)).isEmpty();
  }
}
