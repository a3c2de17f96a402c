package dev.lra.tools.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.run.AngleLog;
import dev.lra.tools.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AngleLogTest {
  private static final String SMALL = "--data sample --validation 4700 --eval-samples 2";
  private static final String TRAIN = "train " + SMALL + " --hidden 2x8";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--hidden 2x8",
        "--hidden 2x8 --rule dtp",
        "--hidden 2x8 --rule lra-e",
        "--hidden 2x8 --gate bernoulli --rule reinforce-baseline",
        "--hidden 2x8 --gate bernoulli --rule ste-annealed",
        "--hidden conv:4:3:4+batchnorm+pool,8+dropout:0.2 --init zero --augment flip",
        "--hidden gru:4 --batch 32"
      })
  void recordingAnglesLeavesTheRunAsItIs(String network) throws IOException {
    String train = "train " + SMALL + " --epochs 2 --keep last " + network;
    Cli.done(train, "--out", folder.resolve("plain"));
    Cli.done(train, "--angles --out", folder.resolve("watched"));

    Cli.assertSameRun(folder.resolve("watched"), folder.resolve("plain"));
    assertThat(AngleLog.in(folder.resolve("watched")).norms(1)).containsOnlyKeys(1, 2);
    assertThat(folder.resolve("plain/angles.csv")).doesNotExist();
  }

  @Test
  void feedbackAlignmentPartsFromBackpropOnlyBelowTheOutputLayer() throws IOException {
    Cli.done(TRAIN, "--rule fa --epochs 1 --angles --out", folder);

    assertThat(Files.readAllLines(folder.resolve("angles.csv")).get(0))
        .isEqualTo("epoch,degrees,degrees_1,degrees_2,degrees_3,norm_1,norm_2,norm_3");
    AngleLog angles = AngleLog.in(folder);
    assertThat(angles.layers()).isEqualTo(3);
    assertThat(angles.degrees(3).get(1)).isCloseTo(0, within(1e-3));
    assertThat(angles.degrees(1).get(1)).isGreaterThan(30);
  }

  @Test
  void theNormOfALayerThatHasOnlyAClippedBiasToChangeIsTheClip() {
    // From zero weights the hidden units are 0, so only the output layer's bias can move.
    Cli.done(
        TRAIN,
        "--init zero --rule lra-diff --c1 0.001 --epochs 1 --angles --out",
        folder.resolve("run"));

    AngleLog angles = AngleLog.in(folder.resolve("run"));
    assertThat(angles.norms(3).get(1)).isCloseTo(0.001, within(1e-8));
    assertThat(angles.norms(1).get(1)).isZero();
    assertThat(angles.degrees(1)).isEmpty();
  }

  @Test
  void aResumedRunHasTheSameAnglesAndBlanksWhereNoneWereTaken() {
    Path whole = folder.resolve("whole");
    Path parts = folder.resolve("parts");
    Path late = folder.resolve("late");
    Cli.done(TRAIN, "--epochs 2 --angles --out", whole);
    Cli.done(TRAIN, "--epochs 1 --angles --out", parts);
    Cli.done("train --resume --epochs 2 --out", parts);
    Cli.done(TRAIN, "--epochs 1 --out", late);
    Cli resumed = Cli.done("train --resume --epochs 2 --angles --out", late);

    assertThat(parts.resolve("angles.csv")).hasSameTextualContentAs(whole.resolve("angles.csv"));
    assertThat(resumed.err()).contains("The epochs so far have no angles");
    assertThat(AngleLog.in(late).degrees())
        .containsOnlyKeys(2)
        .containsEntry(2, AngleLog.in(whole).degrees().get(2));

    Cli.done(TRAIN, "--epochs 1 --overwrite --out", whole);
    assertThat(whole.resolve("angles.csv")).doesNotExist();
  }

  @Test
  void aSweepThatIsAskedForAnglesLaterTrainsAgainToGetThem() {
    String sweep = "sweep " + SMALL + " --hidden 8 --vary rule=fa --out";
    Cli.done(sweep, folder, "--epochs 1");
    Cli.done(sweep, folder, "--epochs 1 --angles");
    Cli.done(sweep, folder, "--epochs 2");

    assertThat(AngleLog.in(folder.resolve("rule-fa/seed-1")).degrees()).containsOnlyKeys(1, 2);
  }
}
