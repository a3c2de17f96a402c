package dev.lra.tools.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.run.SavedRun;
import dev.lra.sweep.Outcome;
import dev.lra.sweep.Spread;
import dev.lra.tools.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  private static final String RATES = "--rule backprop --vary learning-rate=1e-9,0.5 --seeds 2";

  @TempDir Path folder;

  @BeforeEach
  void writeData() throws IOException {
    writeData(1);
  }

  @Test
  void theRateThatLearnsRanksFirstAndNoTestErrorIsShown() throws IOException {
    Cli lra = sweep("a", RATES + " --test-data", data());
    List<String> ranking = Files.readAllLines(folder.resolve("a/ranking.csv"));
    assertThat(ranking.get(0)).isEqualTo("rank,learning-rate,valid_error,valid_std,seeds,diverged");
    double first = lowest("a/learning-rate-0.5/seed-1");
    double second = lowest("a/learning-rate-0.5/seed-2");
    String mean = Spread.format((first + second) / 2);
    String deviation = Spread.format(Math.abs(first - second) / Math.sqrt(2));
    assertThat(ranking.get(1)).isEqualTo("1,0.5," + mean + "," + deviation + ",2,0");
    assertThat(lra.out() + lra.err()).doesNotContain("test");
  }

  @Test
  void shardsTogetherGiveWhatOneProcessGives() throws IOException {
    Cli whole = sweep("whole", RATES + " --jobs 2");
    for (int shard = 1; shard <= 3; shard++) {
      assertThat(sweep("parts", RATES + " --shard " + shard + "/3").err()).contains(" 0 done");
    }
    Cli gathered = sweep("parts", RATES);
    assertThat(gathered.err()).contains("4 done, 0 to train");
    assertThat(gathered.out()).isEqualTo(whole.out());
    String model = "/learning-rate-0.5/seed-2/model.safetensors";
    assertThat(folder.resolve("parts" + model))
        .hasSameBinaryContentAs(folder.resolve("whole" + model));
  }

  @Test
  void otherSettingsOrDataAreRefusedUntilOverwriteIsGiven() throws IOException {
    sweep("a", "--c2 3");
    Cli refused = sweep("a", "--c2 4");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("--c2 3 (not 4)", "--overwrite");
    assertThat(sweep("a", "--c2 3 --overwrite").err()).contains("1 done");
    writeData(2);
    assertThat(sweep("a", "--c2 3").err()).contains("other data");
    assertThat(sweep("a", "--c2 3 --overwrite").err()).contains("1 to train", "finished");
  }

  @Test
  void moreEpochsCarryOnToTheModelOfOneLongRun() {
    sweep("short", "--epochs 1");
    assertThat(sweep("short", "--epochs 3").err()).contains("1 to train");
    sweep("long", "--epochs 3");
    assertThat(folder.resolve("short/seed-1/model.safetensors"))
        .hasSameBinaryContentAs(folder.resolve("long/seed-1/model.safetensors"));
  }

  @Test
  void aSweepFromAModelKnowsItsOwnRunsAgain() {
    sweep("first", "--activation softsign");
    Path model = folder.resolve("first/seed-1");
    assertThat(sweep("second", "--from", model).status()).isZero();
    assertThat(sweep("second", "--from", model).err()).contains("1 done");
  }

  @Test
  void aDivergedRunIsAResultAndAFailedOneStopsNoOther() throws IOException {
    String flags = "--rule backprop --activation linear --vary learning-rate=1e30,0.2,0.1 --jobs 1";
    Files.createDirectories(folder.resolve("a"));
    Path obstacle = Files.createFile(folder.resolve("a/learning-rate-0.2"));
    Cli failed = sweep("a", flags);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains("diverged", "1 of 3 jobs failed", "0.1/seed-1: finished");
    Files.delete(obstacle);
    Cli mended = sweep("a", flags);
    assertThat(mended.err()).contains("2 done, 1 to train");
    assertThat(Files.readString(folder.resolve("a/ranking.csv"))).endsWith(",,,0,1\n");
  }

  @Test
  void aSettingThatARuleIgnoresMakesNoSecondRun() {
    assertThat(sweep("a", "--list --vary rule=backprop,lra-fdbk --vary beta=1,2").out().lines())
        .hasSize(3);
    assertThat(folder.resolve("a")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--vary beta | such as beta=0.5,1",
        "--vary speed=1 | a flag of train",
        "--vary beta=1,fast | --beta cannot be 'fast'",
        "--vary seed=1,2 | --seeds N",
        "--beta 1 --vary beta=2,3 | given twice",
        "--validation 0 | ranks by validation",
        "--seeds 0 | at least 1",
        "--seeds 2000000000 | more than",
        "--jobs 0 | at least 1",
        "--shard 0/2 | I from 1 to N",
        "--shard 3/2 | I from 1 to N",
        "--slurm 2 --shard 1/2 | makes the shards itself"
      })
  void badInputIsRefusedBeforeAnythingIsWritten(String flags, String remedy) {
    Cli lra = sweep("a", flags);
    assertThat(lra.status()).isEqualTo(2);
    assertThat(lra.err()).contains(remedy).hasLineCount(1);
    assertThat(folder.resolve("a")).doesNotExist();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theShellReadsAScriptsWordsBackUnchanged() throws IOException {
    List<String> words = List.of("it's", "$HOME", "a b", "*", "", "x\ny", "`id`", "%s", "\\");
    Process shell =
        new ProcessBuilder("sh", "-c", "printf '[%s]' " + SlurmScript.line(words)).start();
    assertThat(new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualTo("[" + String.join("][", words) + "]");
  }

  @Test
  void anArrayHasNoMoreTasksThanJobsAndKeepsSlurmsMessages() {
    Cli few = sweep("a", "--seeds 2 --slurm 2000");
    assertThat(few.out())
        .contains("--array=1-2\n", "_ID/2\"", "--output=lra-%A.log")
        .doesNotContain("--slurm 2000", "/dev/null");
    assertThat(few.err()).contains("2, not 2000").doesNotContain("Warning");
    assertThat(sweep("a", "--seeds 1001 --slurm 1000").err()).doesNotContain("Warning");
    assertThat(sweep("a", "--seeds 1001 --slurm 1001").err()).contains("Warning", "MaxArraySize");
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @CsvSource({
    "SLURM_CPUS_PER_TASK=8 SLURM_MEM_PER_CPU=1000, -Xmx6000m, 8, 2",
    "SLURM_CPUS_PER_TASK=2 SLURM_MEM_PER_NODE=400, -Xmx300m, 2, 1",
    "SLURM_CPUS_PER_TASK=12 SLURM_MEM_PER_NODE=0, -XX:MaxRAMPercentage=75, 12, 3"
  })
  void aTasksHeapCoresAndJobsFollowItsAllocation(String given, String heap, int cores, int jobs)
      throws IOException, InterruptedException {
    String script = sweep("a", "--threads 4 --jobs 2 --slurm 1").out();
    // The script prints its command into the shard's log, in place of running it.
    Path file =
        Files.writeString(folder.resolve("job.sh"), script.replaceFirst("exec (?!>)", "echo "));
    String command = given + " SLURM_ARRAY_TASK_ID=1 bash " + SlurmScript.quote(file.toString());

    assertThat(script).contains("--cpus-per-task=8\n");
    assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
    assertThat(Files.readString(folder.resolve("a/slurm/shard-1.log")))
        .contains(" " + heap + " -XX:ActiveProcessorCount=" + cores + " ")
        .endsWith("--jobs " + jobs + " --shard 1/1\n");
  }

  @Test
  void aScriptAsksForTheMemoryThatTheChosenHeapNeeds() throws IOException {
    Process lra =
        Cli.child(List.of("-Xmx6g"), "sweep --jobs 2 --slurm 1 --data", data(), "--out", folder)
            .start();

    assertThat(new String(lra.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("--cpus-per-task=2\n", "--mem-per-cpu=4096M\n");
  }

  @Test
  void aRankingIsNeverTheUsersFileAndNeverOutlivesItsRuns() throws IOException {
    Path ranking = Files.createDirectory(folder.resolve("a")).resolve("ranking.csv");
    Files.writeString(ranking, "rank,team\n");

    assertThat(sweep("a", "--c2 3").err()).contains("ranking.csv is no ranking");
    assertThat(folder.resolve("a/seed-1")).doesNotExist();
    sweep("a", "--c2 3 --overwrite");
    sweep("a", "--c2 4 --overwrite --slurm 1");
    assertThat(ranking).content().startsWith("rank,valid_error");
    sweep("a", "--c2 4 --overwrite --shard 1/1");
    assertThat(ranking).doesNotExist();
  }

  @Test
  void valuesTooLongForAFolderNameGetShortOnesOfTheirOwn() throws IOException {
    List<String> files = new ArrayList<>();
    for (String start : List.of("a", "b")) {
      // Like a Cyrillic letter, each of these takes several characters of a folder's name.
      Path deep = Files.createDirectory(folder.resolve(start + "&".repeat(90)));
      files.add(Files.copy(data(), deep.resolve("points.csv")).toString());
    }
    String command =
        "sweep --hidden 4 --epochs 1 --vary data=" + String.join(",", files) + " --out";
    Cli.done(command, folder.resolve("out"));
    assertThat(Cli.done(command, folder.resolve("out"), "--list").out().lines())
        .hasSize(2)
        .doesNotHaveDuplicates()
        .allMatch(line -> line.matches("data-points.csv~[0-9a-f]{12}/seed-1\tfinished\t.*"));
  }

  private Cli sweep(String out, String flags, Object... more) {
    List<Object> parts =
        new ArrayList<>(List.of("sweep --hidden 2x4 --epochs 3 --batch 10", flags));
    parts.addAll(List.of(more));
    parts.addAll(List.of("--data", data(), "--out", folder.resolve(out)));
    return Cli.run(parts.toArray());
  }

  private double lowest(String run) {
    return Outcome.of(SavedRun.read(folder.resolve(run))).curve("valid_error").values().stream()
        .reduce(100.0, Math::min);
  }

  private Path data() {
    return folder.resolve("points.csv");
  }

  private void writeData(long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder csv = new StringBuilder("x,y,label\n");
    for (int row = 0; row < 120; row++) {
      csv.append(
          random.nextGaussian()
              + 2 * (row % 2)
              + ","
              + random.nextGaussian()
              + ","
              + row % 2
              + "\n");
    }
    Files.writeString(data(), csv);
  }
}
