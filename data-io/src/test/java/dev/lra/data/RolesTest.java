package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.labels;
import static dev.lra.data.Fixtures.put;
import static dev.lra.data.Fixtures.values;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What training makes of each column and each row. */
class RolesTest extends TableFixtures {
  /** In a cell, # is the row's number and % is that number modulo 3. */
  @ParameterizedTest
  @CsvSource({
    "site,plot %,category",
    "doors,%,number",
    "Sample No,#,id",
    "n,1#,number",
    "PassengerId,%,id",
    "pipe ID,%.5,number",
    "code,PAL#,id",
    "name,Ann Lee #,text",
    "Remarks,checked,text",
    "when,2024-01-1%,date",
    "when,1%.02.2024 9:3%,calendar",
    "when,1% Mar 2024,date",
    "date,4500%,date",
    "age,1%-19,category",
    "price,$1%.50,number",
    "gap,NA,empty"
  })
  void columnGetsItsRole(String heading, String cell, String role) throws IOException {
    DataSet data =
        read(
            table(
                heading + ",size,label",
                30,
                row -> cell.replace("#", "" + row).replace("%", "" + row % 3) + measured(row)));
    assertThat(roles(data)).isEqualTo(role + " number label");
    assertThat(notes(data).contains("('" + heading + "')"))
        .isEqualTo(!role.matches("number|category|calendar"));
  }

  @Test
  void hintsOverrideEachGuess() throws IOException {
    String text =
        table("dose,zip,junk,size,label", 9, row -> row + ",0" + row % 3 + ",5" + measured(row));
    Hints hints =
        Hints.NONE
            .withNumeric(List.of("first"))
            .withCategorical(List.of("ZIP"))
            .withIgnored(List.of("3"));
    assertThat(roles(read(text))).isEqualTo("id number number number label");
    assertThat(roles(read(text, hints))).isEqualTo("number category ignored number label");
    assertRefused(
        () -> read(text, Hints.NONE.withIgnored(List.of("zap,size,zop"))),
        "'zap', 'zop'",
        "Hints.withIgnored",
        "'junk'");
  }

