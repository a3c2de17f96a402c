package dev.lra.tools.train;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.Safetensors;
import dev.lra.run.Metrics;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.text.Normalizer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrainSequenceCommandTest extends SequenceCommands {
  private static final String TRAIN = "train-sequence --hidden 8 ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--text @text.txt --rule lra-fdbk --batch 3 --window 7",
        "--text @text.txt --rule lra-diff --optimizer rmsprop --schedule cosine:4",
        "--series @series.csv --rule backprop --optimizer rmsprop-centred --window 0",
        "--series @series.csv --rule lemma --optimizer sgd --c1 1 --validation 0"
      })
  void resumingAndRepeatingEndWithTheSameBits(String flags) throws IOException {
    output(TRAIN + flags + " --epochs 4 --out @alone");
    output(TRAIN + flags + " --epochs 2 --out @resumed");
    output("train-sequence --resume --epochs 4 --out @resumed");
    output("train-sequence --config @alone/run.json --threads 2 --out @repeated");

    assertThat(withoutSeconds("alone")).hasSize(5);
    assertSameRun("resumed", "alone");
    assertSameRun("repeated", "alone");
  }

  @Test
  void resumingWithOtherSettingsOrAnotherTextIsRefused() throws IOException {
    assertThat(refusal("train-sequence --resume --out @text-run --window 9"))
        .contains("--window 25 (not 9)");
    Files.writeString(folder.resolve("text.txt"), "three waves, no more\n".repeat(12));
    assertThat(refusal("train-sequence --resume --out @text-run")).contains("other data");
  }

  @Test
  void aTextGivesTheSameModelHoweverItWasSaved() throws IOException {
    String text = "café, señor 😀\n".repeat(9);
    Files.writeString(folder.resolve("clean.txt"), text);
    String other = Normalizer.normalize(text, Normalizer.Form.NFD).replace("\n", "\r\n");
    Files.writeString(folder.resolve("other.txt"), other, UTF_16);
    output(TRAIN + "--text @clean.txt --epochs 1 --out @clean");
    output(TRAIN + "--text @other.txt --epochs 1 --out @other");
    assertSameRun("other", "clean");
  }

  @Test
  void validationBitsAreThoseOfTheTextsLastTenth() throws IOException {
    String text = Files.readString(folder.resolve("text.txt"));
    Files.writeString(
        folder.resolve("end.txt"), text.substring(text.length() - text.length() / 10));
    String trained = output(TRAIN + "--text @text.txt --epochs 2 --out @run");
    String scored = output("evaluate @run --text @end.txt").lines().toList().get(1);
    assertThat(trained).contains("validation " + scored, "sample:\n");
    assertThat(metrics("run").columns())
        .containsExactly("epoch", "train_bits", "valid_bits", "train_seconds");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lra-fdbk", "lra-diff", "backprop"})
  void everyRuleBeatsRepeatingTheLastValueOfAWave(String rule) {
    output(
        TRAIN
            + "--series @series.csv --epochs 15 --window 4 --learning-rate 0.02 --out @run --rule "
            + rule);
    assertThat(metrics("run").value(15, "valid_mse").orElseThrow())
        .isLessThan(metrics("run").value(15, "repeat_mse").orElseThrow() / 4);
  }

  @Test
  void recallIsAtChanceForAStateThatForgetsAndPerfectAfterLearning() {
    String recall = TRAIN + "--recall 2 --rule backprop --epochs 1 --validation 5000 --hidden 16 ";
    output(recall + "--learning-rate 0.02 --out @learnt");
    output(recall + "--learning-rate 0.02 --init zero --out @forgetful");
    assertThat(metrics("learnt").value(1, "recall_error").orElseThrow()).isLessThan(1);
    assertThat(metrics("forgetful").value(1, "recall_error").orElseThrow()).isGreaterThan(83);
  }

  @Test
  void divergenceEndsWithStatus1() {
    StringWriter err = new StringWriter();
    String command = TRAIN + "--series @series.csv --optimizer sgd --learning-rate 1e9 --out @run";
    assertThat(run(command, new StringWriter(), err)).isEqualTo(1);
    assertThat(err.toString()).contains("diverged");
  }

  @ParameterizedTest
  @CsvSource({
    "--epochs 1, exactly one of --data",
    "--text @text.txt --recall 3, exactly one of --data",
    "--text @absent.txt, does not exist",
    "--text @one.txt, give a longer file",
    "--text @text.txt --validation 246, hold out fewer",
    "--text @text.txt --validation 2000000000, hold out fewer",
    "--text @text.txt --validation 1, at least 2 steps",
    "--series @series.csv --batch 36, at most 35",
    "--text @text.txt --hidden 200000000, -Xmx",
    "--text @text.txt --rule dtp, plain dense",
    "--recall 0, from 1 to 200"
  })
  void badInputIsRefusedBeforeAFolderIsMade(String flags, String message) throws IOException {
    Files.writeString(folder.resolve("one.txt"), "a");
    assertThat(refusal(TRAIN + flags + " --out @run")).contains(message);
    assertThat(folder.resolve("run")).doesNotExist();
  }

  private void assertSameRun(String run, String expected) throws IOException {
    assertThat(folder.resolve(run + "/model.safetensors"))
        .hasSameBinaryContentAs(folder.resolve(expected + "/model.safetensors"));
    assertThat(Safetensors.read(folder.resolve(run + "/checkpoint.safetensors")).tensors())
        .isEqualTo(
            Safetensors.read(folder.resolve(expected + "/checkpoint.safetensors")).tensors());
    assertThat(withoutSeconds(run)).isEqualTo(withoutSeconds(expected));
  }

  private List<String> withoutSeconds(String run) throws IOException {
    return Files.readAllLines(folder.resolve(run + "/metrics.csv")).stream()
        .map(line -> line.substring(0, line.lastIndexOf(',')))
        .toList();
  }

  private Metrics metrics(String run) {
    return Metrics.read(folder.resolve(run + "/metrics.csv"));
  }
}
