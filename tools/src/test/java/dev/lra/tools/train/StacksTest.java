package dev.lra.tools.train;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stacks, GRUs, gates and whole sequences, from the command line. */
class StacksTest extends SequenceCommands {
  private static final String ORDER =
      "train-sequence --data order:10 --validation 21000 --hidden 24";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--text @text.txt --hidden gru:6+dropout:0.2,5 --feedback learned --normalize rescale",
        "--text @text.txt --hidden 2x8 --gate sign --rule ste-sigmoid --momentum 0.5",
        "--series @series.csv --hidden gru:4 --rule lra-diff --c2 1 --epsilon 0.001"
      })
  void aStackResumesToTheSameBitsAndPredicts(String flags) {
    output("train-sequence --keep last --epochs 2 --out @whole " + flags);
    output("train-sequence --keep last --epochs 1 --out @parts " + flags);
    output("train-sequence --resume --epochs 2 --out @parts");
    assertThat(folder.resolve("parts/model.safetensors"))
        .hasSameBinaryContentAs(folder.resolve("whole/model.safetensors"));
    String data = flags.substring(0, flags.indexOf(" --hidden"));
    assertThat(output("evaluate @whole " + data)).containsPattern("(character|error): [0-9]");
    assertThat(output("predict @whole --length 3 " + data)).isNotBlank();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--rule lra-diff", "--feedback learned --init zero", "--gate sign"})
  void theDefaultsLearnTheOrderOfTwoEarlySteps(String flags) {
    String error =
        output(ORDER + " --epochs 6 --eval-every 6 --learning-rate 0.003 --out @run " + flags)
            .replaceFirst("(?s).*test error: ([0-9.]+)%.*", "$1");
    assertThat(Double.parseDouble(error)).isLessThan(5);
    assertThat(output("evaluate @run --data order:10")).contains(error + "%");
  }

  @Test
  void aRunOnWholeSequencesIsOneOfTrainAndSaysHowFarBackCreditWent() throws IOException {
    output(
        ORDER
            + " --rule lra-diff --normalize clip --beta 0.3 --epsilon 1e-4 --epochs 1 --out @run");
    String printed = output("train-sequence --resume --epochs 2 --out @run");

    assertThat(Files.readAllLines(folder.resolve("run/metrics.csv")))
        .hasSize(3)
        .startsWith("epoch,train_loss,train_error,valid_error,test_error,mean_depth,train_seconds");
    String counted = Files.readAllLines(folder.resolve("run/depth.csv")).get(1).split(",")[1];
    double steps = Double.parseDouble(counted) / 3000;
    assertThat(steps).isBetween(1.0, 9.0);
    assertThat(printed).contains("credit reached: " + Math.round(10 * steps) / 10.0 + " steps");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--data order:10 --window 5 | --window is for a text or a series",
        "--data order:10 --text @text.txt | --text is for a text or a series",
        "--text @text.txt --label-column a | --label-column goes with --data",
        "--text @text.txt --hidden conv:4 | recurrent or of a transformer, not [conv:4]",
        "--text @text.txt --hidden 4+batchnorm | Layer 1 (rnn:4+batchnorm)",
        "--text @text.txt --hidden none | at least one recurrent layer",
        "--text @text.txt --gate sign --rule backprop | use lra-fdbk"
      })
  void whatDoesNotGoTogetherIsRefused(String flags, String words) {
    assertThat(refusal("train-sequence --out @run " + flags)).contains(words);
  }

  @Test
  void reproduceLeavesOutATextThatIsNotThereAndSaysWhereItBelongs() {
    StringWriter err = new StringWriter();
    assertThat(
            run("reproduce memory/text/backprop --shard 1/1 --out @paper", new StringWriter(), err))
        .isZero();
    assertThat(err.toString())
        .contains(folder.resolve("paper/tinyshakespeare.txt").toString(), "0 to train");
  }
}
