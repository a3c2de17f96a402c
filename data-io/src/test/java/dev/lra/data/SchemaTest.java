package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.labels;
import static dev.lra.data.Fixtures.littleEndian;
import static dev.lra.data.Fixtures.npy;
import static dev.lra.data.Fixtures.put;
import static dev.lra.data.Fixtures.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.source.Source;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Rows;
import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is fitted on a table, and how it is applied to later ones. */
class SchemaTest extends TableFixtures {
  /** The masses have the mean 4, the deviation 2 and the median 4. */
  private static final String MIXED =
      """
      tag id,site,body mass,seen,kind
      a1,north,2,2024-01-01,ash
      a2,South,6,2024-01-02,elm
      a3,,NA,2024-01-03,ash
      """;

  private static final float[] MIXED_INPUTS = {0, 1, 0, -1, 0, 1, 0, 0, 1, 0, 0, 0, 1, 0, 1};
  private static final String TREES = "bark_mm,leaf_cm,label\n1,10,ash\n3,30,elm\n";

  private enum Site {
    NORTH,
    SOUTH
  }

  private record Tree(Site site, Optional<Double> bodyMass, String kind) {}

  @Test
  void categoriesAreOneHotAndMissingCellsAreFilledAndFlagged() throws IOException {
    DataSet data = read(MIXED);
    assertThat(roles(data)).isEqualTo("id category number date label");
    assertThat(inputs(model(data), data)).containsExactly(MIXED_INPUTS);
    assertThat(model(data).columns()).isEqualTo(data.train().columns());
  }

  @Test
  void fileOfVersionTwoIsStillRead() throws IOException {
    NamedTensors stored =
        Safetensors.read(Source.of("2", Source.resource("encoding-2.safetensors").bytes()));
    Encoding model = Encoding.from(stored);
    assertThat(inputs(model, readFor(model, MIXED))).containsExactly(MIXED_INPUTS);
    assertThat(Encoding.from(model.toTensors()).inputs()).isEqualTo(model.inputs());
    assertThat(Encoding.fit(read(MIXED), Scaling.AUTO).inputs()).isEqualTo(model.inputs());
  }

  @Test
  void fillersAndCategoriesComeFromTheFittedRowsAlone() throws IOException {
    DataSet data = read("site,a,label\nn,1,x\nn,2,y\nn,9,x\nn,,y\ns,100,x\n");
    Encoding encoding = Encoding.fit(data, new int[] {0, 1, 2, 3}, Scaling.NONE);
    assertThat(encoding.features(data.train(), 3, 2).toArray()).containsExactly(1, 2, 1, 0, 100, 0);
  }

  @ParameterizedTest
  @CsvSource({"100,200", "1e-12,3e-12", "1700000001,1700000041", "1e-60,3e-60"})
  void everyColumnOfATableIsStandardised(String low, String high) throws IOException {
    Encoding model = model(read("a,label\n" + low + ",x\n" + high + ",y\n"));
    assertThat(inputs(model, readFor(model, "a\n" + high + "\n" + low + "\n")))
        .containsExactly(new float[] {1, -1}, within(1e-6f));
  }

  @Test
  void arrayOfFloat64IsCentredInFloat64() throws IOException {
    ByteBuffer values =
        littleEndian(32).putDouble(1.7e9 + 1).putDouble(0).putDouble(1.7e9 + 41).putDouble(2);
    Path rows = put(folder, "x.npy", npy("<f8", false, "2, 2", values.array()));
    DataSet data =
        DataSet.load(DataSource.of(rows.toString()).withLabels(put(folder, "l", "0\n1\n")));
    assertThat(inputs(model(data), data)).containsExactly(-1, -1, 1, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Body.Mass,SITE\n6, south \n",
        "seen,extra,site,body_mass,kind,tag_id\nsoon,1,South,6,,z\n",
        "z,South,6,2024-01-02,elm\n",
        "z,South,6,2024-01-02\n",
        "South,6,elm\n",
        "South,6\n",
        "site,body mass,kind\nSouth,6\n"
      })
  void laterFileGivesTheSameInputsInAnyLayout(String text) throws IOException {
    Encoding model = model(read(MIXED));
    DataSet later = readFor(model, text);
    assertThat(inputs(model, later)).containsExactly(1, 0, 0, 1, 0);
    assertThat(later.train().ids()).isEqualTo(text.contains("z") ? List.of("z") : List.of());
    assertThat(later.train().hasLabels()).isEqualTo(text.contains("elm"));
  }

