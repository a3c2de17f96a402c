package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.labels;
import static dev.lra.data.Fixtures.put;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.source.Source;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables with a row for each step. */
class LongTableTest extends StepFixtures {
  private static final Hints BY_WHO = Hints.NONE.withSequenceColumn("who");
  private static final String HEADER = "who,time,x,label\n";
  private static final String TIDY =
      HEADER + "p,1,0.5,a\np,2,1.5,a\np,10,2.5,a\nq,1,3.5,b\nq,2,4.5,b\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        TIDY,
        HEADER + "p,10,2.5,a\nq,2,4.5,b\np,1,0.5,a\nq,1,3.5,b\np,2,1.5,a\n",
        HEADER + "p,1,0.5,\np,2,1.5,\np,3,2.5,a\nq,1,3.5,b\nq,2,4.5,\n",
        HEADER
            + "p,13/01/2024,1.5,a\np,02/01/2024,0.5,a\np,01/02/2024,2.5,a\nq,01/01/2024,3.5,b\nq,02/01/2024,4.5,b\n",
        "x,who,label\n0.5,p,a\n3.5,q,b\n1.5,p,a\n4.5,q,b\n2.5,p,a\n",
        HEADER + "r,1,9.5,\np,1,0.5,a\np,2,1.5,a\np,3,2.5,a\nq,1,3.5,b\nq,2,4.5,b\n"
      })
  void rowsAreGatheredByIdAndOrderedByTimeWhichIsNoFeature(String text) throws IOException {
    DataSet data = read(text, BY_WHO);
    assertThat(steps(data)).containsExactly("0.5 1.5 2.5", "3.5 4.5");
    assertThat(labels(data.train())).containsExactly("a", "b");
    assertThat(data.train().ids()).containsExactly("p", "q");
    assertThat(data.contentHash()).isEqualTo(read(TIDY, BY_WHO).contentHash());
  }

  @Test
  void whatWasMovedOrIsDoubtfulIsSaid() throws IOException {
    assertThat(notes(read(TIDY, BY_WHO))).isEmpty();
    assertThat(notes(read(TIDY + "p,0,5.5,a\nq,2,6.5,b\n", BY_WHO)))
        .contains(
            "2 sequence(s) lie apart",
            "1 sequence(s) were put in the order of column 2",
            "1 sequence(s) have several steps at the same time");
    DataSet night = read(HEADER + "p,23:00,0.5,a\np,01:00,1.5,a\nq,02:00,2.5,b\n", BY_WHO);
    assertThat(steps(night)).containsExactly("0.5 1.5", "2.5");
    assertThat(notes(night)).contains("keep the order of the file");
  }

  @Test
  void timeCanBeMadeAFeatureOrLeftOut() throws IOException {
    String text = HEADER + "p,2,0.5,a\np,1,1.5,a\nq,1,2.5,b\n";
    assertThat(steps(read(text, BY_WHO.withNumeric(List.of("time")))))
        .containsExactly("2.0/0.5 1.0/1.5", "1.0/2.5");
    assertThat(steps(read(text, BY_WHO.withIgnored(List.of("time")))))
        .containsExactly("0.5 1.5", "2.5");
  }

  @Test
  void contradictionsAndGapsAreRefusedByRow() {
    assertRefused(
        () -> read(TIDY + "p,11,5.5,b\n", BY_WHO), "sequence 'p'", "'a' in row 1", "'b' in row 6");
    assertRefused(() -> read(TIDY + ",3,5.5,b\n", BY_WHO), "'who'", "empty in row 6");
    assertRefused(() -> read(TIDY + "q,,5.5,b\n", BY_WHO), "row 7", "no time", "Hints.withIgnored");
    assertRefused(
        () -> read(TIDY, Hints.NONE.withSequenceColumn("patient")), "no column 'patient'");
  }

  @Test
  void categoriesAndMissingCellsGoThroughTheSchema() throws IOException {
    String text = "who,x,pose,label\np,1,sit,a\nq,3,sit,b\np,,walk,a\nq,1,walk,b\nq,3,sit,b\n";
    DataSet data = read(text, BY_WHO);
    assertThat(roles(data)).isEqualTo("sequence number category label");
    // The inputs are x, its flag, sit and walk.
    assertThat(inputs(model(data), data, 0)).containsExactly(-1, 0, 1, 0, 0, 1, 0, 1);
  }

  @Test
  void modelFindsItsColumnsInALaterFile() throws IOException {
    Encoding model = model(read(TIDY, BY_WHO));
    for (String text :
        List.of("X,Time,Who\n1.5,2,r\n7.5,1,s\n0.5,1,r\n", "r,2,1.5\ns,1,7.5\nr,1,0.5\n")) {
      DataSet later = readFor(model, text);
      assertThat(steps(later)).containsExactly("0.5 1.5", "7.5");
      assertThat(later.train().ids()).containsExactly("r", "s");
    }
    String renamed = "case,time,x\nr,2,1.5\nr,1,0.5\n";
    assertRefused(() -> readFor(model, renamed), "lacks training's column 1 ('who')");
    assertThat(steps(DataSet.load(source(renamed), Hints.NONE.withSequenceColumn("case"), model)))
        .containsExactly("0.5 1.5");
  }

  @Test
  void storedModelOfSequencesStillReadsThem() throws IOException {
    byte[] stored = Source.resource("encoding-2-sequences.safetensors").bytes();
    Encoding model = Encoding.from(Safetensors.read(put(folder, "model.safetensors", stored)));
    assertThat(inputs(model, readFor(model, "who,time,x\nr,2,5\nr,1,1\n"), 0))
        .containsExactly(-1, 3);
  }

  @Test
  void targetIsStandardisedOverSequencesAndNotOverSteps() throws IOException {
    DataSet data =
        read(TIDY.replace(",a\n", ",10\n").replace(",b\n", ",30\n"), BY_WHO.withTask(Goal.REGRESS));
    Feature.Numeric target = model(data).targets().get(0);
    assertThat(List.of(target.mean(), target.deviation())).containsExactly(20.0, 10.0);
  }

  @Test
  void recordsInMemoryAreALongTableToo() throws IOException {
    record Step(String who, int time, double x, String label) {}
    Cells cells =
        Cells.ofRecords(
            List.of(
                new Step("p", 2, 1.5, "a"),
                new Step("q", 1, 2.5, "b"),
                new Step("p", 1, 0.5, "a")));
    assertThat(steps(DataSet.of(cells, BY_WHO))).containsExactly("0.5 1.5", "2.5");
  }
}
