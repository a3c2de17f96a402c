package dev.lra.tools.paper;

import static dev.lra.recipe.DataSettings.DATA;
import static dev.lra.recipe.DataSettings.RECALL;
import static dev.lra.recipe.DataSettings.TEXT;
import static dev.lra.recipe.DataSettings.VALIDATION;
import static dev.lra.recipe.Settings.EPOCHS;
import static dev.lra.recipe.Settings.HIDDEN;
import static dev.lra.recipe.Settings.STEPS;
import static dev.lra.recipe.Settings.WINDOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.recipe.Recipe;
import dev.lra.run.RunRecord;
import dev.lra.run.SavedRun;
import dev.lra.tools.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An entrant's settings are made for large data, and must still train in a quick run. */
class EntrantTest {
  @TempDir Path folder;

  @Test
  void inBriefAnEntrantChangesOnlyItsDataItsLayersAndItsLength() {
    for (Entrant full : Entrants.all(folder)) {
      Recipe brief = full.inBrief().recipe();

      assertThat(brief.get(EPOCHS)).isOne();
      assertThat(full.inBrief().runs()).singleElement().matches(run -> run.inputs().isEmpty());
      assertThat(brief.without(DATA, TEXT, RECALL, VALIDATION, HIDDEN, EPOCHS, STEPS, WINDOW))
          .isEqualTo(
              full.recipe().without(DATA, TEXT, RECALL, VALIDATION, HIDDEN, EPOCHS, STEPS, WINDOW));
    }
  }

  /** Guessing gives an error of 90 on the sample and 75 on the order, and 4.2 bits on the text. */
  @ParameterizedTest
  @CsvSource({
    "architectures/cifar10-jpeg/backprop, backprop, valid_error, 75",
    "depth/tanh-16/backprop, backprop, valid_error, 75",
    "memory/order-50/lra-diff, lra-diff, valid_error, 74",
    "memory/text/lra-fdbk, lra-fdbk, valid_bits, 3",
    "transformer/text/lra-fdbk-learned, lra-fdbk, valid_bits, 4",
    "residual/fashion/lra-fdbk-learned, lra-fdbk, valid_error, 75"
  })
  void oneOfEachExperimentLearnsInBrief(String name, String rule, String column, double most) {
    Cli.done("reproduce --quick", name, "--out", folder);

    SavedRun run = SavedRun.read(folder.resolve(name).resolve("seed-1"));
    assertThat(run.record().status()).isEqualTo(RunRecord.Status.FINISHED);
    assertThat(run.record().settings()).containsEntry("rule", rule);
    assertThat(run.metrics().epochs()).isOne();
    assertThat(run.ofModel(column).orElseThrow()).isLessThan(most);
  }
}
