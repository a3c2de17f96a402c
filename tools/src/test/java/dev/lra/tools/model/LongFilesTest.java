package dev.lra.tools.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.DataSet;
import dev.lra.data.DataSource;
import dev.lra.data.Hints;
import dev.lra.data.RowStream;
import dev.lra.numeric.Sentence;
import dev.lra.predictor.Answer;
import dev.lra.predictor.Predictor;
import dev.lra.tools.Cli;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A table that is read in parts, beside the same table as one data set in memory. */
class LongFilesTest {
  private static final String HEADER = "id,size,colour,label\n";

  @TempDir Path folder;
  private Path run;

  @BeforeEach
  void train() throws IOException {
    run = folder.resolve("run");
    Path known = Files.writeString(folder.resolve("known.csv"), HEADER + rows(200));
    Cli.done("train --hidden 4 --epochs 2 --data", known, "--out", run);
  }

  @Test
  void partsGiveTheAnswersRowNumbersAndNotesOfTheWhole() throws IOException {
    String early = "e1,,RED,small\n\ne2,1.5,teal,\n";
    String late = "l1,9000.5,Teal,big\nl2,,Teal,big\n\nl3,2.5,pink,\nl4,2.5,,BIG\n";
    String text = HEADER + early + rows(12_000) + late + rows(9_000);
    Path file = Files.writeString(folder.resolve("long.csv"), text);
    Predictor predictor = Predictor.load(run);
    DataSet whole = DataSet.load(DataSource.of(file.toString()), predictor.encoding());

    List<Double> shares = new ArrayList<>();
    Hints watched = Hints.NONE.withProgress((name, share) -> shares.add(share));
    List<Answer> streamed = new ArrayList<>();
    List<String> warnings =
        predictor.predict(
            RowStream.of(DataSource.of(file.toString()), watched, Optional.empty()), streamed::add);

    List<Answer> expected = predictor.predict(whole);
    assertThat(described(streamed)).isEqualTo(described(expected));
    assertThat(streamed.get(streamed.size() - 1).row()).isEqualTo(21_008);
    assertThat(warnings).isEqualTo(expected.get(0).warnings());
    assertThat(String.join("\n", warnings))
        .contains("2 of 21006 cell(s) are missing", "to 9000.5, far outside")
        .contains("4 cell(s) have a category that training never saw ('Teal', 'pink')");
    assertThat(shares)
        .anyMatch(share -> share > 0.4 && share < 0.6)
        .anyMatch(share -> share > 0.99);

    List<Sentence> notes = new ArrayList<>();
    RowStream again = RowStream.of(DataSource.of(file.toString()), Hints.NONE, Optional.empty());
    assertThat(predictor.judge(again, notes::add)).hasToString(predictor.judge(whole).toString());
    assertThat(notes.toString()).contains("2 row(s) without a label");
  }

  @Test
  void aBadRowLateInTheFileLeavesTheEarlierOutputAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("long.csv"), HEADER + rows(11_000));
    Path out = folder.resolve("out").resolve("answers.csv");
    Cli.done("predict", run, "--data", file, "--out", out);
    String first = Files.readString(out);
    assertThat(first).hasLineCount(11_001).containsOnlyOnce("row,class");

    Files.writeString(file, "x,3O,red,big\n", StandardOpenOption.APPEND);
    assertThat(Cli.refusal("predict", run, "--data", file, "--out", out)).contains("row 11002");
    assertThat(Files.readString(out)).isEqualTo(first);
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      assertThat(files).containsExactly(out);
    }
  }

  @Test
  void aGzippedTableLargerThanTheHeapIsJudged() throws IOException, InterruptedException {
    Path file = folder.resolve("long.csv.gz");
    byte[] rows = rows(20).replace("r1", "r".repeat(300)).getBytes(StandardCharsets.UTF_8);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(HEADER.getBytes(StandardCharsets.UTF_8));
      for (int copy = 0; copy < 12_000; copy++) {
        out.write(rows);
      }
    }
    Path once = Files.writeString(folder.resolve("once.csv"), HEADER + rows(20));
    Path log = folder.resolve("log");
    Process child =
        Cli.child(List.of("-Xmx32m"), "evaluate", run, "--data", file)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();

    assertThat(child.waitFor()).isZero();
    assertThat(log)
        .content()
        .contains(
            "of 240000 rows",
            Cli.done("evaluate", run, "--data", once)
                .out()
                .lines()
                .filter(line -> line.startsWith("AUC"))
                .findFirst()
                .orElseThrow());
  }

  @Test
  void theModelOfARunThatDidNotFinishComesWithItsEpoch() throws IOException {
    Path known = folder.resolve("known.csv");
    assertThat(Cli.done("predict", run, "--data", known).err()).isEmpty();
    Path record = run.resolve("run.json");
    String longer = Files.readString(record).replaceFirst("(\"epochs\": \"?)2", "$19");

    Files.writeString(record, longer.replace("finished", "running"));
    for (Cli use :
        List.of(
            Cli.done("predict", run, "--data", known),
            Cli.done("evaluate", run.resolve("model.safetensors"), "--data", known),
            Cli.done("export", run, "--onnx", folder.resolve("model.onnx")),
            Cli.done(
                "train --epochs 1 --from", run, "--data", known, "--out", folder.resolve("b")))) {
      assertThat(use.err()).contains("has only reached epoch 2 of 9", "--resume");
    }
    Files.writeString(record, longer.replace("finished", "diverged"));
    assertThat(Predictor.load(run).predict(known).get(0).warnings().toString())
        .contains("diverged after epoch 2 of 9");
  }

  private static List<String> described(List<Answer> answers) {
    return answers.stream().map(a -> a.row() + " " + a.id() + " " + a.probabilities()).toList();
  }

  private static String rows(int count) {
    Random random = new Random(count);
    StringBuilder csv = new StringBuilder();
    for (int row = 0; row < count; row++) {
      int size = random.nextInt(10);
      csv.append('r').append(row).append(',').append(size).append('.').append(random.nextInt(100));
      csv.append(random.nextBoolean() ? ",red," : ",blue,").append(size < 5 ? "small\n" : "big\n");
    }
    return csv.toString();
  }
}
