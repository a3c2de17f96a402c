package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.idxImages;
import static dev.lra.data.Fixtures.put;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"UTF-8", "UTF-16", "x-UTF-16LE-BOM"})
  void textIsTheSameHoweverItWasSaved(String charset) throws IOException {
    String text = "Caf\u00e9 for two,\n\nplease.\n";
    for (String saved :
        List.of(text, text.replace("\n", "\r\n"), text.replace("\u00e9", "e\u0301"))) {
      assertThat(TextFile.read(put(folder, "a", saved.getBytes(charset)))).isEqualTo(text);
    }
    assertThat(TextFile.read(put(folder, "a", "\uFEFF" + text))).isEqualTo(text);
  }

  @Test
  void whatIsNoUnicodeTextIsRefused() throws IOException {
    Path legacy = put(folder, "legacy", "one\ncafé\n".getBytes("windows-1252"));
    Path binary = put(folder, "binary", idxImages());
    assertRefused(() -> TextFile.read(legacy), "line 2", "UTF-8");
    assertRefused(() -> TextFile.read(binary), "an IDX file, not text");
    assertRefused(() -> TextFile.read(folder), "is a folder");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5\n-0.05\n3\n",
        "value\n1.5\n\n-0.05\n3\n",
        "Wert\n1,5\n-0,05\n3\n",
        ",0\n0,1.5\n1,-0.05\n2,3\n",
        "Rain in Oslo\nDatum;mm\n01.01.2024;1,5\n02.01.2024;-0,05\n03.01.2024;3\n",
        "2024-01-01,1.5\n2024-01-02,-0.05\n2024-01-03,3\n",
        "value,time\n1.5,0.1\n-0.05,0.2\n3,0.3\n"
      })
  void seriesIsTheSameHoweverItWasSaved(String text) throws IOException {
    assertThat(series(text).width()).isEqualTo(1);
    assertThat(known(series(text))).containsExactly(1.5f, -0.05f, 3);
  }

  @Test
  void seriesKeepsSeveralQuantitiesAndSaysWhatItLeftOut() throws IOException {
    Series series = series("t,x,y\n0,1,2\n1,3,4\n");
    assertThat(known(series)).containsExactly(1, 2, 3, 4);
    assertThat(series.names()).containsExactly("x", "y");
    assertThat(series.notes()).singleElement().asString().contains("column 1 ('t')");
  }

  @Test
  void seriesLosesNoStepInSilence() throws IOException {
    for (String gap : List.of("v\n1\n\"\"\n2\n", "NaN\n1\n2\n")) {
      assertThat(series(gap).end()).isEqualTo(3);
      assertThat(series(gap).notes()).singleElement().asString().contains("1 absent or empty");
    }
    assertRefused(() -> series("v\nabout 1.5\n2\n3\n"), "row 2", "no number");
    assertRefused(() -> series("v\n1,5\n2,5\n3,5\n"), "one number or two");
    assertRefused(() -> series("date,v\nMay,1\nJune,2\nTotal,3\n"), "row 4 is a total");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,v\n2024-03-01,3\n2024-02-01,2\n2023-12-31,1\n",
        "v,when\n3,02/13/2024\n1,01/31/2024\n2,02/01/2024\n",
        "Datum;v\n13.01.2024;2\n01.02.2024;3\n02.01.2024;1\n",
        "date,v\n\"Jan 2, 2024\",2\n\"Feb 1, 2024\",3\n\"Dec 9, 2023\",1\n",
        "date,hour,v\n2024-01-01,1:00 PM,2\n2024-01-01,9:00 AM,1\n2024-01-02,8:00 AM,3\n",
        "at,v\n2024-10-27T02:10+01:00,2\n2024-10-27T02:30+02:00,1\n2024-10-27T02:00Z,3\n",
        "month,year,v\n1,2024,2\n12,2023,1\n2,2024,3\n",
        "t,v\n0.5,3\n0.25,2\n0,1\n"
      })
  void rowsArePutInOrderOfTimeWithANote(String text) throws IOException {
    Series series = series(text);
    assertThat(known(series)).containsExactly(1, 2, 3);
    assertThat(series.notes())
        .map(Sentence::toString)
        .anyMatch(note -> note.contains("in order of time"));
  }

  @Test
  void monthsThatComeRoundAreNotSorted() throws IOException {
    assertThat(known(series("month,v\n11,1\n12,2\n1,3\n"))).containsExactly(1, 2, 3);
  }

  @Test
  void timeIsKnownByItsValuesUnlessHeadingsAreAskedFor() throws IOException {
    String weather = "date,T,RH\n2020-01-02,11,68\n2020-01-01,10,69\n";
    assertThat(known(series(weather))).containsExactly(10, 69, 11, 68);
    Series literal =
        Series.read(folder.resolve("a.csv"), Hints.NONE.withTimeByHeading(true), List.of());
    assertThat(known(literal)).containsExactly(68, 69);
    assertThat(series("T,RH\n10,69\n12,68\n11,70\n").names()).containsExactly("T", "RH");
    String even =
        IntStream.range(0, 9)
            .mapToObj(i -> 30 * i + "," + i * i + "\n")
            .collect(Collectors.joining());
    assertThat(series("secs,v\n" + even).names()).containsExactly("v");
  }

  @Test
  void quantitiesOfAModelAreFoundByHeadingOrElseByPositionWithAWarning() throws IOException {
    List<String> model = List.of("t", "rel. humidity");
    Series named =
        Series.read(put(folder, "a.csv", "Rel_Humidity,T\n69,1\n68,2\n"), Hints.NONE, model);
    Series other = Series.read(put(folder, "a.csv", "a,b\n1,69\n2,68\n"), Hints.NONE, model);
    assertThat(known(named)).containsExactly(1, 69, 2, 68);
    assertThat(named.notes()).isEmpty();
    assertThat(known(other)).containsExactly(1, 69, 2, 68);
    assertThat(other.notes())
        .singleElement()
        .asString()
        .contains("'a', 'b'", "'t', 'rel. humidity'");
  }

  /** Returns the values that are known, row by row. */
  static float[] known(Series series) {
    double[][] values = series.tracks().get(0).values();
    double[] all =
        IntStream.range(0, series.end() * values.length)
            .mapToDouble(at -> values[at % values.length][at / values.length])
            .filter(Double::isFinite)
            .toArray();
    float[] known = new float[all.length];
    IntStream.range(0, all.length).forEach(i -> known[i] = (float) all[i]);
    return known;
  }

  private Series series(String text) throws IOException {
    return Series.read(put(folder, "a.csv", text), Hints.NONE, List.of());
  }
}