  @Test
  void otherHeadingsGoByPositionWithAWarningAndLackingOnesAreAllNamed() throws IOException {
    Encoding model = model(read("a,b,c,label\n1,10,0,x\n3,30,2,y\n"));
    DataSet later = readFor(model, "p,q,r\n3,10,2\n");
    assertThat(inputs(model, later)).containsExactly(1, -1, 1);
    assertThat(notes(later)).contains("Warning", "'p', 'q', 'r'", "'a', 'b', 'c'");
    assertRefused(() -> readFor(model, "b,q,r\n3,10,2\n"), "lacks the columns 'a', 'c'");
  }

  @Test
  void rowsThatWereLoadedWithoutTheModelAreMatchedByHeadingToo() throws IOException {
    Encoding model = model(read(TREES));
    assertThat(inputs(model, read("leaf.cm,bark.mm,label\n10,3,ash\n30,3,elm\n")))
        .containsExactly(1, -1, 1, 1);
  }

  @Test
  void testRowsAreReadByTheSchemaOfTraining() throws IOException {
    Path test = put(folder, "b.csv", "LABEL,leaf.cm,Bark mm\nELM,30,1\n,10,1\n");
    DataSet data = DataSet.load(source(TREES).withTestData(test));
    assertThat(values(data.test().orElseThrow())).containsExactly(1, 30);
    assertThat(model(data).classes()).containsExactly("ash", "elm");
  }

  @Test
  void laterFileIsNotGuessedAgain() throws IOException {
    Encoding model = model(read(TREES));
    assertThat(values(readFor(model, table("", 5, row -> row + 1 + ",9")).train()))
        .containsExactly(1, 9, 2, 9, 3, 9, 4, 9, 5, 9);
    Encoding spectra = model(read("400,410,label\n0.5,1,0\n1.5,2,1\n"));
    assertThat(values(readFor(spectra, "410,400\n2,1\n").train())).containsExactly(1, 2);
  }

  @Test
  void layoutThatCouldBeTwoIsRefused() throws IOException {
    Encoding model = model(read(table("", 6, row -> row + "," + (row + 0.5) + "," + row % 2)));
    assertThat(values(readFor(model, "7,2.5\n").train())).containsExactly(2.5f);
    assertRefused(() -> readFor(model, "7,1\n"), "either the labels or", "all 3 columns");
  }

  @ParameterizedTest
  @CsvSource({"'1,10\n,\n3,30',3", "'1,10\n\n\n3,30',4", "'\n1,10\n\n3,30',2"})
  void rowKeepsItsPlaceInTheFile(String rows, int place) throws IOException {
    Examples later = readFor(model(read(TREES)), "bark_mm,leaf_cm\n" + rows).train();
    assertThat(List.of(later.size(), later.place(0), later.place(1))).containsExactly(2, 1, place);
  }

  @Test
  void labelsOfALaterFileMayBeEmptyOrPartlyFilled() throws IOException {
    Encoding model = model(read(TREES));
    DataSet partly = readFor(model, "bark_mm,leaf_cm,label\n1,10,\n3,10,Elm\n3,30,?\n");
    assertThat(labels(partly.train())).containsExactly("", "elm", "");
    assertRefused(() -> model.encode(partly.train()), "2 row(s) without a label");
    assertThat(partly.labelled().train().place(0)).isEqualTo(2);
    assertThat(model.encode(partly.labelled().train()).label(0)).isEqualTo(1);
    assertThat(readFor(model, "bark_mm,leaf_cm,label\n1,10,\n").train().hasLabels()).isFalse();
  }

