package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.gzip;
import static dev.lra.data.WorkbookTest.all;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.sheet.Row;
import dev.lra.data.sheet.Sheet;
import dev.lra.data.sheet.Sheets;
import dev.lra.data.source.Source;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArffTest {
  static final String HEADER =
      """
      % Sources: one, two, three
      @RELATION 'park trees'

      @attribute 'height (m)' REAL [0, 40] % by eye
      @Attribute\tremark string
      @attribute planted date "dd.MM.yyyy HH:mm"
      @attribute class{ash, 'red oak',1}
      @data
      """;

  @Test
  void attributesAreColumnsOfTheirDeclaredKinds() {
    assertThat(open(HEADER).columns())
        .containsExactly(
            new Column(1, "height (m)", Column.Role.NUMBER),
            new Column(2, "remark", Column.Role.TEXT),
            new Column(3, "planted", Column.Role.DATE),
            new Column(4, "class", Column.Role.CATEGORY));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1.5,tall,'29.02.2024 12:30',ash          | 1.5;tall;2024-02-29T12:30:00;ash
          1e3  "50%, {or} so"  ?  'red oak' % note | 1e3;50%, {or} so;;red oak
          ?, 'Ann\\'s \\u00e9', ?, 1,              | ;Ann's é;;1
          2,'?','01.03.2024 00:00',?,{1}           | 2;?;2024-03-01;
          {0 7, 3 'red oak'}                       | 7;;;red oak
          {1 x}                                    | 0;x;;ash
          {}                                       | 0;;;ash
          {0 ?,3 ?}, {1.0}                         | ;;;
          """)
  void rowGivesItsCells(String line, String cells) {
    Sheet sheet = open(HEADER + "%\n" + line + "\n\n%\n%\n\32");
    assertThat(all(sheet)).containsExactly(new Row(10, List.of(cells.split(";", -1))));
    assertThat(WorkbookTest.notes(sheet)).isEmpty();
  }

  @Test
  void weightsAreLeftOutWithANote() {
    Sheet sheet = open(HEADER + "1,a,?,ash,{0.5}\n");
    assertThat(all(sheet).get(0).cells()).containsExactly("1", "a", "", "ash");
    assertThat(WorkbookTest.notes(sheet)).singleElement().asString().contains("weights");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1,a,?                        | 3 values for 4 attributes
          1,a,?,ash,5                  | 5 values for 4 attributes
          1,a,?,elm                    | 'elm' is not among the declared values of 'class'
          1,'a,?,ash                   | quote is not closed
          1,a,'30.02.2024 00:00',ash   | no date
          {1 a, 0 2}                   | '0' is no index
          {4 a}                        | at most 3
          {0 1                         | } after the values is missing
          1,a,?,ash,{2} 7              | '7' is not expected
          """)
  void faultyRowIsRefusedWithItsLine(String line, String reason) {
    assertRefused(() -> all(open(HEADER + line)), "line 9", reason);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "@attribute bag relational,'bag' is a relational attribute",
        "@attribute leaf width real,'width' is no type",
        "@attribute d date qq,no date format",
        "@inputs a,@attribute or @data is expected",
        "@attribute a real,followed by @data"
      })
  void faultyHeaderIsRefused(String line, String reason) {
    assertRefused(() -> open("@relation r\n" + line), reason);
  }

  @Test
  void everyWayToSaveTheTextGivesTheSameRows() {
    String text = "% by José\n" + HEADER + "1,a,?,ash\n";
    for (byte[] file :
        List.of(
            text.replace("\n", "\r\n").getBytes(UTF_16),
            ("\uFEFF" + text.replace('\n', '\r')).getBytes(UTF_8),
            gzip(text.getBytes(ISO_8859_1)))) {
      assertThat(Sheets.isArff(Source.of("trees", file))).isTrue();
      assertThat(all(Sheets.arff(Source.of("trees", file))))
          .containsExactly(new Row(10, List.of("1", "a", "", "ash")));
    }
    byte[] legacy = (HEADER + "1,é,?,ash\n").getBytes(ISO_8859_1);
    assertRefused(() -> all(Sheets.arff(Source.of("trees", legacy))), "line 9", "UTF-8");
  }

  @Test
  void csvIsNotTakenForArff() {
    assertThat(Sheets.isArff(Source.of("t", "% fat,@relation\n1,2\n".getBytes(UTF_8)))).isFalse();
  }

  @Property(seed = "1", tries = 300)
  void anyTextComesBackFromItsQuotes(
      @ForAll @Chars({'a', 'n', '\'', '"', '\\', '%', ',', '{', '}', ' ', '\n', '?'}) String text) {
    String quoted = text.replaceAll("['\\\\%]", "\\\\$0").replace("\n", "\\n");
    assertThat(all(open(HEADER + "1,'" + quoted + "',?,ash")).get(0).cell(1))
        .isEqualTo(text.strip());
  }

  private static Sheet open(String text) {
    return Sheets.arff(Source.of("trees", text.getBytes(UTF_8)));
  }
}
