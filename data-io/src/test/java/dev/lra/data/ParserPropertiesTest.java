package dev.lra.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.store.Table;
import dev.lra.data.table.Numbers;
import java.math.BigDecimal;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class ParserPropertiesTest {
  @Property(seed = "1", tries = 3000)
  void anyEditOfAValidFileGivesDataOrOneSentenceThatNamesIt(
      @ForAll Fuzzer.Parser parser, @ForAll @Size(max = 12) byte[] edits) {
    assertThat(parser.read(Fuzzer.edited(parser.valid(), edits)))
        .allSatisfy(
            message -> assertThat(message).contains("input").endsWith(".").doesNotContain("\n"));
  }

  @Property(seed = "2", tries = 1000)
  void anyTableOfSymbolsGivesDataOrOneSentence(
      @ForAll
          @Chars({'0', '1', '1', ',', ',', ';', '.', '\n', '\n', '"', ' ', 'y', '-'})
          @StringLength(max = 30)
          String text) {
    assertThat(Fuzzer.Parser.CSV.read(text.getBytes(UTF_8)))
        .allSatisfy(message -> assertThat(message).contains("input").endsWith("."));
  }

  @Property(seed = "3", tries = 1000)
  void numbersAreRoundedAsTheJdkRoundsThem(
      @ForAll int digits, @ForAll @IntRange(max = 14) int scale) {
    String text = BigDecimal.valueOf(digits, scale).toPlainString();
    Numbers points = new Numbers(',');
    Numbers commas = new Numbers(';');
    points.observe("0.5");
    commas.observe("0,5");
    assertThat(points.parse(text)).isEqualTo(Double.parseDouble(text));
    assertThat(commas.parse(text.replace('.', ','))).isEqualTo(Double.parseDouble(text));
  }

  @Property(seed = "4", tries = 20)
  void tableKeepsItsValuesWhereverItTurnsFromBytesToFloats(@ForAll @IntRange(max = 39) int turn) {
    Table table = new Table("table", 1000, 0);
    float[] values = new float[1000];
    for (int row = 0; row < 40; row++) {
      Arrays.fill(values, 200 + row);
      values[500] = row == turn ? -1 : 0;
      table.add(values);
      assertThat(table.holdsBytes()).isEqualTo(row < turn);
    }
    for (int row = 0; row < 40; row++) {
      assertThat(table.get(row, 999)).isEqualTo(200 + row);
      assertThat(table.get(row, 500)).isEqualTo(row == turn ? -1 : 0);
    }
  }
}
