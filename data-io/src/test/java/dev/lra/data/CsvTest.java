package dev.lra.data;

import static dev.lra.data.Fixtures.PIXELS;
import static dev.lra.data.Fixtures.assertIsFixture;
import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.gzip;
import static dev.lra.data.Fixtures.imageRows;
import static dev.lra.data.Fixtures.labels;
import static dev.lra.data.Fixtures.load;
import static dev.lra.data.Fixtures.pixel;
import static dev.lra.data.Fixtures.put;
import static dev.lra.data.Fixtures.values;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CsvTest {
  private static final String CLEAN =
      """
      length,mass,species
      5.1,1200.5,rose
      -0.25,30,tulip
      4,2.125,rose
      6.5,7,lily
      0.001,8,tulip
      3,9,lily
      """;
  private static final String BARE = CLEAN.substring(CLEAN.indexOf('\n') + 1);
  private static final String GERMAN = CLEAN.replace(',', ';').replace('.', ',');

  @TempDir Path folder;

  static Stream<String> forms() {
    return Stream.of(
        CLEAN,
        BARE,
        "\uFEFF" + CLEAN,
        "\uFEFF" + BARE,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.strip(),
        GERMAN,
        GERMAN.replace("1200,5", "1.200,5"),
        "sep=;\n" + GERMAN,
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "   "),
        CLEAN.replace("1200.5", "\"1,200.5\""),
        CLEAN.replace("0.001", "1e-3").replace("-0.25", "−.25"),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        GERMAN.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
        "Flowers of 2024\n\n" + CLEAN,
        "Flowers,,\nMeasured in May,,\n,,\n" + CLEAN,
        "Flowers\n" + BARE,
        "# " + CLEAN,
        CLEAN.replace("\n", "\n\n") + ",,\n,,\n",
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("length,mass", "400,410"),
        "0,1,2\n" + BARE,
        CLEAN.replace("species\n", "species\ncm,g,name\n"),
        CLEAN.replace("4,2.125", "length,mass,species\n4,2.125"),
        CLEAN.replaceAll("(?m)^(.*),(.*)$", "$2,$1"),
        indexed(",", 0),
        indexed("\"\",", 1),
        indexed("Unnamed: 0,", 0),
        indexed("Id,", 70),
        indexed("", 1),
        indexed("", 1).replace(',', ' '));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheCleanTable(String text) throws IOException {
    assertIsClean(read(text).train());
  }

  @ParameterizedTest
  @CsvSource({"UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM"})
  void everyUnicodeEncodingGivesTheCleanTable(String charset) throws IOException {
    assertIsClean(load(put(folder, "a.csv", CLEAN.getBytes(charset))).train());
    assertIsClean(load(put(folder, "a.csv.gz", gzip(CLEAN.getBytes(charset)))).train());
  }

  @Test
  void utf16WithoutItsMarkIsRefused() throws IOException {
    Path file = put(folder, "a.csv", CLEAN.getBytes("UTF-16LE"));
    assertRefused(() -> load(file), "UTF-16 without a byte-order mark");
  }

  @Test
  void legacyCodePageIsRefusedWithItsLine() throws IOException {
    Path file = put(folder, "a.csv", CLEAN.replace("lily", "lilié").getBytes("windows-1252"));
    assertRefused(() -> load(file), "line 5", "save it as UTF-8");
  }

  @ParameterizedTest
  @CsvSource({"label,pixel", "label,1x", "'',"})
  void pixelRowsLoseNoRowWithOrWithoutAHeader(String label, String pixel) throws IOException {
    String header =
        label.isEmpty()
            ? ""
            : IntStream.range(0, PIXELS)
                .mapToObj(i -> "," + pixel + i)
                .collect(Collectors.joining("", label, "\n"));
    assertIsFixture(read(header + imageRows("L,P")).train());
  }

  @Test
  void labelsAfterThePixelsAreFoundToo() throws IOException {
    assertIsFixture(read(imageRows("P,L.0")).train());
  }

  @Test
  void kagglesTestFileIsGoodForPredictButNotForTrain() throws IOException {
    put(folder, "train.csv", imageRows("L,P"));
    put(folder, "sample_submission.csv", "ImageId,Label\n1,0\n");
    DataSet unlabelled = load(put(folder, "test.csv", imageRows("P")));
    DataSet both = load(folder);

    assertThat(both.test()).isEmpty();
    assertThat(both.notes())
        .map(Sentence::toString)
        .anyMatch(note -> note.contains("test.csv has no labels"));
    assertThat(Encoding.fit(both, Scaling.AUTO).features(unlabelled.train(), 1, 1).get(0, 7))
        .isEqualTo(pixel(PIXELS + 7) / 255f);
    assertRefused(() -> Encoding.fit(unlabelled, Scaling.AUTO), "test.csv has no labels");
  }

  @ParameterizedTest
  @CsvSource({"-inf,non-finite", "1e39,too large", "3O,no number"})
  void badValueIsReportedWithRowAndColumn(String cell, String reason) {
    assertRefused(
        () -> read(CLEAN.replace(",30,", "," + cell + ",")), "row 3, column 2 ('mass')", reason);
    assertRefused(() -> read(BARE.replace("5.1", cell)), "row 1, column 1", reason);
  }

  @Test
  void brokenRowsAreReported() {
    assertRefused(() -> read(CLEAN.replace("6.5,7,", "6.5,")), "row 5 has 2 cell");
    assertRefused(() -> read(CLEAN.replace("7,lily", "7,lily,1")), "row 5 has 4 cell");
    assertRefused(() -> read(CLEAN + "18,1256,Total\n"), "row 8 is a total");
    assertRefused(() -> read(CLEAN.replace("7,lily", "7,\"lily")), "quote");
    assertRefused(() -> read("length,mass,species\n"), "no rows");
  }

  @Test
  void markThatCouldMeanDecimalsOrThousandsIsNotGuessed() {
    assertRefused(
        () -> read("a;label\n1,234;x\n5,678;y\n"), "'1,234'", "decimals or for thousands");
    assertRefused(
        () -> read("a;label\n1.234;x\n5.678;y\n"), "'1.234'", "decimals or for thousands");
    assertRefused(() -> read("a;label\n1,5;x\n2.5;y\n"), "'2.5'", "another decimal mark");
  }

  @Test
  void ambiguousLabelColumnMustBeNamed() throws IOException {
    String text = "sex,size,outcome\n0,1.5,7\n1,2.5,7\n0,3.5,9\n1,4.5,9\n";
    assertRefused(
        () -> read(text), "column 1 ('sex') or column 3 ('outcome')", "DataSource.withLabelColumn");
    DataSource source = DataSource.of(folder.resolve("a.csv").toString());
    for (String column : List.of("Outcome", "3", "last")) {
      assertThat(labels(DataSet.load(source.withLabelColumn(column)).train()))
          .containsExactly("7", "7", "9", "9");
    }
    assertThat(DataSet.load(source.withLabelColumn("none")).train().features()).isEqualTo(3);
    assertRefused(() -> DataSet.load(source.withLabelColumn("0")), "no column '0'", "from 1 to 3");
  }

  @Test
  void labelsSortedByClassDoNotLoseToAWholeFeature() {
    String text = "0,0.5,1\n1,0.5,1\n".repeat(400) + "0,0.5,2\n";
    assertRefused(() -> read(text), "column 1 or column 3");
  }

  @Test
  void modelMatchesColumnsByName() throws IOException {
    Encoding model = Encoding.from(Encoding.fit(read(CLEAN), Scaling.NONE).toTensors());
    assertThat(values(readFor(model, "id,Mass,length\n9,2,1\n"))).containsExactly(1, 2);
    assertThat(values(readFor(model, "1,2\n0,3\n"))).containsExactly(1, 2, 0, 3);
    assertThat(labels(readFor(model, "kind,mass,length\nrose,2,1\n"))).containsExactly("rose");
    assertRefused(() -> readFor(model, "mass,height\n1,2\n"), "lacks the column 'length'");
  }

  @Test
  void accentsMakeOneClassHoweverTheyAreStored() throws IOException {
    DataSet data = read("1,caf\u00e9\n2,cafe\u0301\n3,tea\n");
    assertThat(data.train().classCounts())
        .containsExactly(Map.entry("café", 2), Map.entry("tea", 1));
  }

  @Test
  void misspeltLabelGetsANote() throws IOException {
    assertThat(read(BARE.repeat(4) + "1,2,Rose\n").notes())
        .map(Sentence::toString)
        .anyMatch(note -> note.contains("'Rose'"));
  }

  private DataSet read(String text) throws IOException {
    return load(put(folder, "a.csv", text));
  }

  private Examples readFor(Encoding model, String text) throws IOException {
    return DataSet.load(DataSource.of(put(folder, "b.csv", text).toString()), model).train();
  }

  private static void assertIsClean(Examples examples) {
    assertThat(values(examples))
        .containsExactly(5.1f, 1200.5f, -0.25f, 30, 4, 2.125f, 6.5f, 7, 0.001f, 8, 3, 9);
    assertThat(labels(examples)).containsExactly("rose", "tulip", "rose", "lily", "tulip", "lily");
  }

  private static String indexed(String heading, int first) {
    List<String> lines = CLEAN.lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(i -> (i == 0 ? heading : (first + i - 1) + ",") + lines.get(i))
        .collect(Collectors.joining("\n"));
  }
}
