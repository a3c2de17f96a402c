package dev.lra.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lra.data.cell.Numbers;
import dev.lra.data.content.Table;
import dev.lra.data.source.Source;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

@StatisticsReport(onFailureOnly = true)
class ParserPropertiesTest {
  private static final Map<Fuzzer.Parser, List<String>> OF_VALID =
      new EnumMap<>(Fuzzer.Parser.class);

  @Property(seed = "1", tries = 3000)
  void anyEditOfAValidFileGivesDataOrOneSentenceThatNamesIt(
      @ForAll Fuzzer.Parser parser, @ForAll @Size(max = 12) byte[] edits) {
    List<String> refusals = parser.read(Fuzzer.edited(parser.valid(), edits));
    for (String message : refusals) {
      // A damaged schema comes in a model's tensors, which do not know their file.
      boolean ofSchema = parser == Fuzzer.Parser.SCHEMA && message.startsWith("The model");
      assertOneSentenceThatNames(ofSchema ? "The model" : Fuzzer.NAME, message);
    }

    // Some ways to read refuse even the valid file, so only another refusal is the edit's.
    List<String> usual = OF_VALID.computeIfAbsent(parser, same -> parser.read(parser.valid()));
    Statistics.collect(parser, !usual.containsAll(refusals));
    Statistics.coverage(
        seen -> {
          for (Fuzzer.Parser each : Fuzzer.Parser.values()) {
            seen.check(each, true).count(count -> count >= 10);
            seen.check(each, false).count(count -> count >= 10);
          }
        });
  }

  @Property(seed = "7", tries = 300)
  void aBinaryFileThatIsCutShortIsNeverRead(
      @ForAll @IntRange(min = 1, max = 200) int kept, @ForAll @IntRange(max = 2) int kind) {
    Fuzzer.Parser parser =
        List.of(Fuzzer.Parser.IDX, Fuzzer.Parser.NUMPY, Fuzzer.Parser.SAFETENSORS).get(kind);
    byte[] whole = parser.valid();
    int ways = parser == Fuzzer.Parser.SAFETENSORS ? 1 : 3;
    assertThat(parser.read(whole)).hasSizeLessThan(ways);
    assertThat(parser.read(Arrays.copyOf(whole, kept % whole.length))).hasSize(ways);
  }

  @Property(seed = "2", tries = 1000)
  void anyTableOfSymbolsGivesDataOrOneSentence(
      @ForAll
          @Chars({'0', '1', '1', ',', ',', ';', '.', '\n', '\n', '"', ' ', 'y', '-'})
          @StringLength(max = 30)
          String text) {
    List<String> refusals = Fuzzer.Parser.CSV.read(text.getBytes(UTF_8));
    refusals.forEach(message -> assertOneSentenceThatNames(Fuzzer.NAME, message));
    Statistics.collect(refusals.size() < 3 ? "read" : "refused");
    Statistics.coverage(
        seen -> {
          seen.check("read").count(count -> count >= 10);
          seen.check("refused").count(count -> count >= 10);
        });
  }

  @Property(seed = "8", tries = 300)
  void aTableGivesItsNumbersHoweverItIsSavedAndARowWithACellTooManyIsNamed(@ForAll long seed) {
    Random random = new Random(seed);
    String separator = List.of(",", ";", "\t").get(random.nextInt(3));
    String point = separator.equals(";") && random.nextBoolean() ? "," : ".";
    String end = random.nextBoolean() ? "\n" : "\r\n";
    float[] values = new float[2 * (4 + random.nextInt(8))];
    List<String> lines = new ArrayList<>(List.of("level" + separator + "flow"));
    for (int i = 0; i < values.length; i += 2) {
      StringJoiner row = new StringJoiner(separator);
      for (int cell = i; cell < i + 2; cell++) {
        String number = BigDecimal.valueOf(random.nextInt(200_000) - 100_000, 2).toPlainString();
        values[cell] = Float.parseFloat(number);
        String quote = random.nextInt(4) == 0 ? "\"" : "";
        row.add(quote + number.replace(".", point) + quote);
      }
      lines.add(row.toString());
    }
    assertThat(SequenceFilesTest.known(series(String.join(end, lines)))).isEqualTo(values);

    int damaged = 2 + random.nextInt(lines.size() - 2);
    lines.set(damaged, lines.get(damaged) + separator + "7");
    assertThatThrownBy(() -> series(String.join(end, lines)))
        .isInstanceOf(DataException.class)
        .message()
        .containsPattern("(?i)(line|row) " + (damaged + 1) + "\\b");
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
    double[] values = new double[1000];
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

  private static Series series(String text) {
    return Series.read(Source.of("table", text.getBytes(UTF_8)), Hints.NONE, List.of());
  }

  private static void assertOneSentenceThatNames(String subject, String message) {
    assertThat(message)
        .contains(subject)
        .endsWith(".")
        .hasLineCount(1)
        .doesNotContain("Exception", "java.");
  }
}
