package dev.lra.tools.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.run.RunFolder;
import dev.lra.run.SavedRun;
import dev.lra.tools.Cli;
import dev.lra.tools.StoredFilesTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What --resume makes of a folder whose files were edited or cut off. */
class TamperedRunTest {
  @TempDir Path folder;
  private Path released;
  private Path run;

  @BeforeEach
  void train() throws IOException {
    StoredFilesTest.copy("released", folder);
    released = folder.resolve("adam");
    run = folder.resolve("new");
    Cli.done("train --keep last --config", released, "--out", run);
  }

  @ParameterizedTest
  @CsvSource({
    "activation, relu", "hidden, 5", "gate, step", "rule, dfa", "optimizer, sgd", "seed, 2",
    "learning-rate, 0.04", "batch, 8", "beta, 0.5", "input-noise, 0", "init, zero", "scale, none",
    "validation, 3", "local-loss, l2", "epochs, 1"
  })
  void anEditThatChangesTheRunIsRefused(String setting, String value) throws IOException {
    edit(run, setting, value);
    byte[] before = Files.readAllBytes(run.resolve(RunFolder.CHECKPOINT));
    String epochs = setting.equals("epochs") ? "1" : "3";
    assertThat(Cli.refusal("train --resume --epochs", epochs, "--out", run))
        .contains(setting.equals("rule") ? "resume it unchanged" : "undo the edit");
    assertThat(run.resolve(RunFolder.CHECKPOINT)).hasBinaryContent(before);
  }

  @Test
  void theRefusalNamesTheEditEvenIfNothingIsLeftToTrain() throws IOException {
    edit(run, "activation", "relu");
    assertThat(Cli.refusal("train --resume --out", run)).contains("--activation tanh (not relu)");
  }

  @Test
  void aCheckpointWithoutSettingsSaysSoAndStillRefusesOtherLayers() throws IOException {
    edit(released, "hidden", "5");
    assertThat(Cli.refusal("train --resume --epochs 3 --out", released))
        .contains("not of this run");
    edit(released, "hidden", "5,4");
    assertThat(Cli.done("train --resume --epochs 3 --out", released).err()).contains("too old");
  }

  @Test
  void otherDataIsRefusedThoughItsHashWasPutIntoTheRecord() throws IOException {
    Path other = folder.resolve("other");
    Path table = folder.resolve("table.csv");
    Files.writeString(table, Files.readString(table).replaceFirst("(?m)^[0-9]", "9"));
    Cli.done("train --config", run, "--out", other);
    edit(run, "train_sha256", SavedRun.read(other).record().data().get("train_sha256"));
    assertThat(Cli.refusal("train --resume --epochs 3 --out", run)).contains("other data");
  }

  @Test
  void moreEpochsThreadsOrAnotherSpellingMayBeEditedIn() throws IOException {
    Cli.done("train --epochs 3 --config", run, "--out", folder.resolve("alone"));
    edit(run, "epochs", "3");
    edit(run, "threads", "2");
    edit(run, "learning-rate", "5e-2");
    Cli.done("train --resume --out", run);
    Cli.assertSameRun(folder.resolve("alone"), run);
  }

  @ParameterizedTest
  @ValueSource(strings = {RunFolder.MODEL, RunFolder.METRICS, "depth.csv"})
  void aFileThatIsCutOffOrGoneIsRebuiltFromTheCheckpoint(String name) throws IOException {
    byte[] whole = cutOff(run.resolve(name));
    Cli.done("train --resume --out", run);
    assertThat(run.resolve(name)).hasBinaryContent(whole);

    Files.delete(run.resolve(name));
    Cli.done("train --resume --out", run);
    assertThat(run.resolve(name)).hasBinaryContent(whole);
  }

  @Test
  void aCutOffModelThatNoCheckpointHoldsIsRefused() throws IOException {
    Path best = folder.resolve("best");
    Cli.done("train --keep best --learning-rate 1e-9 --config", run, "--out", best);
    assertThat(SavedRun.read(best).record().modelEpoch()).hasValue(1);
    Files.delete(run.resolve(RunFolder.CHECKPOINT));
    Cli.done("train --resume --out", run);

    for (Path damaged : List.of(best, run)) {
      cutOff(damaged.resolve(RunFolder.MODEL));
      for (int epochs : List.of(2, 3)) {
        assertThat(Cli.refusal("train --resume --epochs", epochs, "--out", damaged))
            .contains("model.safetensors is damaged");
      }
    }
  }

  private static byte[] cutOff(Path file) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 3));
    return whole;
  }

  private static void edit(Path run, String name, String value) throws IOException {
    Path file = run.resolve(RunFolder.RECORD);
    String key = '"' + name + "\": ";
    Files.writeString(
        file,
        Files.readString(file).replaceFirst(key + "(\"[^\"]*\"|[0-9.]+)", key + '"' + value + '"'));
  }
}
