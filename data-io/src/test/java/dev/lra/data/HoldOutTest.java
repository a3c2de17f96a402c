package dev.lra.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lra.data.HoldOut.Fold;
import dev.lra.numeric.RandomStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HoldOutTest extends TableFixtures {
  private static final Hints NUMBERS = Hints.NONE.withTask(Goal.REGRESS);

  @Test
  void unrelatedRowsAreDrawnByTheSeedAlone() throws IOException {
    HoldOut holdOut = of("id,a,b,label", 100, row -> row + "," + cells(row));
    int[] order = new RandomStream(7).fork("validation").permutation(100);
    Fold fold = holdOut.validation(30, 7);
    assertThat(fold.allHeld()).isEqualTo(IntStream.of(order).limit(30).sorted().toArray());
    assertThat(fold.training()).isEqualTo(IntStream.of(order).skip(30).sorted().toArray());
    assertThat(holdOut.validation(0, 7).held()).isEmpty();
    assertThat(holdOut.notes()).isEmpty();
    assertThat(holdOut.hash()).isEmpty();
    assertThat(holdOut.judges(6, 7)).isEmpty();
    assertThatThrownBy(() -> holdOut.validation(100, 7)).hasMessageContaining("from 0 to 99");
  }

  @Test
  void equalRowsStayTogetherWhateverTheirIds() throws IOException {
    HoldOut holdOut = of("id,a,b,label", 120, row -> row + "," + cells(row % 40));
    assertApart(holdOut, row -> row % 40);
    assertThat(holdOut.notes().toString()).contains("80 row(s) repeat");
  }

  @Test
  void aCommonCaseIsNoCopy() throws IOException {
    assertThat(of("a,b,label", 200, row -> row % 3 == 0 ? "0,0,ash" : cells(row)).hash()).isEmpty();
  }

  @Test
  void equalSequencesStayTogether() {
    double[][][] sequences = new double[60][][];
    for (int i = 0; i < 60; i++) {
      sequences[i] = new double[][] {{noise(i % 20)}, {noise(100 + i % 20)}, {noise(200 + i % 20)}};
    }
    Cells cells =
        Cells.ofSequences(sequences).withLabels(IntStream.range(0, 60).map(i -> i % 2).toArray());
    assertApart(HoldOut.of(DataSet.of(cells, Hints.NONE.withSequences())), row -> row % 20);
  }

  @Test
  void rowsThatAreEqualByChanceAreNoCopies() throws IOException {
    Random random = new Random(1);
    IntFunction<String> line =
        row -> {
          int a = random.nextInt(3);
          return a
              + ","
              + random.nextInt(4)
              + ","
              + random.nextInt(2)
              + ","
              + (a == 0 ? "ash" : "elm");
        };
    HoldOut holdOut = of("a,b,c,label", 300, line);
    assertThat(holdOut.hash()).isEmpty();
    assertThat(holdOut.notes().toString()).contains("only 24 different");
  }

  @ParameterizedTest
  @ValueSource(strings = {"patient_id", "subject", "id"})
  void rowsThatShareAnIdStayTogether(String heading) throws IOException {
    HoldOut holdOut =
        of(
            "visit_id," + heading + ",a,b,label",
            120,
            row -> Math.max(1, row) + ",p" + row % 30 + "," + cells(row));
    assertApart(holdOut, row -> row % 30);
    assertThat(holdOut.validation(20, 1).allHeld()).hasSize(20);
    assertThat(holdOut.notes().toString()).contains(heading, "30 groups");
  }

  @Test
  void theSequencesOfOnePersonStayTogether() throws IOException {
    String text =
        table(
            "walk,person_id,x,a,b,label",
            120,
            row -> row / 2 + "," + row / 8 + "," + noise(row) + "," + cells(row / 2));
    assertApart(HoldOut.of(read(text, Hints.NONE.withSequenceColumn("walk"))), walk -> walk / 4);
  }

  @Test
  void aCategoryIsNoGroupUnlessItIsNamed() throws IOException {
    String text = table("farm,a,b,label", 90, row -> "f" + row % 3 + "," + cells(row));
    assertThat(HoldOut.of(read(text)).hash()).isEmpty();
    DataSet named = read(text, Hints.NONE.withGroupColumn("farm"));
    assertThat(roles(named)).isEqualTo("id number number label");
    assertApart(HoldOut.of(named), row -> row % 3);
  }

  @Test
  void theUserCanTurnEachGuessOff() throws IOException {
    String text =
        table("patient_id,date,a,b,label", 90, row -> row / 3 + "," + day(row) + "," + cells(row));
    assertThat(HoldOut.of(read(text)).hash()).isPresent();
    assertThat(
            HoldOut.of(read(text, Hints.NONE.withGroupColumn("none").withTimeColumn("none")))
                .hash())
        .isEmpty();
    assertThat(HoldOut.of(read(text, Hints.NONE.withPlainRows(true))).hash()).isEmpty();
    assertThatThrownBy(() -> read(text, Hints.NONE.withTimeColumn("when")))
        .hasMessageContaining("no column 'when'");
  }

  @Test
  void idsThatAreTooFewOrNameTheClassesAreNoGroups() throws IOException {
    assertThat(of("site_id,a,b,label", 90, row -> row % 3 + "," + cells(row)).hash()).isEmpty();
    String text = table("kind_id,a,label", 80, row -> row % 8 + "," + noise(row) + ",k" + row % 8);
    assertThat(HoldOut.of(read(text)).hash()).isEmpty();
    DataSet named = read(text, Hints.NONE.withGroupColumn("kind_id"));
    assertThatThrownBy(() -> HoldOut.of(named)).hasMessageContaining("too few");
  }

  @Test
  void aHugeGroupAndTheOnlyGroupOfAClassAreAlwaysLearntFrom() throws IOException {
    HoldOut huge =
        of("patient_id,a,b,label", 200, row -> (row < 120 ? 0 : row / 4) + "," + cells(row));
    assertThat(heldByAny(huge)).containsExactlyInAnyOrder(IntStream.range(120, 200).toArray());
    HoldOut rare =
        of("patient_id,a,b,label", 80, row -> row / 4 + "," + cells(row) + (row < 4 ? "rare" : ""));
    assertThat(heldByAny(rare)).containsExactlyInAnyOrder(IntStream.range(4, 80).toArray());
    assertThat(rare.notes().toString()).contains("never judged", "rare");
  }

  @Test
  void datedRowsAreJudgedOnTheLatestAndTheModelLearnsFromAll() throws IOException {
    IntUnaryOperator age = row -> row * 37 % 100;
    HoldOut holdOut = of("when,a,b,label", 100, row -> day(age.applyAsInt(row)) + "," + cells(row));
    assertThat(IntStream.of(holdOut.validation(10, 1).allHeld()).map(age))
        .containsExactlyInAnyOrderElementsOf(IntStream.range(90, 100).boxed().toList());
    List<Fold> judges = holdOut.judges(6, 1);
    assertThat(judges.stream().flatMapToInt(fold -> IntStream.of(fold.judged())).map(age))
        .hasSize(20)
        .allMatch(day -> day >= 80);
    for (Fold fold : judges) {
      assertThat(
              IntStream.concat(IntStream.of(fold.training()), IntStream.of(fold.allHeld()))
                  .map(age))
          .hasSize(80)
          .allMatch(day -> day < 80);
    }
    assertThat(
            holdOut.folds(6, 1).stream()
                .flatMapToInt(fold -> IntStream.of(fold.training()))
                .distinct())
        .hasSize(100);
  }

  @Test
  void aJudgeOfDatedGroupsSeesNeitherLaterRowsNorTheGroupsThatJudgeIt() throws IOException {
    HoldOut holdOut =
        of("shop_id,date,a,b,label", 600, row -> row % 20 + "," + day(row / 20) + "," + cells(row));
    assertThat(holdOut.judges(6, 1)).hasSize(6);
    for (Fold fold : holdOut.judges(6, 1)) {
      assertThat(IntStream.of(fold.training())).allMatch(row -> row < 480);
      assertApart(fold.training(), fold.later(), row -> row % 20);
    }
    assertThat(holdOut.validation(100, 1).allHeld()).isEqualTo(IntStream.range(500, 600).toArray());
  }

  @Test
  void birthsAndClassesThatFollowEachOtherDoNotDateTheRows() throws IOException {
    assertThat(of("date_of_birth,a,b,label", 60, row -> day(row) + "," + cells(row)).hash())
        .isEmpty();
    assertThat(of("date,a,label", 60, row -> day(row) + "," + noise(row) + ",k" + row / 10).hash())
        .isEmpty();
  }

  @Test
  void testRowsThatRepeatTrainingRowsAreCountedAndNotJudged() throws IOException {
    DataSource both =
        source(table("a,b,label", 50, HoldOutTest::cells))
            .withTestData(
                Fixtures.put(folder, "b.csv", table("a,b,label", 20, row -> cells(35 + row))));
    HoldOut holdOut = HoldOut.of(DataSet.load(both));
    assertThat(holdOut.test().orElseThrow().size()).isEqualTo(5);
    assertThat(holdOut.test().orElseThrow().value(0, 0)).isEqualTo((float) noise(50));
    assertThat(holdOut.notes().toString()).contains("15 of the 20");
  }

  @Test
  void testRowsWithAnIdOfTrainingAreCounted() throws IOException {
    String header = "a_heading_that_is_too_long_to_be_quoted_whole_id,a,b,label";
    String later = table(header, 10, row -> "P" + (16 + row) + "," + cells(100 + row));
    DataSource both =
        source(table(header, 60, row -> "P" + row / 3 + "," + cells(row)))
            .withTestData(Fixtures.put(folder, "b.csv", later));
    assertThat(HoldOut.of(DataSet.load(both)).notes().toString())
        .contains("4 of the 10 test rows have an id");
  }

  @Test
  void aWildTargetIsNamedAndNotUsed() throws IOException {
    HoldOut holdOut =
        HoldOut.of(
            read(
                table(
                    "a,y",
                    200,
                    row -> noise(row) + "," + (row == 56 ? 1e9 : 10 + noise(500 + row))),
                NUMBERS));
    assertThat(holdOut.rows()).hasSize(199).doesNotContain(56);
    assertThat(holdOut.notes().toString()).contains("row 57");
    assertThat(holdOut.judged("all rows", false)).contains("row 57");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2, 3})
  void aHeavyTailLosesNoRow(double spread) {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      double[][] rows =
          IntStream.range(0, 300).mapToObj(row -> new double[] {row}).toArray(double[][]::new);
      // Many claims are 0, and the others log-normal.
      int zeros = seed % 2 * 200;
      double[] targets =
          IntStream.range(0, 300)
              .mapToDouble(row -> row < zeros ? 0 : Math.exp(spread * random.nextGaussian()))
              .toArray();
      assertThat(HoldOut.of(DataSet.of(Cells.of(rows).withLabels(targets), NUMBERS)).rows())
          .hasSize(300);
    }
  }

  @Test
  void aRecodedLabelIsNamedAndAColumnThatSeparatesTheClassesIsNot() throws IOException {
    HoldOut holdOut =
        of(
            "code,word,length,label",
            60,
            row ->
                "%s,w%s,%s,k%s"
                    .formatted(7 - row % 3, row % 3, 20 * (row % 3) + noise(row), row % 3));
    assertThat(holdOut.notes().toString()).contains("'code'", "'word'").doesNotContain("length");
  }

  @Test
  void aRescaledTargetIsNamedAndAStrongPredictorIsNot() throws IOException {
    IntFunction<String> line =
        row -> {
          double y = 20 + 3 * noise(row);
          return Math.round(180 * y + 3200) / 100.0
              + ","
              + Math.log(y)
              + ","
              + (y + 0.1 * noise(500 + row))
              + ","
              + y;
        };
    assertThat(
            HoldOut.of(read(table("fahrenheit,log,probe,y", 60, line), NUMBERS)).notes().toString())
        .contains("'fahrenheit'", "'log'")
        .doesNotContain("probe");
  }

  private HoldOut of(String header, int rows, IntFunction<String> line) throws IOException {
    return HoldOut.of(read(table(header, rows, line)));
  }

  /** Asserts that no way of holding out parts a group, and that each row is held out once. */
  private static void assertApart(HoldOut holdOut, IntUnaryOperator group) {
    for (Fold fold : List.of(holdOut.validation(20, 1), holdOut.oneOf(6, 1))) {
      assertThat(fold.allHeld()).isNotEmpty();
      assertApart(fold.training(), fold.allHeld(), group);
    }
    for (Fold fold : holdOut.folds(6, 1)) {
      assertApart(fold.training(), fold.allHeld(), group);
      if (fold.held().size() == 2) {
        assertApart(fold.held().get(0), fold.held().get(1), group);
      }
    }
    assertThat(heldByAny(holdOut)).containsExactlyInAnyOrder(holdOut.rows());
  }

  private static void assertApart(int[] first, int[] second, IntUnaryOperator group) {
    List<Integer> others = IntStream.of(second).map(group).boxed().toList();
    assertThat(IntStream.of(first).map(group)).isNotEmpty().noneMatch(others::contains);
  }

  private static int[] heldByAny(HoldOut holdOut) {
    return holdOut.folds(6, 1).stream().flatMapToInt(f -> IntStream.of(f.allHeld())).toArray();
  }

  private static String cells(int key) {
    return noise(key) + "," + noise(1000 + key) + "," + (key % 2 == 0 ? "ash" : "elm");
  }

  private static double noise(int key) {
    return new Random(new RandomStream(key).nextLong()).nextGaussian();
  }

  private static LocalDate day(int number) {
    return LocalDate.of(2021, 3, 1).plusDays(number);
  }
}
