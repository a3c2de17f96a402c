package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.labels;
import static dev.lra.data.Fixtures.npy;
import static dev.lra.data.Fixtures.put;
import static dev.lra.data.Fixtures.values;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cells mean what their format says, and the same in a later file as in training. */
class LaterFilesTest extends TableFixtures {
  private static final String POINTS = "x,label\n1.5,a\n2.5,b\n";
  private static final String COMMAS = "x;label\n1,5;a\n2,5;b\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "($177.69)|-177.69",
        "$(177.69)|-177.69",
        "(1,177.5)|-1177.5",
        "(12)|-12",
        "(5%)|-0.05",
        "(5.5 €)|-5.5",
        "177.69-|-177.69",
        "#SPILL!|NaN"
      })
  void amountInBracketsIsNegativeAndAnErrorIsMissing(String cell, Float value) throws IOException {
    assertThat(read(POINTS + "\"" + cell + "\",a\n").train().value(2, 0)).isEqualTo(value);
  }

  @Test
  void labelInBracketsStaysAsItIsWritten() throws IOException {
    assertThat(labels(read("x,label\n1.5,(1)\n2.5,(2)\n").train())).containsExactly("(1)", "(2)");
  }

  @Test
  void otherRowsNeverChangeHowAMarkIsRead() throws IOException {
    Encoding points = model(read(POINTS));
    Encoding commas = model(read(COMMAS));
    assertThat(values(readFor(points, "x\tlabel\n1.234\ta\n").train())).containsExactly(1.234f);
    assertRefused(
        () -> readFor(points, "x\tlabel\n1.234\ta\n2,5\tb\n"), "'1.234'", "than training");
    assertThat(values(readFor(points, "x;label\n1,234;a\n2,5;b\n").train())).startsWith(1.234f);
    assertRefused(() -> readFor(points, "x;label\n1,234;a\n2.5;b\n"), "'1,234'");
    assertThat(values(readFor(commas, "x;label\n1,234;a\n1.234;b\n").train()))
        .containsExactly(1.234f, 1234);
    assertThat(values(readFor(commas, "x,label\n1.234,a\n").train())).containsExactly(1.234f);
  }

  @Test
  void otherSequencesNeverChangeTheOrderOfDates() throws IOException {
    String header = "id,date,x,label\n";
    String either = "p,01/02/2024,1,a\np,03/01/2024,2,a\np,02/01/2024,3,a\n";
    Encoding model =
        model(read(header + either + "q,13/01/2024,4,b\n", Hints.NONE.withSequenceColumn("id")));
    Examples alone = readFor(model, header + either).train();
    assertThat(IntStream.range(0, 3).mapToObj(step -> alone.value(0, step, 0)))
        .containsExactly(3f, 2f, 1f);
    assertRefused(() -> readFor(model, header + either + "q,01/13/2024,4,b\n"), "as training did");
  }

  @Test
  void declaredValuesStandAsWrittenAlsoInALaterCsv() throws IOException {
    DataSet data =
        read(
            "@relation r\n@attribute c {a,A,NA,'?'} {2}\n@attribute d date {3}\n@attribute class {NA,EU,1.0} {0.5}\n"
                + "@data\na,?,NA\nA,?,EU\nNA,?,1.0\n'?',?,NA\n?,?,EU\n");
    Encoding model = model(data);
    assertThat(model.classes()).containsExactly("1.0", "EU", "NA");
    assertThat(((Feature.Categorical) model.inputs().get(0)).categories())
        .containsExactly("?", "A", "NA", "a");
    DataSet later = readFor(model, "c,class\na,NA\nA,EU\nNA,1\n?,NA\n,EU\n");
    assertThat(inputs(model, later)).isEqualTo(inputs(model, data));
    assertThat(labels(later.train())).isEqualTo(labels(data.train()));
    assertThat(notes(data)).doesNotContain("missing");
  }

  @Test
  void labelsWhoseBytesAreNoTextAreRefused() throws IOException {
    Path file =
        put(folder, "y.npy", npy("|S1", false, "2,", new byte[] {(byte) 0xE9, (byte) 0xE8}));
    assertRefused(
        () -> DataSet.load(source("1.5,2\n2.5,3\n").withLabels(file)),
        "y.npy",
        "row 1",
        "not Unicode");
  }

  @ParameterizedTest
  @CsvSource({"0,0,false", "0,20,true", "2,3,false", "2,100,true", "30,40,false", "30,80,true"})
  void farMoreGapsThanInTrainingGetAWarning(int before, int after, boolean warned)
      throws IOException {
    IntFunction<String> text =
        gaps ->
            table(
                "site,x,y,label",
                100,
                row -> (row < gaps ? "," : "north," + row % 9 + ".5") + measured(row));
    Encoding model = model(read(text.apply(before)));
    assertThat(model.check(readFor(model, text.apply(after)).train()))
        .map(Sentence::toString)
        .filteredOn(note -> note.startsWith("Warning") && note.contains(after + " of 100"))
        .hasSize(warned ? 2 : 0);
  }
}
