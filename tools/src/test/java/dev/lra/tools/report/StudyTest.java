package dev.lra.tools.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.run.AngleLog;
import dev.lra.run.RunPlan;
import dev.lra.run.RunRecord;
import dev.lra.run.RunRecord.Status;
import dev.lra.run.SavedRun;
import dev.lra.tools.Cli;
import dev.lra.tools.chart.Plot;
import dev.lra.tools.chart.Plot.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
  @TempDir Path folder;

  private final List<Path> runs = new ArrayList<>();
  private final Map<String, String> data =
      new HashMap<>(Map.of("name", "d.csv", "train_sha256", "aaaa", "test_rows", "9"));
  private String header = "epoch,valid_error,test_error";
  private Status status = Status.FINISHED;

  @Test
  void aRuleIsShownAtItsBestMeanValidationWhateverTheTestSays() throws IOException {
    store("rule=mine pull=1 seed=1", "1,0", "9,0");
    store("rule=mine pull=1 seed=2", "9,0", "9,0");
    store("rule=mine pull=10 seed=1", "4,20", "5,1");
    store("rule=mine pull=10 seed=2 threads=2 data=moved.csv", "6,2", "2,24");
    store("rule=mine pull=2e2 seed=1", "7,0", "7,0");
    store("rule=dfa learning-rate=0.1 seed=1", "8,8", "8,9");
    store("rule=dfa learning-rate=0.03 seed=1", "9,7", "9,7");

    assertThat(report().err().lines())
        .singleElement()
        .asString()
        .contains("dfa", "edge", "--learning-rate 0.1");
    assertThat(csv("rules-1"))
        .containsExactly(
            "rule,pull,learning-rate,settings tried,seeds,validation error (%),test error (%)",
            "mine,10,–,3,2,3.00 ± 1.41,22.00 ± 2.83", "dfa,–,0.1 (edge),2,1,8.00,8.00");
    assertThat(csv("settings-1")).hasSize(6).contains("mine,1,,2,0,0,5.00,5.66,0.00,0.00");
  }

  @Test
  void unfinishedAndRepeatedRunsAreInNoMeanAndAreAnnounced() throws IOException {
    store("rule=fa seed=1", "4,4");
    store("rule=fa seed=1 threads=2", "4,4");
    status = Status.RUNNING;
    store("rule=fa seed=2", "1,1");
    store("rule=dfa seed=1", "1,1");

    assertThat(report().err())
        .contains("unfinished: 2 of", "of another run: 1 of", "dfa on d.csv has no run that ended");
    assertThat(csv("rules-1")).contains("fa,1,1 of 2,4.00,4.00", "dfa,0,0 of 1,–,–");
  }

  @Test
  void otherDataEpochsOrStartingModelsAreNeverAveraged() throws IOException {
    store("rule=fa seed=1 epochs=1", "4,4");
    store("rule=fa seed=2 epochs=2", "3,3", "3,3");
    data.put("train_sha256", "bbbb");
    data.put("from_sha256", "cccc");
    store("rule=fa seed=1 from=m", "6,6");
    data.put("from_sha256", "dddd");
    store("rule=fa seed=2 from=m", "5,5");

    report();

    assertThat(csv("rules-1")).contains("fa,2 (edge),2,1,3.00,3.00");
    assertThat(csv("rules-2")).contains("fa,#dddd,2,1,5.00,5.00");
    assertThat(folder.resolve("out/tables.md"))
        .content(UTF_8)
        .contains("2 different sets of data", "on d.csv #aaaa", "on d.csv #bbbb");
  }

  @Test
  void aSettingThatLostASeedLosesAndOneThatDivergedLateIsMarked() throws IOException {
    store("rule=fa optimizer=sgd seed=1", "1,1");
    store("rule=fa optimizer=adam seed=1", "5,5");
    store("rule=dfa batch=7 seed=1", "5,5");
    store("rule=dtp batch=8 seed=1", "5,5");
    status = Status.DIVERGED;
    store("rule=fa optimizer=sgd seed=2");
    store("rule=fa optimizer=adam seed=2", "7,7");

    report();

    assertThat(csv("rules-1")).contains("fa,adam,2,2,6.00 ± 1.41 †,6.00 ± 1.41 †");
    assertThat(folder.resolve("out/tables.md"))
        .content(UTF_8)
        .contains("† marks", "The rules also differ in batch.");
  }

  @Test
  void aRegressionWithoutTestRowsShowsItsRmseAndSaysSo() throws IOException {
    header = "epoch,valid_rmse,test_rmse";
    data.remove("test_rows");
    store("rule=fa task=regress seed=1", "0.001234,");
    store("rule=fa task=regress seed=2", "0.001434,");

    report();

    assertThat(csv("rules-1"))
        .containsExactly("rule,settings tried,seeds,validation RMSE", "fa,1,2,0.00133 ± 0.00014");
    assertThat(folder.resolve("out/latex/rules-1.tex")).content(UTF_8).contains("no test rows");
  }

  @Test
  void withoutValidationNoSettingIsChosen() throws IOException {
    store("rule=fa batch=1 seed=1", ",1");
    store("rule=fa batch=2 seed=1", ",2");

    assertThat(report().err()).contains("no setting is chosen").doesNotContain("edge");
    assertThat(csv("rules-1")).contains("fa,–,2,–,–,–");
  }

  @Test
  void anEdgeIsJudgedAmongTheSettingsThatDifferInNothingElse() throws IOException {
    store("rule=fa optimizer=adam learning-rate=0.001 seed=1", "5,5");
    store("rule=fa optimizer=adam learning-rate=0.01 seed=1", "1,1");
    store("rule=fa optimizer=sgd learning-rate=0.1 seed=1", "5,5");

    assertThat(report().err()).contains("--learning-rate 0.01").doesNotContain("--optimizer");
  }

  @Test
  void valuesHaveAnEdgeIfTheyDifferInOneNumberThatCouldGoFurther() {
    assertThat(Ordering.sorted(List.of("3x128", "3x16", "3x64")))
        .containsExactly("3x16", "3x64", "3x128");
    assertThat(Ordering.isEdge("normal:0.1", List.of("normal:0.1", "normal:0.05"))).isTrue();
    assertThat(Ordering.isEdge("-2", List.of("-1", "-2", "", "3"))).isTrue();
    assertThat(Ordering.isEdge("0", List.of("0", "1", "inf"))).isFalse();
    assertThat(Ordering.isEdge("inf", List.of("0", "1", "inf"))).isFalse();
    assertThat(Ordering.isEdge("2x8", List.of("2x8", "3x4"))).isFalse();
    assertThat(Ordering.isEdge("zero", List.of("zero", "glorot"))).isFalse();
  }

  @Test
  void aLayersAngleIsTheMeanOfTheBestSettingsSeedsInItsBand() throws IOException {
    String columns = "epoch,degrees,degrees_1,degrees_2,norm_1,norm_2\n";
    store("rule=fa batch=1 seed=1", "1,1");
    store("rule=fa batch=1 seed=2", "1,1");
    store("rule=fa batch=2 seed=1", "2,2");
    Files.writeString(runs.get(0).resolve("angles.csv"), columns + "1,5,60,,1,0\n");
    Files.writeString(runs.get(1).resolve("angles.csv"), columns + "1,5,80,3,1,1\n");
    Files.writeString(runs.get(2).resolve("angles.csv"), columns + "1,5,10,10,1,1\n");
    Study study = Study.all(NamedRun.all(runs.stream().map(SavedRun::read).toList())).get(0);

    List<Plot> plots =
        new StudySection(study, run -> AngleLog.in(run.folder()))
            .best()
            .byLayer(AngleLog::degrees, (run, epoch) -> epoch == 1);

    assertThat(plots.get(0).points()).containsExactly(new Point(1, 70, Math.sqrt(200)));
  }

  @Test
  void rulesThatWeDoNotKnowGetPensOfTheirOwn() {
    List<String> rules = new ArrayList<>(List.of("backprop", "lra-fdbk"));
    for (int i = 0; i < 14; i++) {
      rules.add("mine-" + i);
    }
    assertThat(rules.stream().map(rule -> Curves.pen(rules, rule, 0))).doesNotHaveDuplicates();
  }

  @Test
  void aSweepOfTheFirstReleaseIsCompared() throws IOException {
    Cli.done(
        "report", Path.of("src/test/resources/released/sweep"), "--out", folder.resolve("out"));
    assertThat(csv("settings-1")).hasSize(3).contains("dfa,zero,1,0,0,80.00,");
    assertThat(folder.resolve("out/svg/settings-1.svg")).content(UTF_8).contains(">normal:0.5<");
  }

  private Cli report() {
    return Cli.done("report", folder.resolve("runs"), "--out", folder.resolve("out"));
  }

  private List<String> csv(String name) throws IOException {
    return Files.readAllLines(folder.resolve("out/csv/" + name + ".csv"));
  }

  /** Writes a run, in a folder whose name says nothing of its settings. */
  private void store(String words, String... epochs) throws IOException {
    Path home = Files.createDirectories(folder.resolve("runs/" + runs.size()));
    runs.add(home);
    Map<String, String> settings = new LinkedHashMap<>();
    for (String word : words.split(" ")) {
      settings.put(word.split("=")[0], word.split("=")[1]);
    }
    Optional<Integer> none = Optional.empty();
    Files.writeString(
        home.resolve("run.json"),
        new RunRecord(RunPlan.Kind.TRAIN, status, none, none, settings, data, Map.of()).toJson());
    StringBuilder csv = new StringBuilder(header + "\n");
    for (int i = 0; i < epochs.length; i++) {
      csv.append(i + 1).append(',').append(epochs[i]).append('\n');
    }
    Files.writeString(home.resolve("metrics.csv"), csv);
  }
}
