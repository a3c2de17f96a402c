package dev.lra.tools.train;

import static dev.lra.recipe.DataSettings.VALIDATION;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.recipe.Defaults;
import dev.lra.recipe.Recipe;
import dev.lra.tools.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Networks beyond the paper's, from the command line. */
class AnyNetworkCommandTest {
  private static final String NETWORK =
      "conv:8:5:2+batchnorm+pool,32+batchnorm,2x32+skip+dropout:0.1";
  private static final String TRAIN = "train --data sample --validation 3999 --hidden " + NETWORK;

  @TempDir Path folder;

  @Test
  void aRunLearnsFromZeroResumesToTheSameBitsAndCanBeStartedFrom() throws IOException {
    String flags =
        TRAIN
            + " --init zero --schedule cosine:3 --augment shift:1,flip --weight-decay 0.01 --learning-rate 0.01 --out";
    Cli whole = Cli.done(flags, folder.resolve("whole"), "--epochs 3");
    Cli.done(flags, folder.resolve("parts"), "--epochs 1");
    Cli.done("train --resume --epochs 3 --out", folder.resolve("parts"));
    Cli.assertSameRun(folder.resolve("parts"), folder.resolve("whole"));

    assertThat(whole.err())
        .containsPattern("1 +conv:8:5:2\\+batchnorm\\+pool +tanh +7x7x8 +224")
        .containsPattern("3-4 +32\\+skip\\+dropout:0.1 +tanh +32 +2 x 1,056")
        .contains("--optimizer adam", "--feedback learned");
    String error = whole.out().replaceFirst("(?s).*test error: ([0-9.]+)%.*", "$1");
    assertThat(Double.parseDouble(error)).isLessThan(40);
    assertThat(Cli.done("evaluate", folder.resolve("whole"), "--data sample").out())
        .contains(error);

    Cli.done(
        "train --data sample --epochs 0 --from",
        folder.resolve("whole"),
        "--out",
        folder.resolve("next"));
    assertThat(Cli.done("predict", folder.resolve("next"), "--data sample").out())
        .isEqualTo(Cli.done("predict", folder.resolve("whole"), "--data sample").out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--hidden conv:4 | Layer 1 (conv:4) | needs a picture",
        "--hidden 4,5+skip:3 | Layer 2 (5+skip:3) | skip:2 or less",
        "--hidden 4,4+batchnorm --batch 1 | layer 2 (4+batchnorm) | larger batches",
        "--hidden 4+dropout:0.1 --rule dtp | layer 1 (4+dropout:0.1) | use lra-fdbk",
        "--hidden 4 --augment flip | Only pictures | rows of 3",
        "--hidden 4 --normalize rescale --c2 inf | infinite | c2",
        "--hidden 4 --weight-decay 100 | --weight-decay | below 1",
        "--hidden 4 --momentum 1 | --momentum | below 1"
      })
  void whatCannotWorkOnATableIsRefusedInOneSentence(String flags, String first, String second) {
    Path table = Cli.clouds(folder.resolve("table.csv"), 1, "x", "y");
    assertThat(Cli.refusal("train --data", table, flags, "--out", folder.resolve("run")))
        .contains(first, second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--hidden conv:4+batchnorm --init zero | zero | learned | relu",
        "--hidden conv:4 --feedback learned | zero | learned | tanh",
        "--hidden rnn:4 | zero | learned | tanh",
        "--hidden rnn:4 --init orthogonal | orthogonal | sign | tanh",
        "--hidden conv:4 | glorot | sign | relu",
        "--hidden conv:4 --feedback sign | glorot | sign | relu",
        "--hidden conv:4 --gate sign --feedback fixed | glorot | fixed | tanh",
        "--hidden conv:4 --rule fa | glorot | fixed | relu",
        "--hidden 4,4+skip | glorot | sign | tanh",
        "--hidden 4,4 | glorot | fixed | tanh"
      })
  void theDefaultsSuitEachOtherAndResolveToThemselves(
      String flags, String init, String feedback, String f) {
    Recipe resolved = Defaults.forRows(Cli.recipe(flags));
    assertThat(resolved.texts())
        .containsEntry("init", init)
        .containsEntry("feedback", feedback)
        .containsEntry("activation", f);
    assertThat(Defaults.forRows(resolved)).isEqualTo(resolved);
  }

  @Test
  void verifyAndExplainTakeTheSameLayers() {
    String hidden = "--hidden conv:3+batchnorm+pool,conv:3+layernorm+skip,5+dropout:0.2";
    assertThat(Cli.done("verify --activation tanh --gate none --task regress", hidden).out())
        .containsPattern("with one subgraph.*holds")
        .doesNotContain("FAILS");
    assertThat(Cli.done("explain --target-steps 3", hidden).out())
        .contains("h₁ = batchnorm(a₁)", "o₁ = pool(z₁)", "o₂ = z₂ + o₁", "δ₄ again for move 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "transformer:8:2 | step 3, sample 2",
        "patches:8:3,attention:8:2 | step 4, sample 2"
      })
  void verifyAndExplainTakeATransformer(String hidden, String lastRow) {
    assertThat(Cli.done("verify --activation tanh --gate none --hidden", hidden).out())
        .containsPattern("with one subgraph.*holds");
    assertThat(Cli.done("explain --rule lemma --init glorot --hidden", hidden).out())
        .contains(lastRow, "softmax(query·key")
        .containsPattern("layer 2 .* 0.0°")
        .doesNotContain("Equation");
  }

  @ParameterizedTest
  @CsvSource({
    "rnn:4, 42, 4, 182",
    "rnn:4, 3000, 20, 14",
    "rnn:4 --epochs 3, 3, 4, 3",
    "4, 42, 50, 10"
  })
  void aFewSequencesGetSmallBatchesAndEnoughUpdates(
      String hidden, int rows, String batch, String epochs) {
    Recipe given = Cli.recipe("--hidden " + hidden).with(VALIDATION, 0);
    assertThat(Defaults.forRows(given, rows).texts())
        .containsEntry("batch", batch)
        .containsEntry("epochs", epochs);
  }

  @Test
  void theHeapThatARefusalAdvisesIsEnoughToTrainAndToResume() throws Exception {
    Path table = Cli.clouds(folder.resolve("table.csv"), 1, "x", "y");
    String train = "train --data " + table + " --hidden 2x2000 --optimizer adam --out";
    Process refused =
        Cli.child(List.of("-Xmx64m"), train, folder.resolve("run"))
            .redirectErrorStream(true)
            .start();
    String advice = new String(refused.getInputStream().readAllBytes(), UTF_8);
    assertThat(refused.waitFor()).as(advice).isEqualTo(2);

    List<String> heap = List.of(advice.replaceFirst("(?s).*(-Xmx[0-9]+m).*", "$1"));
    for (String more : List.of("--epochs 0", "--epochs 1 --resume")) {
      Process run =
          Cli.child(heap, train, folder.resolve("run"), more).redirectErrorStream(true).start();
      String printed = new String(run.getInputStream().readAllBytes(), UTF_8);
      assertThat(run.waitFor()).as(printed).isZero();
    }
  }
}
