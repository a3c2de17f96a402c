package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.labels;
import static dev.lra.data.Fixtures.put;
import static dev.lra.data.StepFixtures.steps;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TsFileTest {
  private static final String CLASSES = "# Two waves\n@problemName w\n@classLabel true Up down\n";

  @TempDir Path folder;

  @Test
  void channelsLieSideBySideAndLengthsMayDiffer() throws IOException {
    DataSet data = load(CLASSES + "@DATA\r\n1,2,3:4,?,6e-1:up\r\n\r\n1.234, NaN:5,?:down\r\n");

    assertThat(steps(data)).containsExactly("1.0/4.0 2.0/NaN 3.0/0.6", "1.234/5.0");
    assertThat(labels(data.train())).containsExactly("Up", "down");
  }

  @Test
  void timesAreDroppedWithANote() throws IOException {
    DataSet data =
        load(
            "% old comment\n@timeStamps True\n@classLabel true 1 2\n@data\n"
                + "(2007-01-01 00:00:00,2.5),(2007-01-01 00:01:00,3):1.0\n(0,7),(1,8):2\n");

    assertThat(steps(data)).containsExactly("2.5 3.0", "7.0 8.0");
    assertThat(labels(data.train())).containsExactly("1", "2");
    assertThat(data.notes().toString()).contains("its time is not used");
  }

  @Test
  void aTargetLabelIsAQuantityAndWithoutLabelsTheLastChannelStays() throws IOException {
    assertThat(load("@targetLabel true\n@data\n1,2:3\n3,4:5\n").goal()).isEqualTo(Goal.REGRESS);
    assertThat(steps(load("@classLabel false\n@data\n1,2:3,4\n")))
        .containsExactly("1.0/3.0 2.0/4.0");
  }

  @Test
  void aFolderGivesItsTrainingAndTestFiles() throws IOException {
    put(folder, "Waves_TRAIN.ts", CLASSES + "@data\n1,2:Up\n2,1:down\n");
    put(folder, "Waves_TEST.ts", CLASSES + "@data\n3,4,5:Up\n");

    assertThat(DataSet.load(folder.toString()).test().orElseThrow().steps(0)).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,2:Up                                      | line 4: the header has not ended
          @data                                       | no series after @data
          @data;1,2                                   | line 5: the label is missing
          @data;1,2:sideways                          | 'sideways' is no declared class
          @data;1,x:Up                                | 'x' is no finite float32
          @data;1,1e99:Up                             | '1e99' is no finite float32
          @data;1,2:Up;1:2:Up                         | line 6: the series has 2 channel(s), not 1
          @univariate true;@data;1:2:Up               | has 2 channel(s), not 1
          @equalLength true;@seriesLength 3;@data;1:Up | has 1 steps
          @timeStamps true;@data;(0,1):(1,1):Up       | the channels have different times
          """)
  void aFaultIsRefusedWithItsLine(String lines, String words) {
    assertRefused(() -> load(CLASSES + lines.replace(';', '\n')), words);
  }

  private DataSet load(String text) throws IOException {
    return DataSet.load(put(folder, "waves.ts", text).toString());
  }
}