  @Test
  void codesWithAWordAreCategoriesButAllSpoiltNumbersAreNamedAtOnce() throws IOException {
    String codes = table("doors,size,label", 12, r -> (r % 3 == 0 ? "5more" : r % 3) + measured(r));
    assertThat(roles(read(codes))).isEqualTo("category number label");
    String spoilt =
        table(
            "a,b,size,label",
            30,
            r -> (r == 4 ? "3O" : r % 9) + (r % 3 == 1 ? ",1.5" : ",<0.5") + measured(r));
    assertRefused(
        () -> read(spoilt),
        "row 6, column 1 ('a') has '3O'",
        "row 2, column 2 ('b') has '<0.5'",
        "Hints.withMissing",
        "Hints.withCategorical");
    assertThat(roles(read(spoilt, Hints.NONE.withMissing(List.of("3o", "<0.5")))))
        .isEqualTo("number number number label");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "n/a", "NaN", "?", "#DIV/0!", "-", "None", "-999.0"})
  void missingNumberIsNaN(String cell) throws IOException {
    Hints hints = cell.startsWith("-9") ? Hints.NONE.withMissing(List.of("-999")) : Hints.NONE;
    assertThat(values(read("a,b,label\n" + cell + ",1,x\n2,3,y\n4,5,x\n", hints).train()))
        .containsExactly(Float.NaN, 1, 2, 3, 4, 5);
  }

  @Test
  void rowsWithoutALabelAreCountedAndNaCanBeKeptAsAClass() throws IOException {
    String text = "a,label\n1.5,EU\n2,NA\n3,\n4,AS\n";
    assertThat(labels(read(text).train())).containsExactly("EU", "AS");
    assertThat(values(read(text).train())).containsExactly(1.5f, 4);
    assertThat(notes(read(text)))
        .contains("2 row(s) without a label", "'NA'", "Hints.withMissing(List.of())");
    DataSet kept = read(text, Hints.NONE.withMissing(List.of("")));
    assertThat(labels(kept.train())).containsExactly("EU", "NA", "AS");
    assertThat(labels(readFor(model(kept), "a,label\n1,NA\n").train())).containsExactly("NA");
  }

  @ParameterizedTest
  @CsvSource({
    "1.1 1.10 1.1 2.5,1.1 2.5,1.10",
    "True TRUE True False,False True,TRUE",
    "oak Oak. oak elm,elm oak,Oak.",
    "AA Aa aa A,A AA Aa aa,''",
    "5% 10% 5% 10%,10% 5%,''",
    "9007199254740992 9007199254740993 9007199254740992 1,1 9007199254740992 9007199254740993,''"
  })
  void spellingsOfOneClassMergeWithANoteAndOthersNever(String cells, String classes, String noted)
      throws IOException {
    DataSet data = read(table("a,label", 4, row -> row + ".5," + cells.split(" ", -1)[row]));
    assertThat(String.join(" ", data.train().classCounts().keySet())).isEqualTo(classes);
    assertThat(notes(data).contains("'" + noted + "' are read as the same"))
        .isEqualTo(!noted.isEmpty());
  }

  @Test
  void labelsThatAreCalledCategoriesKeepTheirSpelling() throws IOException {
    Hints hints = Hints.NONE.withCategorical(List.of("label"));
    Encoding model = model(read("a,label\n1,1.1\n2,1.10\n", hints));
    assertThat(model.classes()).containsExactly("1.1", "1.10");
    assertThat(labels(readFor(model, "a,label\n1,1.10\n").train())).containsExactly("1.10");
  }

  @Test
  void labelsThatLookLikeAQuantityGetAWarningOrARefusal() throws IOException {
    assertThat(notes(read(table("a,target", 60, row -> row % 7 + ".5," + row * row % 83))))
        .contains("Warning", "Hints.withTask(REGRESS)");
    assertThat(notes(read(table("a,target", 90, row -> row % 7 + ".5," + row % 30)))).isEmpty();
    assertRefused(
        () -> read(table("a,target", 30, r -> "1," + r + ".5"), Hints.NONE.withTask(Goal.CLASSIFY)),
        "Hints.withTask(REGRESS)");
  }

  @Test
  void labelsAreTheLastOfSeveralColumnsOfWordsAndMayBeHeadedAsAnId() throws IOException {
    assertThat(
            roles(read(table("", 12, row -> (row % 3 == 0 ? "north" : "south") + measured(row)))))
        .isEqualTo("category number label");
    assertThat(roles(read(table("a,b,cluster_id", 12, row -> "1.5," + row + ".5," + row % 2))))
        .isEqualTo("number number label");
  }

  @ParameterizedTest
  @ValueSource(strings = {"450,550,kind", "450.5,440.5,kind", "depth,2024,kind", "a,b,c"})
  void headerIsFoundThoughItHasNumbers(String header) throws IOException {
    String text = table(header, 12, row -> row % 5 + ".25" + measured(row));
    assertThat(read(text).train().size()).isEqualTo(12);
    assertThat(read(text).train().classCounts()).containsOnlyKeys("ash", "elm");
  }

  @Test
  void headerHintSettlesADoubt() throws IOException {
    String plain = table("2.25,3.5,oak", 12, row -> row % 5 + ".25" + measured(row));
    String waves = table("450,550,kind", 12, row -> row % 5 + ".25" + measured(row));
    assertThat(read(plain).train().size()).isEqualTo(13);
    assertThat(read(plain, Hints.NONE.withHeader(true)).train().size()).isEqualTo(12);
    assertThat(notes(read(waves))).contains("Hints.withHeader(false)");
    assertThat(read(waves, Hints.NONE.withHeader(false)).train().size()).isEqualTo(13);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "cap,smell,verdict", "Mushrooms\ncap,smell,verdict"})
  void tableOfWordsAloneLosesNoRowAndGainsNone(String top) throws IOException {
    DataSet data =
        read(
            table(
                top,
                8,
                row -> (row < 4 ? "flat," : "bell,") + (row % 2 == 0 ? "none,good" : "foul,bad")));
    assertThat(data.train().classCounts()).isEqualTo(Map.of("good", 4, "bad", 4));
    assertThat(values(readFor(model(data), "bell,none\n").train())).hasSize(2);
  }

  @Test
  void firstRowIsDataThoughItsOnlyNumberIsMissing() throws IOException {
    String text = table("site,size,label\nnorth,n.d.,ash", 8, row -> "north" + measured(row));
    assertRefused(() -> read(text), "row 2", "'n.d.'");
    assertThat(read(text.replace("n.d.", "")).train().size()).isEqualTo(9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,label\n1.5,2,\"x; y\"\n3,4,z\n5,6,\"x; y\"\n",
        "# a b label\n1.500e+00 2.000e+00 0.000e+00\n3.0e+00 4.0e+00 1.0e+00\n5e+00 6e+00 0e+00\n",
        "a,b,label\n1.5,2,x\n3,4,z\n5,6,x\n\nSource: field notes,,\n",
        "% one, two, three\n@relation r\n@attribute a real\n@attribute b real\n@attribute k {1,2}\n"
            + "@data\n1.5,2,1\n3,4,2\n5,6,1\n%\n%\n"
      })
  void ordinaryFileIsRead(String text) throws IOException {
    Examples rows = read(text).train();
    assertThat(values(rows)).containsExactly(1.5f, 2, 3, 4, 5, 6);
    assertThat(rows.columns().get(0).heading()).isEqualTo("a");
    assertThat(rows.classCounts().values()).containsExactlyInAnyOrder(2, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "tree\n", "label\n"})
  void fileOfLabelsMayHaveAnyHeadingOrNone(String heading) throws IOException {
    Path file = put(folder, "y.csv", heading + "oak\nash\nelm\nash\nelm\n");
    DataSet data = DataSet.load(source("1,2\n1,3\n2,2\n5,1\n4,4\n").withLabels(file));
    assertThat(labels(data.train())).containsExactly("oak", "ash", "elm", "ash", "elm");
  }

  @Test
  void squareNumberOfNamedColumnsIsNoPicture() throws IOException {
    String header =
        IntStream.range(0, 64).mapToObj(i -> "Q" + i + ",").collect(Collectors.joining());
    DataSet data =
        read(table(header + "label", 4, row -> (200 - row % 3 + ",").repeat(64) + row % 2));
    assertThat(data.imageShape()).isEmpty();
    assertThat(model(data).scaling()).isEqualTo(Scaling.STANDARDIZE);
  }

  @Test
  void categoriesPastTheLimitAreRefused() throws IOException {
    Hints hints = Hints.NONE.withCategorical(List.of("zip"));
    assertThat(model(read(table("zip,size,label", 10_000, r -> r + measured(r)), hints)).features())
        .isEqualTo(10_001);
    assertRefused(
        () -> read(table("zip,size,label", 10_001, row -> row + measured(row)), hints),
        "('zip') has more than 10,000 categories",
        "Hints.withIgnored");
  }

  @Test
  void measurementsAreReadAsNumbersUnlessClassesWereAskedFor() throws IOException {
    String prices = table("rooms,target", 30, row -> row % 7 + "," + row + ".5");
    DataSet data = read(prices);
    assertThat(data.goal()).isEqualTo(Goal.REGRESS);
    assertThat(data.goalIsStated()).isFalse();
    assertRefused(() -> data.withGoal(Goal.CLASSIFY), "measurements");
    DataSet codes = read(table("rooms,target", 30, row -> row % 7 + "," + row % 3));
    assertThat(codes.goal()).isEqualTo(Goal.CLASSIFY);
    assertThat(Encoding.fit(codes.withGoal(Goal.REGRESS), Scaling.AUTO).targets().get(0).mean())
        .isEqualTo(1);
  }
}
