package dev.lra.tools.run;

import static dev.lra.recipe.Settings.OPTIMIZER;
import static dev.lra.recipe.Settings.RULE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.lra.data.DataSet;
import dev.lra.data.Safetensors;
import dev.lra.recipe.Recipe;
import dev.lra.run.Metrics;
import dev.lra.run.Run;
import dev.lra.run.RunFolder;
import dev.lra.run.RunListener;
import dev.lra.run.RunRecord;
import dev.lra.run.SavedRun;
import dev.lra.run.Tasks;
import dev.lra.tools.Cli;
import dev.lra.tools.StoredFilesTest;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ResumeTest {
  private static final String TRAIN = "train --hidden 2x8 --optimizer adam --batch 10";

  @TempDir Path folder;
  private Path data;
  private Path alone;
  private Path resumed;

  @BeforeEach
  void writeData() {
    data = Cli.clouds(folder.resolve("a.csv"), 1, "x", "y", "z");
    alone = folder.resolve("alone");
    resumed = folder.resolve("resumed");
  }

  static Stream<String> rulesAndOptimizers() {
    return RULE.form().choices().stream()
        .map(rule -> rule + (rule.matches("(ste|reinforce).*") ? " --gate bernoulli" : ""))
        .flatMap(
            rule ->
                OPTIMIZER.form().choices().stream()
                    .map(optimizer -> "--rule " + rule + " --optimizer " + optimizer));
  }

  @ParameterizedTest
  @MethodSource("rulesAndOptimizers")
  void anInterruptedRunEndsAsOneLeftAlone(String flags) throws IOException {
    String all = flags + " --hidden 2x8 --batch 10 --epochs 3 --schedule cosine --input-noise 0.1";
    Recipe settings = Cli.recipe(all + " --keep last");
    DataSet rows = DataSet.load(data.toString());
    Run.train(Tasks.of(settings, rows), alone, Run.Mode.NEW, RunListener.QUIET);
    RunListener interrupts =
        new RunListener() {
          @Override
          public void epochDone(Metrics metrics) {
            if (metrics.epochs() == 2) {
              throw new IllegalStateException();
            }
          }
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> Run.train(Tasks.of(settings, rows), resumed, Run.Mode.NEW, interrupts));
    SavedRun before = SavedRun.read(resumed);
    assertThat(before.record().status()).isEqualTo(RunRecord.Status.RUNNING);

    SavedRun after =
        Run.train(Tasks.of(settings, rows), resumed, Run.Mode.RESUME, RunListener.QUIET);
    assertThat(after.metrics().toCsv()).startsWith(before.metrics().toCsv());
    assertThat(after.record().status()).isEqualTo(RunRecord.Status.FINISHED);
    Cli.assertSameRun(alone, resumed);
    assertThat(Safetensors.read(resumed.resolve(RunFolder.CHECKPOINT)).tensors())
        .isEqualTo(Safetensors.read(alone.resolve(RunFolder.CHECKPOINT)).tensors());
  }

  @Test
  void aKilledProcessHeldItsFolderAndIsResumedToTheSameBits() throws Exception {
    Process process =
        Cli.child(List.of(), TRAIN, "--epochs 1000000 --data", data, "--out", resumed).start();
    try (BufferedReader err = process.errorReader()) {
      assertThat(err.lines().anyMatch(line -> line.matches("epoch +3/.*"))).isTrue();
      assertThat(Cli.refusal("train --resume --out", resumed)).contains("Another run is writing");
    } finally {
      process.destroyForcibly().waitFor();
    }
    // The run was endless so that the kill could not come too late. Now it gets an end.
    int epochs = SavedRun.read(resumed).metrics().epochs() + 2;
    Path record = resumed.resolve(RunFolder.RECORD);
    Files.writeString(record, Files.readString(record).replace(": 1000000", ": " + epochs));

    assertThat(Cli.done("train --resume --out", resumed).err()).contains("Resuming after epoch");
    Cli.done(TRAIN, "--epochs", epochs, "--data", data, "--out", alone);
    Cli.assertSameRun(alone, resumed);
  }

  @Test
  void filesThatRanAheadOfTheCheckpointAreWrittenAgain() throws IOException {
    Cli.done(TRAIN, "--epochs 5 --data", data, "--out", alone);
    Cli.done(TRAIN, "--epochs 2 --data", data, "--out", resumed);
    Path early = Files.copy(resumed.resolve(RunFolder.CHECKPOINT), folder.resolve("early"));
    Cli.done("train --resume --epochs 3 --out", resumed);
    Files.move(early, resumed.resolve(RunFolder.CHECKPOINT), StandardCopyOption.REPLACE_EXISTING);
    Path leftover = Files.writeString(resumed.resolve(".model.safetensors.1f.tmp"), "half");

    Cli.done("train --resume --epochs 5 --threads 2 --out", resumed);
    Cli.assertSameRun(alone, resumed);
    assertThat(leftover).doesNotExist();
  }

  @Test
  void aFailedWriteLeavesAFolderThatResumes() throws IOException {
    Cli.done(TRAIN, "--epochs 4 --data", data, "--out", alone);
    Cli.done(TRAIN, "--epochs 2 --data", data, "--out", resumed);
    Path blocked = resumed.resolve(RunFolder.METRICS);
    Files.delete(blocked);
    Files.createDirectory(blocked);
    Cli failed = Cli.run("train --resume --epochs 4 --out", resumed);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).hasLineCount(1).contains("could not be written", "resume");

    Files.delete(blocked);
    Cli.done("train --resume --out", resumed);
    Cli.assertSameRun(alone, resumed);
  }

  @Test
  void otherSettingsOrDataAreRefusedWithTheDifference() throws IOException {
    Cli.done(TRAIN, "--epochs 2 --data", data, "--out", resumed);
    String record = Files.readString(resumed.resolve(RunFolder.RECORD));
    String resume = "train --resume --out";
    assertThat(Cli.refusal(resume, resumed, "--beta 0.5")).contains("--beta 1 (not 0.5)");
    assertThat(Cli.refusal(resume, resumed, "--epochs 1")).contains("--epochs 2 (not 1)");
    assertThat(Cli.refusal(resume, resumed, "--rule dtp"))
        .contains("has --rule lra-fdbk (not dtp);");
    Path other = Cli.clouds(folder.resolve("b.csv"), 2, "x", "y", "z");
    assertThat(Cli.refusal(resume, resumed, "--data", other)).contains("other data");
    assertThat(Cli.refusal(resume, alone)).contains("no run to resume");
    assertThat(resumed.resolve(RunFolder.RECORD)).hasContent(record);

    Path moved = Files.move(data, folder.resolve("moved.csv"));
    Cli.done(resume, resumed, "--epochs 3 --beta 1.00 --data", moved);
  }

  @Test
  void aFolderOfANewerVersionIsRefused() throws IOException {
    StoredFilesTest.copy("version-1", Files.createDirectory(resumed));
    Path record = resumed.resolve(RunFolder.RECORD);
    Files.writeString(record, Files.readString(record).replace("\"format\": 1", "\"format\": 4"));
    assertThat(Cli.refusal("train --resume --out", resumed)).contains("format 4", "newer");
  }
}
