package dev.lra.tools.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.tools.Cli;
import dev.lra.tools.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables with words and gaps, from training to prediction. */
class TableCommandsTest {
  private static final String SMALL = "--hidden 8 --batch 4 --rule backprop --learning-rate 0.05";

  @TempDir Path folder;
  private Path run;
  private Path trees;

  /** The site gives the kind away, and the cost is 1,000 + 100 × size. */
  @BeforeEach
  void writeTrees() throws IOException {
    StringBuilder csv = new StringBuilder("Sample No,site,size,age,cost,kind\n");
    for (int row = 0; row < 60; row++) {
      int size = row * 7 % 20;
      csv.append(row + 1).append(row % 3 == 0 ? ",north," : ",south,").append(size);
      csv.append(row % 5 == 0 ? ",NA," : "," + row % 4 + ",").append(1000 + 100 * size);
      csv.append(row % 3 == 0 ? ",ash\n" : ",elm\n");
    }
    trees = write("trees.csv", csv.toString());
    run = folder.resolve("run");
  }

  @Test
  void schemaIsPrintedKeptAndAppliedToANewFile() throws IOException {
    String err =
        Cli.done("train", SMALL, "--epochs 9 --keep last --ignore cost --data", trees, "--out", run)
            .err();
    String inspected = Cli.done("data inspect --ignore cost", trees).out();
    assertThat(List.of(err, inspected))
        .allSatisfy(
            text ->
                assertThat(text)
                    .containsPattern("1  Sample No +id +left out")
                    .containsPattern("2  site +category +north, south")
                    .containsPattern("4  age +number +0 to 3; a missing cell is")
                    .containsPattern("5  cost +ignored")
                    .containsPattern("6  kind +label +ash, elm"));

    Path later = write("new.csv", "AGE,Size,site,sample.no\n,3,NORTH,=7\n,,,\n1,5,south,8\n");
    assertThat(Cli.done("predict", run, "--data", later).out())
        .matches("row,class,p_ash,p_elm,sample.no,outside\n1,ash,.*,'=7,\n3,elm,.*,8,\n");
    Path huge = write("huge.csv", "age,size,site\n1,2,north\n1,3e38,north\n");
    assertThat(Cli.refusal("predict", run, "--data", huge)).contains("row 2", "'size'");
    Path far = write("far.csv", "age,size,site\n1,9000,north\n");
    assertThat(Cli.done("predict", run, "--data", far).err()).contains("Warning", "'size'");
  }

  @Test
  void runOnSuchATableResumesToTheSameBitsAndStartsAnother() throws IOException {
    Path whole = folder.resolve("whole");
    List<String> flags = List.of("--categorical", "age", "--missing", "", "--data", "" + trees);
    for (String end : List.of("--epochs 2 --out " + run, "--epochs 4 --out " + whole)) {
      List<String> words = new ArrayList<>(List.of(("train " + SMALL + " " + end).split(" ")));
      words.addAll(flags);
      assertThat(Cli.runWords(words).err()).contains("0, 1, 2, 3, NA");
    }
    Cli.done("train --resume --epochs 4 --out", run);
    Cli.assertSameRun(run, whole);
    assertThat(Cli.refusal("train --resume --ignore size --out", run)).contains("--ignore");
    assertThat(
            Cli.done("train --epochs 1 --from", run, "--data", trees, "--out", folder.resolve("on"))
                .err())
        .contains("0, 1, 2, 3, NA");
  }

  @Test
  void regressionAnswersInTheUnitsOfItsTarget() throws IOException {
    String flags = "--task regress --label-column cost --validation 0 --epochs 60 --test-data";
    String trained = Cli.done("train", SMALL, flags, trees, "--data", trees, "--out", run).out();
    Path answers = folder.resolve("answers.csv");
    Cli.done("predict", run, "--data", trees, "--out", answers);
    Cli.done("predict", run, "--data", trees, "--out", answers);
    List<String> lines = Files.readAllLines(answers);
    assertThat(lines.get(0)).isEqualTo("row,value,Sample No,outside");
    double squares = 0;
    for (int row = 0; row < 60; row++) {
      double value = Double.parseDouble(lines.get(row + 1).split(",", -1)[1]);
      squares += Math.pow(value - (1000 + 100 * (row * 7 % 20)), 2);
    }
    double rmse = Math.sqrt(squares / 60);
    assertThat(rmse).isLessThan(60);
    assertThat(after("test rmse: ", trained)).isCloseTo(rmse, within(0.02));
    String evaluated = Cli.done("evaluate", run, "--data", trees).out();
    assertThat(after("rmse: ", evaluated)).isCloseTo(rmse, within(0.02));
    assertThat(after("training: ", evaluated)).isCloseTo(100 * Math.sqrt(399 / 12.0), within(0.02));
    assertThat(Cli.refusal("predict", run, "--data", trees, "--out", trees)).contains("other than");
  }

  @Test
  void severalTargetsEachGetAColumnAndALine() {
    Cli.done(
        "train --task regress --label-column cost,size --epochs 1 --hidden 4 --data",
        trees,
        "--out",
        run);
    assertThat(Cli.done("predict", run, "--data", trees).out())
        .startsWith(
            "row,value_size,value_cost,Sample No,low_size,low_cost,high_size,high_cost,outside\n");
    assertThat(Cli.done("evaluate", run, "--data", trees).out())
        .contains("rmse of size: ", "rmse of cost: ");
  }

  @Test
  void manyClassesGetAWarningAndTheCommonestConfusionsInPlaceOfAMatrix() throws IOException {
    String rows =
        IntStream.range(0, 500)
            .mapToObj(i -> i % 7 + "," + i * 3 + "\n")
            .collect(Collectors.joining());
    Path many = write("many.csv", "a,label\n" + rows + "1,3\n1,3\n");
    String train = "train --hidden none --init zero --epochs 0 --data";
    assertThat(Cli.refusal(train, many, "--out", run)).contains("--task classify");
    assertThat(Cli.done(train, many, "--task classify --out", run).err())
        .contains("500 different numbers", "--task regress");
    assertThat(Cli.done("evaluate", run, "--data", many).out())
        .contains("(501 of 502 rows)")
        .containsPattern("confusions +rows\\R3 taken for 0 +3\\R")
        .hasLineCount(29);
  }

  @Test
  void predictStopsWhenItsReaderHasGone() throws IOException {
    Cli.done("train --hidden 2 --epochs 0 --ignore cost --data", trees, "--out", run);
    Path large = write("large.csv", "site,size,age\n" + "north,1,2\n".repeat(3000));
    StringWriter written = new StringWriter();
    PrintWriter closed =
        new PrintWriter(written) {
          @Override
          public boolean checkError() {
            return true;
          }
        };
    Main.run(
        closed, new PrintWriter(new StringWriter()), "predict", "" + run, "--data", "" + large);
    assertThat(written.toString().lines().count()).isBetween(2L, 1000L);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static double after(String title, String text) {
    return Double.parseDouble(text.split(title, -1)[1].split("[^\\d.]", -1)[0]);
  }
}