  @Test
  void newCategoryAndNewGapCountAsMissingWithANote() throws IOException {
    Encoding mixed = model(read(MIXED));
    DataSet west = readFor(mixed, "site,body mass\nwest,4\n");
    assertThat(inputs(mixed, west)).containsExactly(0, 0, 1, 0, 0);
    assertThat(mixed.check(west.train())).singleElement().asString().contains("'site'", "'west'");

    Encoding plain = model(read(TREES));
    DataSet gap = readFor(plain, "bark_mm,leaf_cm\n,30\n");
    assertThat(inputs(plain, gap)).containsExactly(0, 1);
    assertThat(plain.check(gap.train()))
        .singleElement()
        .asString()
        .contains("filled with 2", "lacked none");
    Encoding unscaled = Encoding.from(Encoding.fit(read(TREES), Scaling.NONE).toTensors());
    assertThat(inputs(unscaled, gap)).containsExactly(2, 30);
  }

  @ParameterizedTest
  @CsvSource({"1,false", "1.2,false", "0.001,true", "1000,true", "2.2,true"})
  void columnInAnotherUnitGetsAWarningInEitherFormat(double factor, boolean warned)
      throws IOException {
    for (String site : List.of("1", "north")) {
      IntFunction<String> rest = row -> "," + site + measured(row);
      Encoding model =
          model(
              read(table("mass,site,size,label", 20, r -> 3000 + r * 317 % 2000 + rest.apply(r))));
      String later =
          table("mass,site,size,label", 6, r -> factor * (3500 + 99 * r) + rest.apply(r));
      List<String> warnings =
          model.check(readFor(model, later).train()).stream().map(Sentence::toString).toList();
      assertThat(warnings).hasSize(warned ? 1 : 0).allMatch(text -> text.contains("'mass'"));
    }
  }

  @Test
  void valueTooLargeToComputeWithIsRefusedWithItsRow() throws IOException {
    Encoding model = model(read(TREES));
    Examples later = readFor(model, "bark_mm,leaf_cm\n1,10\n,\n1,3e38\n").train();
    assertRefused(() -> model.check(later), "row 3, column 'leaf_cm'");
  }

  @Test
  void targetsAreStandardisedAndComeBackInTheirUnits() throws IOException {
    Hints regress = Hints.NONE.withTask(Goal.REGRESS);
    String text = "cost,a,when\n10,1,1700000001\n30,2,1700000041\n,3,5\n";
    Encoding model = model(DataSet.load(source(text).withLabelColumn("when,cost"), regress));
    Rows rows = model.rows(readFor(model, text).labelled().train());
    Matrix targets = new Matrix(2, 2);
    IntStream.range(0, rows.size()).forEach(row -> rows.copyTarget(row, targets, row));
    assertThat(targets.toArray()).containsExactly(-1, -1, 1, 1);
    assertThat(model.targets().stream().map(target -> target.value(0.5f)))
        .containsExactly(25.0, 1_700_000_031.0);
    assertRefused(() -> model(read("a,y\n1,5\n2,5\n", regress)), "has the target 5");
    assertRefused(
        () -> DataSet.load(source(TREES).withLabelColumn("label"), regress), "holds words");
  }

  @Test
  void targetsMayBeTheColumnsOfAnArray() throws IOException {
    Path targets = put(folder, "l.npy", npy("|u1", false, "2, 2", new byte[] {1, 10, 3, 30}));
    DataSource source = source("1,2\n3,4\n").withLabels(targets);
    Encoding model = model(DataSet.load(source, Hints.NONE.withTask(Goal.REGRESS)));
    assertThat(model.targets().stream().map(target -> target.value(1))).containsExactly(3.0, 30.0);
  }

