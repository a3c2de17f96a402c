package dev.lra.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.store.Table;
import dev.lra.data.table.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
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
            message ->
                assertThat(message)
                    .containsAnyOf(Fuzzer.NAME, "The model ")
                    .endsWith(".")
                    .doesNotContain("\n"));
  }

  @Property(seed = "2", tries = 1000)
  void anyTableOfSymbolsGivesDataOrOneSentence(
      @ForAll
          @Chars({'0', '1', '1', ',', ',', ';', '.', '\n', '\n', '"', ' ', 'y', '-'})
          @StringLength(max = 30)
          String text) {
    assertThat(Fuzzer.Parser.CSV.read(text.getBytes(UTF_8)))
        .allSatisfy(message -> assertThat(message).contains(Fuzzer.NAME).endsWith("."));
  }

  @Property(seed = "5", tries = 150)
  void aRowGetsTheSameInputsAloneAsAmongOthersInAnyOrderOfColumns(@ForAll long seed) {
    Random random = new Random(seed);
    List<Map<String, String>> rows = new ArrayList<>();
    for (int row = 0; row < 12; row++) {
      rows.add(
          Map.of(
              "size", random.nextInt(5) == 0 ? "NA" : "" + random.nextGaussian(),
              "stamp", "" + (1_700_000_000 + 2 * random.nextInt(50)),
              "site",
                  row == 0 ? "east" : List.of("North", "north ", "east", "").get(random.nextInt(4)),
              "label", row % 2 == 0 ? "ash" : "elm"));
    }
    DataSet data = DataSet.of(Cells.ofMaps(rows), Hints.NONE);
    Encoding fitted = Encoding.fit(data, Scaling.AUTO);
    Encoding stored = Encoding.from(fitted.toTensors());
    for (int row = 0; row < rows.size(); row++) {
      List<String> headings = new ArrayList<>(List.of("size", "stamp", "site"));
      Collections.shuffle(headings, random);
      Map<String, String> alone = new LinkedHashMap<>();
      for (String heading : headings) {
        alone.put(heading.toUpperCase(Locale.ROOT), rows.get(row).get(heading));
      }
      Examples later = DataSet.of(Cells.ofMaps(List.of(alone)), stored).train();
      assertThat(stored.features(later, 0, 1).toArray())
          .isEqualTo(fitted.features(data.train(), row, 1).toArray());
    }
  }

  @Property(seed = "6", tries = 500)
  void longNumbersAreRoundedAsTheJdkRoundsThem(@ForAll double number) {
    Numbers points = new Numbers(',');
    points.observe("0.5");
    assertThat(points.parse(String.format(Locale.ROOT, "%.18e", number))).isEqualTo(number);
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
