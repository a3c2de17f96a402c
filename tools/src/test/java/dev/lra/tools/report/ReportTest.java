package dev.lra.tools.report;

import static dev.lra.recipe.Settings.BATCH;
import static dev.lra.recipe.Settings.LEARNING_RATE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.recipe.Defaults;
import dev.lra.run.RunPlan;
import dev.lra.run.RunRecord;
import dev.lra.run.RunRecord.Status;
import dev.lra.sweep.PlannedRun;
import dev.lra.tools.Cli;
import dev.lra.tools.paper.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final Plan PAPER = new Plan(Path.of("runs"), false);

  @TempDir Path folder;

  @Test
  void theSummaryFollowsEachProtocolAndSaysWhatIsMissing() throws IOException {
    store(run("table1/mnist/lra-fdbk/tanh-0/seed-1"), Status.FINISHED, 100, 0);
    store(run("table1/mnist/lra-fdbk/tanh-0/seed-2"), Status.FINISHED, 100, 2);
    store(run("table1/mnist/lra-fdbk/tanh-0/seed-3"), Status.RUNNING, 50, 40);
    store(run("table1/mnist/dtp/tanh-0/seed-1"), Status.DIVERGED, 2, 0);
    store(run("table2/mnist/signum"), Status.FINISHED, 100, 0);
    store(run("table2/mnist/relu6"), Status.RUNNING, 60, 0);
    store(run("table3/mnist/dtp"), Status.FINISHED, 500, 0);
    store(run("table4/fashion/backprop/pretrained"), Status.FINISHED, 100, 0);
    PlannedRun other = run("table3/mnist/ste");
    store(new PlannedRun(other.name(), other.recipe().with(BATCH, 7)), Status.FINISHED, 500, 0);

    Cli lra = Cli.run("report", folder.resolve("runs"), "--out", folder.resolve("out"));

    assertThat(lra.err()).contains("Left out", other.name());
    assertThat(Files.readAllLines(folder.resolve("out/summary.csv")))
        .hasSize(171)
        .contains(
            "table1,mnist,lra-fdbk,tanh/0,2.69,4.00,1.41,1.31,best-test,6.00,1.41,2,false,some seeds,true",
            "table1,mnist,dtp,tanh/0,,5.00,,,best-test,5.00,,1,true,done,true",
            "table1,mnist,fa,tanh/0,16.1,,,,best-test,,,0,false,not run,true",
            "table2,mnist,signum,epoch50,2.09,10.50,,8.41,epoch50,,,1,false,done,true",
            "table2,mnist,relu6,epoch50,3.14,,,,epoch50,,,0,false,unfinished,true",
            "table3,mnist,dtp,test,1.540,5.00,,3.46,best-validation,5.00,,1,false,done,true",
            "table3,mnist,ste,test,14.591,,,,best-validation,,,0,false,other settings,true",
            "table4,fashion,backprop/pretrained,test,10.61,11.00,,0.39,last,,,1,false,done,true");
    assertThat(folder.resolve("out/tables.md"))
        .content(UTF_8)
        .contains("4.00 ± 1.41 \\[2/3\\] (2.69, +1.31)", "5.00 † (X)", "Figure 6: not run.");
  }

  @Test
  void theFairComparisonChoosesItsRateByValidationAlone() throws IOException {
    List<PlannedRun> grid =
        PAPER.select(List.of("table1/fashion/dfa/tanh-0", "fair/fashion/dfa/tanh-0"));
    store(grid.get(0), Status.FINISHED, 100, 0);
    store(grid.get(1), Status.FINISHED, 100, 30);
    Cli.run("report", folder.resolve("runs"), "--out", folder.resolve("out"));
    String rate = grid.get(1).recipe().text(LEARNING_RATE);
    assertThat(folder.resolve("out/tables.md"))
        .content(UTF_8)
        .contains("| " + rate + " | 7.70 | 35.00 |");
  }

  @Test
  void aNameStaysTextAndAFolderWithoutRunsIsRefused() throws IOException {
    String name = "a&amp;b %s [x](y)";
    store(new PlannedRun(name, run("table3/mnist/dtp").recipe()), Status.FINISHED, 3, 0);
    assertThat(Cli.run("report", folder.resolve("runs"), "--out", folder.resolve("out")).status())
        .isZero();
    assertThat(folder.resolve("out/report.html"))
        .content(UTF_8)
        .contains("<td>a&amp;amp;b %s [x](y)</td>");
    assertThat(folder.resolve("out/tables.md")).content(UTF_8).contains("a\\&amp;b %s \\[x\\](y)");
    assertThat(folder.resolve("out/summary.csv")).doesNotExist();
    assertThat(Cli.run("report", folder.resolve("out")).err()).contains("holds no run.json");
  }

  @Test
  void runsWithoutTheirModelsCountAsDoneAndGiveTheSameReport() throws IOException {
    Path root = folder.resolve("runs");
    String command = "reproduce --quick figure3/fashion/backprop table4/fashion/lra-fdbk --out";
    assertThat(Cli.run(command, root).err()).contains("3 to train", "Not comparable");
    Path page = Files.copy(root.resolve("report/report.html"), folder.resolve("before.html"));
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (file.toString().endsWith(".safetensors")) {
          Files.delete(file);
        } else {
          assertThat(file).content(ISO_8859_1).doesNotContain(folder.toString());
        }
      }
    }
    assertThat(Cli.run(command, root).err()).contains("3 done, 0 to train");
    assertThat(root.resolve("report/report.html")).hasSameBinaryContentAs(page);
    assertThat(root.resolve("report/figure3.png")).exists();
    assertThat(root.resolve("report/figure7.png")).exists();

    Path pass = root.resolve("table4/fashion/lra-fdbk/seed-1/finetuned/training-pass.csv");
    Path kept = Files.move(pass, folder.resolve("kept.csv"));
    assertThat(Cli.run(command, root).err()).contains("1 done, 2 to train");
    assertThat(pass).hasSameBinaryContentAs(kept);
  }

  @Test
  void aDamagedRunIsLeftOutWithAWarningAndTheOthersAreReported() throws IOException {
    Path root = folder.resolve("runs");
    PlannedRun ofPaper = run("table3/mnist/dtp");
    store(ofPaper, Status.FINISHED, 500, 0);
    store(run("table2/mnist/signum"), Status.FINISHED, 100, 0);
    for (String name : List.of("whole", "no-record", "no-metrics", "no-model")) {
      store(new PlannedRun(name, ofPaper.recipe()), Status.FINISHED, 3, 0);
    }
    List<String> files =
        List.of(
            ofPaper.name() + "/run.json",
            "no-record/run.json",
            "no-metrics/metrics.csv",
            "no-model/model.safetensors",
            "no-model/angles.csv");
    for (String file : files) {
      Files.writeString(root.resolve(file), "{\"for");
    }

    Cli lra = Cli.done("report --tsne", root, "--out", folder.resolve("out"));

    assertThat(lra.err()).contains(files);
    assertThat(folder.resolve("out/report.html"))
        .content(UTF_8)
        .contains(files)
        .contains("<td>whole</td>", "<td>no-model</td>")
        .doesNotContain("<td>no-record</td>");
    assertThat(folder.resolve("out/summary.csv"))
        .content(UTF_8)
        .contains(
            "signum,epoch50,2.09,10.50", "dtp,test,1.540,,,,best-validation,,,0,false,damaged");
    assertThat(Cli.refusal("report", root.resolve("no-record"))).contains("No run can be read");
  }

  /** Validation is lowest in epoch 2, where the test error is 5; the test error is 3 in epoch 3. */
  private void store(PlannedRun run, Status status, int epochs, double offset) throws IOException {
    Path home = Files.createDirectories(folder.resolve("runs").resolve(run.name()));
    Map<String, String> settings = Defaults.forRows(run.recipe(), 60_000).texts();
    Optional<Integer> none = Optional.empty();
    Map<String, String> data = Map.of("train_rows", "60000");
    Files.writeString(
        home.resolve("run.json"),
        new RunRecord(RunPlan.Kind.TRAIN, status, none, Optional.of(2), settings, data, Map.of())
            .toJson());
    StringBuilder csv = new StringBuilder("epoch,valid_error,test_error\n");
    for (int epoch = 1; epoch <= epochs; epoch++) {
      double test = epoch == 2 ? 5 : epoch == 3 ? 3 : 10 + epoch / 100.0;
      csv.append(epoch + "," + (epoch == 2 ? 8 - offset / 100 : 9) + "," + (test + offset) + "\n");
    }
    Files.writeString(home.resolve("metrics.csv"), csv);
  }

  private static PlannedRun run(String name) {
    return PAPER.select(List.of(name)).get(0);
  }
}
