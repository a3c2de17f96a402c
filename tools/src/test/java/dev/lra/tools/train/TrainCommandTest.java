package dev.lra.tools.train;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.Safetensors;
import dev.lra.run.Columns;
import dev.lra.run.RunFolder;
import dev.lra.run.RunRecord;
import dev.lra.run.SavedRun;
import dev.lra.tools.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainCommandTest {
  private static final String TRAIN = "train --hidden 2x8 --batch 10";

  @TempDir Path folder;
  private Path data;
  private Path out;
  private Path other;

  @BeforeEach
  void writeData() {
    data = Cli.clouds(folder.resolve("a.csv"), 1, "x", "y", "z");
    out = folder.resolve("out");
    other = folder.resolve("other");
  }

  @Test
  void theFolderHasItsColumnsInAnyLocaleAndLeavesEmptyWhatWasNotMeasured() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(train("--epochs 3 --eval-every 2 --epsilon 0").err()).contains("no test set");
    } finally {
      Locale.setDefault(before);
    }
    assertThat(Files.readString(out.resolve(RunFolder.METRICS)).replace('\n', ' '))
        .matches(
            "epoch,train_loss,train_error,valid_error,test_error,mean_depth,train_seconds"
                + " 1,N,N,,,3,N 2,N,N,N,,3,N 3,N,N,N,,3,N ".replace("N", "[0-9.]+"));
    assertThat(Files.readString(out.resolve(RunFolder.DEPTH)))
        .startsWith("epoch,layer_0,layer_1,layer_2\n1,53,53,53\n");
  }

  @Test
  void theModelIsThatOfTheBestValidationEpoch() {
    train("--epochs 12");
    SavedRun run = SavedRun.read(out);
    int best = run.record().modelEpoch().orElseThrow();
    assertThat(best).isLessThan(12);
    assertThat(run.ofModel(Columns.VALID_ERROR)).hasValue(0);
    Cli.done("train --keep last --epochs", best, "--config", out, "--out", other);
    assertThat(out.resolve(RunFolder.MODEL)).hasSameBinaryContentAs(other.resolve(RunFolder.MODEL));
  }

  @Test
  void configRepeatsARun() throws IOException {
    train(
        "--epochs 2 --seed -7 --c2 inf --gate lwta,bernoulli --block-size 2 --schedule step:1:0.5");
    Cli.done("train --config", out.resolve(RunFolder.RECORD), "--out", other);
    Cli.assertSameRun(out, other);
    assertThat(Cli.refusal("train --config", data)).contains("no record of a run");
  }

  @Test
  void aKnownNameLeavesNoPathInTheRecord() throws IOException {
    Cli.done("train --data sample --hidden 4 --epochs 0 --out", out);
    assertThat(Files.readString(out.resolve(RunFolder.RECORD)))
        .contains("\"data\": \"sample\"", "\"validation\": 833", "\"scale\": \"pixels\"")
        .doesNotContain("/");
  }

  @Test
  void aRunIsOnlyReplacedWhenAskedAndARefusalWritesNothing() throws IOException {
    train("--epochs 3");
    assertThat(Cli.refusal(TRAIN, "--data", data, "--out", out)).contains("--overwrite");
    assertThat(Cli.refusal(TRAIN, "--overwrite --validation 63 --data", data, "--out", out))
        .contains("0 to 62");
    assertThat(SavedRun.read(out).metrics().epochs()).isEqualTo(3);
    train("--epochs 1 --overwrite");
    assertThat(SavedRun.read(out).metrics().epochs()).isEqualTo(1);

    assertThat(Cli.refusal(TRAIN, "--data", folder.resolve("no"), "--out", other))
        .contains("exist");
    assertThat(other).doesNotExist();
    assertThat(Cli.refusal(TRAIN, "--data", data, "--out", data)).contains("is a file");
  }

  @Test
  void fromStartsAtAModelsWeightsAndCannotReplaceThatModel() {
    train("--epochs 2 --gate lwta --block-size 2");
    Cli.done("train --rule backprop --epochs 0 --data", data, "--from", out, "--out", other);
    assertThat(Safetensors.read(out.resolve(RunFolder.MODEL)).tensors())
        .containsAllEntriesOf(Safetensors.read(other.resolve(RunFolder.MODEL)).tensors());
    assertThat(SavedRun.read(other).record().settings())
        .containsEntry("hidden", "2x8")
        .containsEntry("gate", "lwta:2")
        .containsEntry("from", Path.of("..", "out").toString());
    Cli.done("train --resume --epochs 1 --out", other);

    assertThat(Cli.refusal("train --hidden 9 --data", data, "--from", out))
        .contains("2x8, not 1x9");
    assertThat(Cli.refusal("train --overwrite --data", data, "--from", out, "--out", out))
        .contains("the model it starts from");
  }

  @Test
  void aRunThatDivergesSaysSoAndRecordsTheEpoch() {
    String wild = "--rule backprop --activation linear --learning-rate 1e30 --data";
    Cli result = Cli.run(TRAIN, wild, data, "--out", out);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("diverged in epoch 1").doesNotContain("Exception");
    assertThat(SavedRun.read(out).record().status()).isEqualTo(RunRecord.Status.DIVERGED);
    assertThat(SavedRun.read(out).record().divergedEpoch()).hasValue(1);
  }

  @Test
  void starvedLayersAndIdleFlagsAreEachWarnedOfOnce() {
    assertThat(train("--epochs 3 --init zero --epsilon 0.9 --beta 0.001 --gamma 2").err())
        .containsOnlyOnce("lower --epsilon")
        .containsOnlyOnce("--gamma has no effect");
    assertThat(train("--epochs 3 --overwrite").err()).doesNotContain("Warning");
  }

  private Cli train(String flags) {
    return Cli.done(TRAIN, flags, "--data", data, "--out", out);
  }
}
