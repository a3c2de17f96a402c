package dev.lra.tools.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.tools.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole sequences, from training to prediction. */
class SequenceCommandsTest {
  private static final String SMALL =
      "--hidden gru:8 --batch 4 --rule backprop --learning-rate 0.02 --schedule constant --sequence-column who";
  private static final String HEADER = "who,step,x,pose,label\n";

  @TempDir Path folder;
  private Path run;
  private Path walks;

  @BeforeEach
  void writeWalks() throws IOException {
    run = folder.resolve("run");
    walks =
        write(
            "walks.csv",
            IntStream.range(0, 48)
                .mapToObj(SequenceCommandsTest::walk)
                .collect(Collectors.joining()));
  }

  @Test
  void longTableIsLearntAndEachSequenceGetsOneAnswerOfItsOwn() throws IOException {
    assertThat(
            Cli.done("train", SMALL, "--epochs 12 --keep last --data", walks, "--out", run).err())
        .contains(
            "48 sequence(s) of 2 to 6 step(s), with 2 feature(s) in a step", "on 40 sequences")
        .containsPattern("1  who +sequence")
        .containsPattern("2  step +time");
    assertThat(Cli.done("evaluate", run, "--data", walks).out()).contains("error: 0.00% (0 of 48");

    List<String> all = Cli.done("predict", run, "--data", walks).out().lines().toList();
    assertThat(all).hasSize(49).startsWith("row,class,p_down,p_up,who,outside");
    for (int id : new int[] {0, 3}) {
      String alone = Cli.done("predict", run, "--data", write("one.csv", walk(id))).out();
      assertThat(alone)
          .endsWith(all.get(id + 1).replaceFirst("^\\d+", "1") + "\n")
          .contains(",w" + id);
    }
  }

  @Test
  void resumedRunHasTheSameBits() throws IOException {
    Path whole = folder.resolve("whole");
    Cli.done("train", SMALL, "--epochs 3 --data", walks, "--out", whole);
    Cli.done("train", SMALL, "--epochs 1 --data", walks, "--out", run);
    Cli.done("train --resume --epochs 3 --out", run);
    Cli.assertSameRun(run, whole);
  }

  @Test
  void runFromAModelReadsSequencesAsTheModelDoes() {
    Cli.done("train", SMALL, "--epochs 1 --data", walks, "--out", run);
    assertThat(
            Cli.done(
                    "train --epochs 1 --from",
                    run,
                    "--data",
                    walks,
                    "--out",
                    folder.resolve("more"))
                .err())
        .contains("on 40 sequences");
  }

  @Test
  void sequencesCanHaveANumberToPredict() throws IOException {
    Files.writeString(
        walks, Files.readString(walks).replace(",up\n", ",100\n").replace(",down\n", ",200\n"));
    Cli.done("train", SMALL, "--task regress --epochs 20 --data", walks, "--out", run);
    List<String> lines = Cli.done("predict", run, "--data", walks).out().lines().toList();
    assertThat(lines.get(0)).isEqualTo("row,value,who,outside");
    assertThat(Double.parseDouble(lines.get(1).split(",", -1)[1])).isBetween(80.0, 120.0);
    assertThat(Double.parseDouble(lines.get(2).split(",", -1)[1])).isBetween(180.0, 220.0);
  }

  @Test
  void onlyARecurrentNetworkTakesASequenceColumn() {
    assertThat(Cli.refusal("train --hidden 8 --sequence-column who --data", walks, "--out", run))
        .contains("--sequence-column is for a recurrent network");
    Cli.done("train --hidden 8 --epochs 1 --data", walks, "--out", run);
    assertThat(Cli.refusal("predict", run, "--sequence-column who --data", walks))
        .contains("not recurrent");
  }

  @Test
  void inspectShowsTheSteps() {
    assertThat(Cli.done("data inspect order:10 --sequences").out())
        .contains("24000 sequences from order:10", "of 10 step(s), with 6 feature(s)");
  }

  @Test
  void heapAdviceCountsTheSteps() {
    String train = "train --data order:40 --hidden gru:2048 --batch 20000 --epochs 0 --out";
    assertThat(Cli.refusal(train, run))
        .contains("on 40 steps needs more than Java's heap", "--batch");
  }

  /** Only the first step tells the class, and it comes last in the file. */
  private static String walk(int id) {
    StringBuilder rows = new StringBuilder();
    for (int step = 1 + id % 5; step >= 0; step--) {
      double x = step > 0 ? (id + step) % 3 / 4.0 : id % 2 == 0 ? 3.5 : -3.5;
      String pose = (id / 2 + step) % 2 == 0 ? "sit" : "stand";
      rows.append(
          String.join(",", "w" + id, "" + step, "" + x, pose, id % 2 == 0 ? "up\n" : "down\n"));
    }
    return rows.toString();
  }

  private Path write(String name, String rows) throws IOException {
    return Files.writeString(folder.resolve(name), HEADER + rows);
  }
}