  @Test
  void workbookGivesWhatItsCsvGives() throws IOException {
    String rows = Workbooks.rows(MIXED.replace("-01-0", "/1/").lines().toArray(String[]::new));
    Workbooks book =
        new Workbooks().sheet("Old", Workbooks.rows("a,b", "1,x", "2,y")).sheet("New", rows);
    DataSource source = DataSource.of(put(folder, "a.xlsx", book.bytes()).toString());
    DataSet data = DataSet.load(source, Hints.NONE.withWorksheet("New"));
    assertThat(data.contentHash()).isEqualTo(read(MIXED).contentHash());
    assertThat(model(data).toTensors()).isEqualTo(model(read(MIXED)).toTensors());
  }

  @Test
  void recordsGoThroughTheSameSchemaAsAFile() throws IOException {
    Cells trees =
        Cells.ofRecords(
            List.of(
                new Tree(Site.NORTH, Optional.of(2.0), "ash"),
                new Tree(Site.SOUTH, Optional.of(6.0), "elm"),
                new Tree(null, Optional.empty(), "ash")));
    Encoding ofFile = model(read(MIXED));
    assertThat(inputs(ofFile, DataSet.of(trees, ofFile))).containsExactly(MIXED_INPUTS);
    DataSet data = DataSet.of(trees.withLabelColumn("kind"), Hints.NONE);
    assertThat(roles(data)).isEqualTo("category number label");
    assertThat(inputs(model(data), data))
        .containsExactly(1, 0, 0, -1, 0, 0, 1, 0, 1, 0, 0, 0, 1, 0, 1);
  }

  @Test
  void arraysInMemoryAreTheRowsOfAFile() throws IOException {
    Cells cells = Cells.of(new double[][] {{1.5, 2}, {Double.NaN, 4}, {3, 7}});
    DataSet data = DataSet.of(cells.withLabels(new int[] {0, 1, 0}), Hints.NONE);
    DataSet file = read("1.5,2,0\n,4,1\n3,7,0\n");
    assertThat(data.contentHash()).isEqualTo(file.contentHash());
    assertThat(inputs(model(data), data)).isEqualTo(inputs(model(file), file));
    assertRefused(
        () -> DataSet.of(cells.withLabels(List.of("a")), Hints.NONE), "3 rows", "1 labels");
    assertRefused(() -> Cells.of(new double[][] {{1, 2}, {3}}), "Row 2");
  }

  @Test
  void rowsAreReadAgainForAModelAndKeepARowWithoutValues() throws IOException {
    Encoding model = model(read(TREES));
    DataSet alone =
        read("leaf_cm,bark_mm\n30.5,2.5\n30,3\n10,2\n", Hints.NONE.withHeader(true))
            .forModel(model);
    assertThat(inputs(model, alone))
        .isEqualTo(inputs(model, readFor(model, "bark_mm,leaf_cm\n2.5,30.5\n3,30\n2,10\n")));
    assertThat(alone.forModel(model)).isSameAs(alone);
    List<Map<String, String>> maps =
        List.of(Map.of("bark_mm", "", "leaf_cm", ""), Map.of("bark_mm", "1", "leaf_cm", "2"));
    assertThat(DataSet.of(Cells.ofMaps(maps), model).train().size()).isEqualTo(2);
    Examples other = read("a,b,label\n1.5,2.5,x\n2.5,1.5,y\n").train();
    assertRefused(() -> model.check(other), "other headings");
  }

  @Test
  void aModelWithoutHeadingsTakesNumberedKeysInTheOrderOfTheirNumbers() {
    double[][] rows = new double[2][12];
    Map<String, Double> row = new HashMap<>();
    for (int c = 0; c < 12; c++) {
      rows[0][c] = c + 0.5;
      row.put("column_" + (c + 1), rows[0][c]);
    }
    DataSet data = DataSet.of(Cells.of(rows).withLabels(new int[] {0, 1}), Hints.NONE);
    Encoding model = Encoding.fit(data, Scaling.NONE);
    Examples later = DataSet.of(Cells.ofMaps(List.of(row)), model).train();
    assertThat(model.features(later, 0, 1).toArray())
        .isEqualTo(model.features(data.train(), 0, 1).toArray());
  }
}
